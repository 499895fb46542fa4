import base64
import hashlib
import io
import re
from html.parser import HTMLParser

import pytest
from pypdf import PdfReader

from drivefit_schemas.report import REPORT
from tests.support.duties import INDEXER

PDF = {"accept": "application/pdf"}
AWKWARD = [
    '<script>alert(1)</script><img src="x"> &amp; {{ 7*7 }}',
    '=SUM(A1) #panic("x") #read("sheet.typ") $a_b^c$ `raw` *bold* @ref <l> \\ // -- ~ ]',
    "Müller, Łódź, São João, Ωμέγα, Привет",
]


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.attributes, self.texts = [], set(), []
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.texts.append(data)


def named(words):
    parts = [{"type": "inertia", "name": f"Part {words}", "inertia_kgm2": 0.001}]
    return {"reference": f"Ref {words}", "duty": INDEXER | {"parts": parts}}


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("example", REPORT.examples)
def test_the_sheet_shows_what_the_selection_answers(api, example):
    request = REPORT.examples[example]
    selection = api.post("/v1/selections", json=request).json()
    reply = api.post(REPORT.path, json=request)
    assert reply.headers["content-type"] == "text/html; charset=utf-8"
    assert reply.headers["x-verdict"] == selection["verdict"]

    text = squeezed("".join(Page(reply.text).texts))
    answer = selection["sizing"] or selection["thermal"]
    checks = answer["candidates"][0]["checks"] + (selection["timing"] or {}).get("checks", [])
    said = [selection["catalogue_version"], *(item["order_text"] for item in selection["items"])]
    said += [note["message"].replace("`", "") for note in answer["notes"] + selection["notes"]]
    said += [each["product"].upper().replace("-", "") for each in answer["rejected"]]
    assert [each for each in said if squeezed(each) not in text] == []
    bars = re.findall(r'aria-label="([\d.]+)\S?\S* against', reply.text.replace("\u00a0", "_"))
    assert list(map(float, bars)) == pytest.approx([each["value"] for each in checks], rel=1e-3)


def test_the_page_loads_nothing_and_allows_only_its_own_style(api):
    reply = api.post(REPORT.path, json={"duty": INDEXER})
    page = Page(reply.text)
    assert {"script", "link", "img"}.isdisjoint(page.tags)
    assert {"src", "href", "style"}.isdisjoint(page.attributes)
    (style,) = re.findall(r"<style>(.*?)</style>", reply.text, re.DOTALL)
    digest = base64.b64encode(hashlib.sha256(style.encode()).digest()).decode()
    policy = reply.headers["content-security-policy"]
    assert policy.startswith(f"default-src 'none'; style-src 'sha256-{digest}';")


def test_the_pdf_is_a4_undated_and_the_same_each_time(api):
    request = REPORT.examples["indexer"]
    reply = api.post(REPORT.path, json=request, headers=PDF)
    assert reply.headers["content-type"] == "application/pdf"
    assert reply.headers["content-disposition"] == 'attachment; filename="drivefit-Q-1042-1.pdf"'
    assert reply.content == api.post(REPORT.path, json=request, headers=PDF).content
    document = PdfReader(io.BytesIO(reply.content))
    assert document.metadata.creation_date is None
    assert [round(each / 72 * 25.4) for each in document.pages[0].mediabox[2:]] == [210, 297]
    assert all("Q-1042/1" in page.extract_text() for page in document.pages)


@pytest.mark.parametrize(
    ("words", "shown"),
    [*zip(AWKWARD, AWKWARD, strict=True), ("a\x00\x1bb\r\nc\u202ed\uffffe\u0301", "a b cd é")],
)
def test_a_callers_words_stay_plain_text(api, words, shown):
    page = Page(api.post(REPORT.path, json=named(words)).text)
    assert {f"Ref {shown}", f"Part {shown}"} <= set(page.texts)
    assert page.tags == Page(api.post(REPORT.path, json=named("harmless")).text).tags

    reply = api.post(REPORT.path, json=named(words), headers=PDF)
    document = PdfReader(io.BytesIO(reply.content))
    text = squeezed(document.pages[0].extract_text())
    assert squeezed(f"Ref {shown}") in text
    assert squeezed(f"Part {shown}") in text
    assert document.metadata.title == f"Calculation sheet Ref {shown}"
    names = r"""attachment; filename="[\w-]+\.pdf"(; filename\*=UTF-8''[\w%-]+\.pdf)?"""
    assert re.fullmatch(names, reply.headers["content-disposition"], re.ASCII)


def test_another_format_is_refused_with_those_on_offer(api):
    reply = api.post(REPORT.path, json={"duty": INDEXER}, headers={"accept": "application/json"})
    assert reply.status_code == 406
    assert "text/html or application/pdf" in reply.json()["detail"]


@pytest.mark.parametrize(
    "request_body",
    [{"duty": INDEXER | {"speed_rpm": -1}}, {"duty": INDEXER, "board": False, "timing": {}}],
)
def test_a_wrong_request_gets_the_selections_own_error(api, request_body):
    reply = api.post(REPORT.path, json=request_body, headers=PDF)
    assert reply.status_code == 422
    assert reply.json() == api.post("/v1/selections", json=request_body).json()
