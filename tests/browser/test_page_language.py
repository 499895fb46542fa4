"""The page in a made-up language with no Latin letter, where any English stands out."""

import re

from playwright.sync_api import expect

from tests.browser.selector import INDEXER, Selector
from tests.support import processes
from tests.translating.pseudo import LANG, pseudo, pseudo_wording

# All that is read or heard, but formulas, citations, and the names of languages and of columns.
TEXTS = """() => {
  const page = document.body.cloneNode(true);
  const exempt = "[lang=en], #language, h1, [id$=working] dd, #working-steps dd, .columns option";
  for (const each of page.querySelectorAll(exempt)) each.remove();
  const told = [...page.querySelectorAll("[aria-label], [title]")];
  return [...page.querySelectorAll("*")]
    .flatMap((each) => [...each.childNodes].map((node) => node.nodeValue))
    .concat(told.map((each) => each.ariaLabel ?? each.title))
    .join(" ");
}"""
# Symbols, formats, the maker, and Babel's own "and" and "or".
NO_ENGLISH = {"rpm", "lbf", "min", "Btu", "xlsx", "xls", "ods", "csv", "Bonfiglioli", "und", "oder"}


def test_the_page_starts_in_the_browsers_language_and_leaves_no_english(browser, tmp_path):
    wording = pseudo_wording(processes.ROOT, tmp_path)
    with (
        processes.embedded(PYTHONPATH=wording) as server,
        browser.new_context(locale=LANG) as context,
    ):
        selector = Selector(context.new_page(), server.url)
        page = selector.page

        def english():
            but_versions = re.sub(r"\b[0-9a-f]{8,}\b", "", page.evaluate(TEXTS))
            return set(re.findall(r"[A-Za-z][a-z]{2,}", but_versions)) - NO_ENGLISH

        assert english() == set()
        selector.open(INDEXER | {"load_direction": "both", "starts_per_hour": 60}, units="us")
        expect(page.locator(".order.warn .remedies")).to_be_visible()
        assert english() == set()
        page.locator("#tab-1").click()
        expect(page.locator(".pick").first).to_be_visible()
        assert english() == set()
        page.locator("#tab-2").click()
        expect(page.locator("#section-program")).to_be_visible()
        assert english() == set()
        page.locator("#tab-3").click()
        table = {"name": "1", "mimeType": "text/csv", "buffer": b"kW,RPM\n4,1400\n"}
        page.locator("#file").set_input_files(table)
        expect(page.locator(".columns")).to_be_visible()
        assert english() == set()

        expect(page.locator("#view-title")).to_have_text(pseudo("Quote a whole enquiry"))
        selector.switch("language", "en")
        page.reload()
        expect(page.locator("#view-title")).to_have_text("Quote a whole enquiry")
