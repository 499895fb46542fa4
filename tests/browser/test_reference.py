from playwright.sync_api import expect

from drivefit_partners.keyfile import add_key
from tests.support import processes
from tests.support.loopback import under_prefix


def test_the_reference_makes_a_selection_under_a_prefix_with_a_key_and_no_other_host(
    page, tmp_path
):
    key = add_key(tmp_path / "keys.json", "reader", 10, 3600)
    # Swagger UI takes seconds of CPU to lay out so large a request.
    page.set_default_timeout(60_000)
    asked, complaints = [], []
    page.on("request", lambda request: asked.append(request.url))
    page.on("console", lambda line: line.type == "error" and complaints.append(line.text))

    with (
        processes.embedded(api_keys_file=tmp_path / "keys.json") as server,
        under_prefix("/drivefit", server.port) as port,
    ):
        root = f"http://127.0.0.1:{port}/drivefit"
        page.goto(f"{root}/docs")
        page.get_by_role("button", name="Authorize", exact=True).click()
        page.locator("#auth-bearer-value").fill(key)
        page.get_by_role("button", name="Apply credentials").first.click()
        page.get_by_role("button", name="Close").first.click()

        selection = page.locator("#operations-selections-select")
        selection.locator(".opblock-summary-control").click()
        selection.get_by_role("button", name="Execute").click()
        answer = selection.locator(".live-responses-table")
        expect(answer).to_contain_text('"recommended": "nff-09"', timeout=60_000)
        expect(answer).to_contain_text("ratelimit-remaining: 9")

    assert [url for url in asked if not url.startswith((f"{root}/", "data:"))] == []
    assert complaints == []
