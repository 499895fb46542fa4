"""The example shop, with the selector in a frame, as a visitor uses it."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.selector import INDEXER, link_to
from tests.support import processes
from tests.support.partners import Partners
from tests.support.processes import ROOT, eventually

SLOW_MS = 30_000
TITLE = "Drives <b>&amp;</b> Sons"
PART = "<img src=x>ED-1009"
RETIRED = """format = 2
series = "NFF"
ratings = {source = "Notice", columns = ["size", "retired"], rows = [[14, true]]}
"""


@contextmanager
def site(directory):
    handler = partial(SimpleHTTPRequestHandler, directory=directory)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server.server_port
        server.shutdown()


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    """The one page is at two origins, of which only `localhost` is the partner's."""
    directory = tmp_path_factory.mktemp("shop")
    partners = Partners(tmp_path_factory.mktemp("partners"))
    with site(directory) as port:
        toml = partners.folder / "example.toml"
        text = toml.read_text().replace("localhost:8080", f"localhost:{port}")
        toml.write_text(text.replace("Example Drives", TITLE))
        articles = partners.folder / "example.csv"
        articles.write_text(articles.read_text().replace("ED-1009", PART))
        key = partners.key("example", browser=True)
        spent = partners.key("example", browser=True, quota=1)
        data = tmp_path_factory.mktemp("catalogue")
        (data / "nff.toml").write_text(RETIRED)
        with processes.embedded(**partners.settings, catalogue_dir=data) as gateway:
            html = (ROOT / "examples/portal/index.html").read_text()
            html = html.replace("http://127.0.0.1:8000", gateway.url).replace("BROWSER_KEY", key)
            (directory / "index.html").write_text(html)
            (directory / "spent.html").write_text(html.replace(key, f"{spent}&lang=de"))
            (directory / "de.html").write_text(html.replace(key, f"{key}&lang=de"))
            link = link_to(INDEXER | {"product": "nff-14"})
            (directory / "retired.html").write_text(html.replace(key, key + link))
            yield {
                "own": f"http://localhost:{port}/",
                "other": f"http://127.0.0.1:{port}/",
                "gateway": gateway.url,
                "key": key,
            }


def test_a_visitor_puts_a_priced_unit_into_the_basket(page, shop):
    page.goto(shop["own"])
    frame = page.frame_locator("iframe")
    expect(frame.get_by_text(TITLE).first).to_be_visible(timeout=SLOW_MS)
    header = frame.locator("header").first
    expect(header).to_have_css("background-color", "rgb(11, 92, 173)")
    expect(header.locator("img")).to_have_js_property("naturalWidth", 144)
    frame.get_by_role("button", name="Carton indexer").click()
    options = frame.get_by_role("group", name="Options")
    for label, value in [
        ("IEC motor frame", "80"),
        ("Version", "HE"),
        ("Output flange", "B5"),
        ("Input flange", "B5"),
    ]:
        options.get_by_label(label).select_option(value)
        frame.locator("#answer[aria-busy=false]").wait_for()
    expect(frame.get_by_text(PART)).to_be_visible()
    frame.get_by_role("button", name="Add to basket").click()

    # 412.50 + 86.10, from example.csv.
    expect(page.get_by_role("status")).to_have_text("Total: 498.60 EUR", timeout=SLOW_MS)
    rows = page.get_by_role("table", name="Basket").locator("tbody tr")
    assert [row.split("\t")[::3] for row in rows.all_inner_texts()] == [
        [PART, "412.50 EUR"],
        ["ED-9001", "86.10 EUR"],
    ]
    overflow = "document.documentElement.scrollHeight - innerHeight"
    eventually(lambda: page.frames[1].evaluate(overflow) <= 1)


def test_a_retired_unit_is_verified_and_has_no_way_into_the_basket(page, shop):
    page.goto(shop["own"] + "retired.html")
    card = page.frame_locator("iframe").locator(".order")
    expect(card.locator("h3").first).to_have_text("NFF 14 is retired", timeout=SLOW_MS)
    expect(card.locator("#pdf")).to_be_visible()
    expect(card.locator("#basket, .lines")).to_have_count(0)


def test_a_spent_quota_is_told_in_the_partners_look_and_the_readers_language(page, shop):
    for _ in range(2):
        page.goto(shop["own"] + "spent.html")
        frame = page.frame_locator("iframe")
        expect(frame.get_by_role("alert")).to_contain_text("Kontingent", timeout=SLOW_MS)
        expect(frame.get_by_text(TITLE).first).to_be_visible()
        expect(frame.locator("#examples-title")).to_have_count(0)


@pytest.mark.parametrize("width", [380, 1200])
def test_long_german_words_fit_the_frame(page, shop, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(shop["own"] + "de.html")
    frame = page.frame_locator("iframe")
    frame.get_by_role("button", name="Karton-Taktband").click(timeout=SLOW_MS)
    frame.locator(".order").wait_for()
    too_wide = """[...document.querySelectorAll("html, form, .card, fieldset")]
        .filter((each) => each.scrollWidth > each.clientWidth + 1).map((each) => each.className)"""
    assert page.frames[1].evaluate(too_wide) == []


def test_another_site_can_neither_frame_the_page_nor_use_the_key(page, shop):
    call = """async ({gateway, key}) => {
        const answer = fetch(`${gateway}/v1/catalogue/series`, {headers: {"x-api-key": key}});
        return answer.then((each) => each.status, () => "blocked");
    }"""
    with page.expect_console_message(lambda message: "frame-ancestors" in message.text):
        page.goto(shop["other"])
    assert page.evaluate(call, shop) == "blocked"
    page.goto(shop["own"])
    assert page.evaluate(call, shop) == 200
