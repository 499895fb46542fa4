"""A workbook of one sheet, packed row by row.

XlsxWriter either holds every cell in memory or needs a temporary file of the unpacked sheet, and
then packs it in one call that cannot be paused.
"""

import io
import re
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from xml.sax.saxutils import escape, quoteattr

from drivefit_gateway.batches.pacing import Steps
from drivefit_gateway.batches.table import Cell, Row, Styled, text_of
from drivefit_schemas.problems import refusal

_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINK_TYPES = f"{_SCHEMAS}/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"

# The colours of the text and the ground: of our columns' header, the caller's, and each verdict.
_COLOURS = {
    "ours": ("FFFFFF", "1F3A5F"),
    "theirs": ("000000", "DDE3EA"),
    "pass": ("006100", "C6EFCE"),
    "warn": ("7F5000", "FFEB9C"),
    "fail": ("9C0006", "FFC7CE"),
    "error": ("FFFFFF", "595959"),
}
_STYLES = {name: f' s="{index}"' for index, name in enumerate(_COLOURS, 1)}
# With this style, a text stays text even when its cell is edited.
_STAYS_TEXT = f' s="{len(_COLOURS) + 1}"'
_MAX_NUMBER_FORMATS = 200
_MAX_CELL_CHARACTERS = 32_767
_SPECIAL = re.compile(r"[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_x")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


@dataclass(frozen=True)
class Layout:
    sheet: str
    widths: list[int]
    row_count: int
    header_at: int
    frozen_rows: int
    first_result: int
    verdict_at: int


def write_xlsx(out: io.BytesIO, rows: Iterable[Row], layout: Layout) -> Steps[None]:
    sheet = _Sheet(layout)
    with zipfile.ZipFile(out, "w") as package:
        for path, xml in _fixed_parts(layout.sheet).items():
            package.writestr(_entry(path), _XML + xml)
        with package.open(_entry("xl/worksheets/sheet1.xml"), "w") as part:
            part.write(sheet.opening().encode())
            for index, row in enumerate(rows):
                part.write(sheet.row(index, row).encode())
                yield
            part.write(sheet.closing().encode())
        package.writestr(_entry("xl/styles.xml"), _XML + _styles(list(sheet.number_styles)))


def _entry(path: str) -> zipfile.ZipInfo:
    """With no time of writing, the same enquiry gets the same bytes."""
    entry = zipfile.ZipInfo(path)
    entry.compress_type = zipfile.ZIP_DEFLATED
    return entry


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


class _Sheet:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._letters = [_letters(index) for index in range(len(layout.widths))]
        self._last_cell = f"{self._letters[-1]}{layout.row_count}"
        self.number_styles: dict[int | str, str] = {}

    def opening(self) -> str:
        frozen = self._layout.frozen_rows
        columns = "".join(
            f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
            for number, width in enumerate(self._layout.widths, 1)
        )
        return (
            f'{_XML}<worksheet {_MAIN}><dimension ref="A1:{self._last_cell}"/><sheetViews>'
            f'<sheetView workbookViewId="0"><pane ySplit="{frozen}" topLeftCell="A{frozen + 1}" '
            'activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
            f"<cols>{columns}</cols><sheetData>"
        )

    def closing(self) -> str:
        filtered = f"A{self._layout.frozen_rows}:{self._last_cell}"
        return f'</sheetData><autoFilter ref="{filtered}"/></worksheet>'

    def row(self, index: int, row: Row) -> str:
        layout, number = self._layout, str(index + 1)
        styles: dict[int, str] = {}
        if index == layout.header_at:
            ours = range(layout.first_result, len(row))
            styles = {n: _STYLES["ours" if n in ours else "theirs"] for n in range(len(row))}
        elif index >= layout.frozen_rows and row:
            styles[layout.verdict_at] = _STYLES[str(row[layout.verdict_at])]
        cells = [
            f'<c r="{self._letters[n]}{number}"{self._content(cell, styles.get(n, ""))}</c>'
            for n, cell in enumerate(row)
            if cell is not None and cell != ""
        ]
        return f'<row r="{number}">{"".join(cells)}</row>'

    def _content(self, cell: Cell, style: str) -> str:
        # A spreadsheet keeps 15 digits, so a longer whole number goes as text.
        if type(cell) is float or (type(cell) is int and abs(cell) < 1e15):
            return f"{style}><v>{cell}</v>"
        if isinstance(cell, bool):
            return f'{style} t="b"><v>{cell:d}</v>'
        if isinstance(cell, Styled):
            return f"{style or self._number_style(cell.format.code)}><v>{cell.value}</v>"
        text = cell if isinstance(cell, str) else text_of(cell)
        if len(text) > _MAX_CELL_CHARACTERS:
            detail = (
                f"A workbook's cell holds {_MAX_CELL_CHARACTERS:,} characters, and one has more."
            )
            raise refusal("not-acceptable", f"{detail} Ask for CSV or JSON.")
        if text.startswith(("=", "+", "-", "@")):
            style = style or _STAYS_TEXT
        if _SPECIAL.search(text):
            text = escape(_NOT_IN_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text))
        return f'{style} t="inlineStr"><is><t xml:space="preserve">{text}</t></is>' if text else ">"

    def _number_style(self, code: int | str) -> str:
        known = self.number_styles
        if code not in known and len(known) < _MAX_NUMBER_FORMATS:
            known[code] = f' s="{len(_COLOURS) + 2 + len(known)}"'
        return known.get(code, "")


def _styles(codes: list[int | str]) -> str:
    def group(name: str, members: list[str]) -> str:
        return f'<{name} count="{len(members)}">{"".join(members)}</{name}>' if members else ""

    def style(number_format: int | str = 0, colours: int = 0, more: str = "") -> str:
        return (
            f'<xf numFmtId="{number_format}" fontId="{colours}" fillId="{colours and colours + 1}" '
            f'borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"{more}/>'
        )

    # The ids below 164 are Excel's own, and so are the first two fills.
    ids = {code: 164 + index for index, code in enumerate(codes) if isinstance(code, str)}
    custom = [f'<numFmt numFmtId="{n}" formatCode={quoteattr(code)}/>' for code, n in ids.items()]
    font = '<font>{}<sz val="11"/><color rgb="FF{}"/><name val="Calibri"/></font>'
    fonts = [font.format("", "000000")] + [font.format("<b/>", c) for c, _ in _COLOURS.values()]
    fills = [f'<fill><patternFill patternType="{each}"/></fill>' for each in ("none", "gray125")]
    fills += [
        f'<fill><patternFill patternType="solid"><fgColor rgb="FF{ground}"/></patternFill></fill>'
        for _, ground in _COLOURS.values()
    ]
    styles = [style(colours=index) for index in range(len(_COLOURS) + 1)]
    styles.append(style(more=' quotePrefix="1"'))
    styles += [style(ids[code] if isinstance(code, str) else code) for code in codes]
    groups = {
        "numFmts": custom,
        "fonts": fonts,
        "fills": fills,
        "borders": ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
        "cellStyleXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
        "cellXfs": styles,
        "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
    }
    return f"<styleSheet {_MAIN}>{''.join(group(*each) for each in groups.items())}</styleSheet>"


def _fixed_parts(sheet: str) -> dict[str, str]:
    def links(**targets: str) -> str:
        members = "".join(
            f'<Relationship Id="rId{number}" Type="{_LINK_TYPES}/{kind}" Target="{target}"/>'
            for number, (kind, target) in enumerate(targets.items(), 1)
        )
        namespace = f"{_SCHEMAS}/package/2006/relationships"
        return f'<Relationships xmlns="{namespace}">{members}</Relationships>'

    kinds = {"workbook": "sheet.main", "worksheets/sheet1": "worksheet", "styles": "styles"}
    overrides = "".join(
        f'<Override PartName="/xl/{name}.xml" ContentType="{_CONTENT}.{kind}+xml"/>'
        for name, kind in kinds.items()
    )
    name = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", sheet)[:31].strip("' ") or "Duties"
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>',
        "_rels/.rels": links(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": links(worksheet="worksheets/sheet1.xml", styles="styles.xml"),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINK_TYPES}"><bookViews><workbookView/>'
        f'</bookViews><sheets><sheet name={quoteattr(name)} sheetId="1" r:id="rId1"/></sheets>'
        "</workbook>",
    }
