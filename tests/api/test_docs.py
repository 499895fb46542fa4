"""Every `curl` in the README and the docs is run, and must give the JSON that follows it."""

import json
import re
import subprocess

import pytest

from drivefit_chassis.settings import PREFIX, Settings
from tests.support.processes import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LINKING = [*PAGES, ROOT / "CONTRIBUTING.md"]
ADDRESS = "http://127.0.0.1:8000"


def examples():
    for page in PAGES:
        blocks = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)
        for index, (language, text) in enumerate(blocks):
            if language == "sh" and text.startswith("curl") and ADDRESS in text:
                shown = [
                    json.loads(t) for lang, t in blocks[index + 1 : index + 2] if lang == "json"
                ]
                yield pytest.param(text, shown, id=f"{page.stem}-{index}")


def cut_to(shown, answer):
    """The part of an answer that a page shows: some of the fields, and the first items."""
    if isinstance(shown, dict) and isinstance(answer, dict):
        return {key: cut_to(shown[key], answer[key]) for key in shown if key in answer}
    if isinstance(shown, list) and isinstance(answer, list):
        return [cut_to(*pair) for pair in zip(shown, answer, strict=False)]
    return pytest.approx(answer, rel=0.001) if type(answer) is float else answer


@pytest.mark.parametrize(("command", "shown"), list(examples()))
def test_an_example_gives_what_its_page_shows(embedded_server, tmp_path, command, shown):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    # An example that shows no answer must at least succeed.
    prelude = "" if shown else 'curl() { command curl --fail "$@"; }\n'
    script = prelude + command.replace(ADDRESS, embedded_server.url)
    ran = subprocess.run(["bash", "-ec", script], cwd=tmp_path, capture_output=True)
    assert ran.returncode == 0, ran.stderr
    for expected in shown:
        assert expected == cut_to(expected, json.loads(ran.stdout))


@pytest.mark.parametrize("page", LINKING, ids=lambda page: page.stem)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_every_setting_and_every_page_is_listed():
    settings, readme = (ROOT / "docs/settings.md").read_text(), PAGES[0].read_text()
    assert set(re.findall(rf"{PREFIX}\w+", settings)) == {
        PREFIX + name.upper() for name in Settings.__struct_fields__
    }
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
