"""Write cells with XlsxWriter, so that a text is never a formula, a link or markup."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from html import escape
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from drivefit_enquiries.files.cells import Cell, Styled, text_of
from drivefit_enquiries.files.limits import MAX_COLUMNS
from drivefit_schemas.partners import Brand
from drivefit_schemas.problems import refusal
from drivefit_wording.messages import say

MAX_CELL_CHARACTERS = 32_767
_OUR_COLOUR = "#1F3A5F"
# The colours of the text and the ground.
_VERDICTS = {
    "pass": ("#006100", "#C6EFCE"),
    "warn": ("#7F5000", "#FFEB9C"),
    "fail": ("#9C0006", "#FFC7CE"),
    "error": ("#FFFFFF", "#595959"),
}
_MAX_NUMBER_FORMATS = 200
_FORMULA_STARTS = ("=", "+", "-", "@")
_NOT_IN_A_NAME = re.compile(r"[\[\]:*?/\\\x00-\x1f\ufffe\uffff]")
_LONGEST_NAME = 31
_LINE_PT, _HIGHEST_PT = 14.5, 409
_SLACK = 1.05
_ROWS_REMEMBERED = 8
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_LONGEST_QUICK = 10_000
_LETTERS = [xl_col_to_name(column) for column in range(2 * MAX_COLUMNS)]


@lru_cache(maxsize=512)
def _ordinary_text(text: str) -> str:
    """The rest of a cell's tag, or nothing for a text that XlsxWriter must escape or guard."""
    if text.startswith(_FORMULA_STARTS) or "_x" in text:
        return ""
    if not text.isprintable() and _NOT_XML.search(text):
        return ""
    return f' t="inlineStr"><is><t xml:space="preserve">{escape(text, quote=False)}</t></is>'


class _QuickSheet(Worksheet):  # type: ignore[misc]
    """Takes a whole row at once. Cell by cell, XlsxWriter needs 20 s for 50,000 duties."""

    def write_line(self, at: int, cells: list[tuple[int, Any, Format]], height: float) -> bool:
        """False, with nothing written, unless each cell is a number, a flag or an ordinary text."""
        parts, row = [], str(at + 1)
        for column, cell, style in cells:
            kind = type(cell)
            if kind is str and len(cell) < _LONGEST_QUICK:
                if not (content := _ordinary_text(cell)):
                    return False
            elif kind is float or kind is Decimal or (kind is int and abs(cell) < 1e15):
                content = f"><v>{cell}</v>"
            elif kind is bool or cell is None:
                content = ">" if cell is None else f' t="b"><v>{cell:d}</v>'
            else:
                return False
            index = style.xf_index or style._get_xf_index()
            parts.append(f'<c r="{_LETTERS[column]}{row}" s="{index}"{content}</c>')
        self._write_single_row(at)
        self._check_dimensions(at, cells[-1][0])
        self.fh.write(f'<row r="{row}" ht="{height}" customHeight="1">{"".join(parts)}</row>')
        return True


class Pen:
    def __init__(self, workbook: Workbook, brand: Brand) -> None:
        self._workbook = workbook
        self._styles: dict[object, Format] = {}
        self._number_styles: dict[int | str, Format] = {}
        self._names: set[str] = set()
        self.colour = brand.colour or _OUR_COLOUR
        self.plain = self.style()
        self.wrapped = self.style(text_wrap=True)
        heading = {"bold": True, "text_wrap": True}
        self.ours = self.style(**heading, font_color=_on(self.colour), bg_color=self.colour)
        self.theirs = self.style(**heading, bg_color="#DDE3EA")

    def style(self, **properties: Any) -> Format:
        key = tuple(properties.items())
        if key not in self._styles:
            self._styles[key] = self._workbook.add_format({"valign": "top"} | properties)
        return self._styles[key]

    def verdicts(self, **more: Any) -> dict[str, Format]:
        return {
            verdict: self.style(bold=True, font_color=text, bg_color=ground, **more)
            for verdict, (text, ground) in _VERDICTS.items()
        }

    def add_sheet(self, wanted: str) -> Worksheet:
        """Under the nearest name that is allowed and free."""
        stem = name = _NOT_IN_A_NAME.sub(" ", wanted)[:_LONGEST_NAME].strip("' ") or "Duties"
        number = 1
        while name.lower() in self._names:
            number += 1
            name = f"{stem[: _LONGEST_NAME - 6]} ({number})"
        self._names.add(name.lower())
        sheet = self._workbook.add_worksheet(name, _QuickSheet)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        sheet.set_footer("&L&A&R&P / &N")
        return sheet

    def line(
        self,
        sheet: Worksheet,
        at: int,
        cells: list[tuple[int, Any, Format]],
        lines: int,
        *,
        is_hidden: bool = False,
    ) -> None:
        """A whole row: each cell with its column and its style."""
        if is_hidden or not (sheet.constant_memory and sheet.write_line(at, cells, _height(lines))):
            for column, cell, style in cells:
                self.put(sheet, at, column, cell, style)
            self.fit(sheet, at, lines, is_hidden=is_hidden)

    def fit(self, sheet: Worksheet, at: int, lines: float, *, is_hidden: bool = False) -> None:
        """Not every program makes a row as high as its wrapped text needs."""
        if lines > 1 or is_hidden:
            sheet.set_row(at, _height(lines), None, {"hidden": is_hidden})
            # Rows that have been written out need not be remembered.
            if sheet.constant_memory and len(sheet.row_info) > _ROWS_REMEMBERED:
                del sheet.row_info[next(iter(sheet.row_info))]

    def row(self, sheet: Worksheet, at: int, cells: Iterable[Cell], style: Format) -> None:
        for column, cell in enumerate(cells):
            self.put(sheet, at, column, cell, style)

    def put(
        self, sheet: Worksheet, at: int, column: int, cell: Cell | Decimal, style: Format
    ) -> None:
        # A spreadsheet keeps 15 digits, so a longer whole number goes as text.
        if type(cell) is float or (type(cell) is int and abs(cell) < 1e15):
            sheet.write_number(at, column, cell, style)
        elif type(cell) is str and cell:
            self._text(sheet, at, column, cell, style)
        elif isinstance(cell, bool):
            sheet.write_boolean(at, column, cell, style)
        elif isinstance(cell, Styled):
            sheet.write_number(at, column, cell.value, self.number_style(cell.format.code))
        elif isinstance(cell, Decimal):
            sheet.write_number(at, column, cell, style)
        elif text := text_of(cell):
            self._text(sheet, at, column, text, style)
        else:
            sheet.write_blank(at, column, None, style)

    def _text(self, sheet: Worksheet, at: int, column: int, text: str, style: Format) -> None:
        if len(text) > MAX_CELL_CHARACTERS:
            detail = say(
                "A workbook's cell holds {most} characters, and one has more. Ask for CSV or JSON.",
                most=MAX_CELL_CHARACTERS,
            )
            raise refusal("not-acceptable", detail)
        # XlsxWriter takes a text between these tags for its own markup, and does not escape it.
        if text.startswith("<r>") and text.endswith("</r>"):
            sheet.write_rich_string(at, column, "<", "r", text[2:], style)
            return
        if text.startswith(_FORMULA_STARTS) and style in (self.plain, self.wrapped):
            # So it stays text even when its cell is edited.
            style = self.style(quote_prefix=True, text_wrap=style is self.wrapped)
        sheet.write_string(at, column, text, style)

    def number_style(self, code: int | str) -> Format:
        if code not in self._number_styles and len(self._number_styles) < _MAX_NUMBER_FORMATS:
            self._number_styles[code] = self.style(num_format=code)
        return self._number_styles.get(code, self.plain)


def _height(lines: float) -> float:
    return min(lines * _LINE_PT + 2, _HIGHEST_PT)


def lines_of(cell: object, width: int) -> int:
    """How many lines a wrapped cell takes, with room for the words that break early."""
    if type(cell) is not str:
        return 1
    if "\n" not in cell:
        return 1 if len(cell) < width else int(len(cell) * _SLACK / width) + 1
    return sum([int(len(each) * _SLACK / width) + 1 for each in cell.split("\n")])


def _on(colour: str) -> str:
    """Black or white, whichever has more contrast with the colour, as WCAG measures it."""
    shares = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return "#000000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 else "#FFFFFF"
