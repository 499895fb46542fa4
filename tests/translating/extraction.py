"""Find every message in a checkout: in Python, in the page's scripts and in the shipped data."""

import ast
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file

from drivefit_catalogue.prose import shipped_prose
from drivefit_wording.translations import ON_THE_PAGE
from tests.translating.comments import comments_on, keys_in

MARKERS = ("say", "msg", "Phrase")
_DATA = "services/catalogue/drivefit_catalogue/data"


def messages_in(root: Path) -> Catalog:
    """Each message with its comments and the files that hold it, in the order of those files."""
    found = Catalog()
    for paths, read in (
        (python_files(root), _in_python),
        (sorted(root.glob("libs/page/**/*.js")), _in_script),
        (root.glob(_DATA), lambda _: [(text, []) for text in shipped_prose()]),
    ):
        for path in paths:
            place = path.relative_to(root).as_posix()
            for text, comments in read(path):
                found.add(text, locations=[(place, 0)], auto_comments=comments)
    return found


def python_files(root: Path) -> list[Path]:
    return sorted([*root.glob("libs/*/*/**/*.py"), *root.glob("services/*/*/**/*.py")])


def marked_calls(source: str) -> list[ast.Call]:
    """The calls of `say`, `msg` and `Phrase`.

    Babel's own reader of Python passes silently over a call whose text is no literal, and does not
    give a call's keywords. The tests need both.
    """
    calls = [
        node
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and called_name(node) in MARKERS
    ]
    return sorted(calls, key=lambda call: (call.lineno, call.col_offset))


def called_name(call: ast.Call) -> str | None:
    return getattr(call.func, "id", None) or getattr(call.func, "attr", None)


def literal_of(call: ast.Call) -> str | None:
    match call.args:
        case [ast.Constant(value=str(text))]:
            return text
    return None


def _in_python(path: Path) -> Iterator[tuple[str, list[str]]]:
    source = path.read_text(encoding="utf-8")
    keys = keys_in(ast.parse(source))
    for call in marked_calls(source):
        if text := literal_of(call):
            terms = {each.arg: ast.unparse(each.value) for each in call.keywords if each.arg}
            yield text, comments_on(text, keys.get((call.lineno, call.col_offset)), terms)


def _in_script(path: Path) -> Iterator[tuple[str, list[str]]]:
    options = {"jsx": False, "parse_template_string": True}
    for _, text, _, _ in extract_from_file("javascript", path, dict.fromkeys(MARKERS), (), options):
        yield str(text), [ON_THE_PAGE]
