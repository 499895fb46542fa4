"""Find the sheet of duties in a workbook, and read it."""

import re
from dataclasses import dataclass

from drivefit_gateway.batches.heading import find_header, no_header, table_of
from drivefit_gateway.batches.media import unsupported
from drivefit_gateway.batches.pacing import Steps
from drivefit_gateway.batches.table import HEADER_ROWS, NumberFormat, Table
from drivefit_gateway.batches.xlsx_cells import SharedTexts, Worksheet
from drivefit_gateway.batches.xlsx_parts import Package
from drivefit_schemas.problems import FieldError, ProblemError, invalid_fields
from drivefit_schemas.reading.faults import shown

# Excel's own number formats, by id (ECMA-376 part 1, 18.8.30).
_DATE_IDS = frozenset((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)))
_PERCENT_IDS = (9, 10)
_TEXT_ID = 49
_FIRST_CUSTOM_ID = 164
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general', re.IGNORECASE)
_DAYS_FROM_1900_TO_1904 = 1462
_MAX_SHEETS_SEARCHED = 50


@dataclass
class _Workbook:
    package: Package
    # The paths of the worksheets by name, and the names of those that are not hidden.
    paths: dict[str, str]
    visible: list[str]
    shared: list[str]
    formats: dict[str, NumberFormat]
    date_offset_days: int

    def sheet(self, name: str, rows: int | None = None) -> Steps[Worksheet]:
        sheet = Worksheet(self.shared, self.formats, self.date_offset_days)
        yield from self.package.read(
            self.paths[name], sheet, lambda: rows is not None and sheet.grid.filled_rows > rows
        )
        return sheet


def read_xlsx(data: bytes, asked: str | None) -> Steps[Table]:
    workbook = yield from _open(Package(data))
    name = _named(workbook, asked) if asked else (yield from _only_sheet_of_duties(workbook))
    sheet = yield from workbook.sheet(name)
    rows = sheet.grid.rows
    header_at = yield from find_header(rows)
    if header_at is None:
        raise no_header()
    # A merged cell is stored once, and is meant for each of its rows.
    for column, first, last in sheet.merged:
        if header_at <= first < len(rows) and column < len(rows[first]):
            for line in range(first + 1, min(last + 1, len(rows))):
                sheet.grid.fill(line, column, rows[first][column])
                yield
    table = yield from table_of("xlsx", rows, header_at)
    table.sheet = name
    table.dialect.encoding = "utf-8-sig"
    if len(workbook.paths) > 1:
        table.notes.append(f"Only the sheet {shown(name)} was read, and only it comes back.")
    return table


def _open(package: Package) -> Steps[_Workbook]:
    path = dict((yield from package.links("")).values()).get("officeDocument", "")
    if not re.search(r"workbook\d*\.xml$", path, re.IGNORECASE):
        raise unsupported("This Office file is not an xlsx workbook.")
    links = yield from package.links(path)
    workbook = _Workbook(package, {}, [], [], {}, 0)
    for element, attributes in (yield from package.listing(path, "sheet", "workbookPr")):
        kind, target = links.get(attributes.get("id", ""), ("", ""))
        if attributes.get("date1904") in ("1", "true"):
            workbook.date_offset_days = _DAYS_FROM_1900_TO_1904
        elif element == "sheet" and kind == "worksheet":
            name = attributes.get("name", "")[:100]
            workbook.paths[name] = target
            if attributes.get("state", "visible") == "visible":
                workbook.visible.append(name)
    others = dict(links.values())
    if "sharedStrings" in others:
        texts = SharedTexts()
        yield from package.read(others["sharedStrings"], texts)
        workbook.shared = texts.found
    if "styles" in others:
        workbook.formats = yield from _number_formats(package, others["styles"])
    return workbook


def _number_formats(package: Package, path: str) -> Steps[dict[str, NumberFormat]]:
    """By the index of the cell style."""
    codes: dict[str, str] = {}
    styles: list[NumberFormat | None] | None = None
    for element, attributes in (yield from package.listing(path, "numFmt", "cellXfs", "xf")):
        number = attributes.get("numFmtId", "0")
        if element == "cellXfs":
            styles = []
        elif element == "numFmt" and styles is None:
            codes[number] = attributes.get("formatCode", "")[:255]
        elif element == "xf" and styles is not None:
            styles.append(_custom(codes[number]) if number in codes else _built_in(number))
        yield
    return {str(index): form for index, form in enumerate(styles or []) if form}


def _custom(code: str) -> NumberFormat | None:
    signs = _LITERAL.sub("", code)
    if re.search("[dmyhs]", signs, re.IGNORECASE):
        return NumberFormat(code, "date")
    return NumberFormat(code, "percent" if "%" in signs else "number") if signs else None


def _built_in(text: str) -> NumberFormat | None:
    number = int(text) if re.fullmatch("[0-9]{1,3}", text) else 0
    if number in _DATE_IDS:
        return NumberFormat(number, "date")
    if 0 < number < _FIRST_CUSTOM_ID and number != _TEXT_ID:
        return NumberFormat(number, "percent" if number in _PERCENT_IDS else "number")
    return None


def _named(workbook: _Workbook, asked: str) -> str:
    for name in workbook.paths:
        if name.strip().casefold() == asked.strip().casefold():
            return name
    raise _choose(f"The workbook has no sheet {shown(asked)}.", list(workbook.paths))


def _only_sheet_of_duties(workbook: _Workbook) -> Steps[str]:
    if len(workbook.visible) == 1:
        return workbook.visible[0]
    if len(workbook.visible) > _MAX_SHEETS_SEARCHED:
        raise _choose("The workbook has too many sheets to search.", workbook.visible)
    found = []
    for name in workbook.visible:
        try:
            rows = (yield from workbook.sheet(name, HEADER_ROWS)).grid.rows
        except ProblemError as error:
            if error.problem.status != 413:
                raise
            # It may be a sheet of duties, so it cannot be passed over in silence.
            found.append(name)
            continue
        header_at = yield from find_header(rows)
        if header_at is not None and header_at + 1 < len(rows):
            found.append(name)
    if len(found) > 1:
        raise _choose("More than one sheet may have duties, and a batch is one sheet.", found)
    if not (found or workbook.visible):
        raise no_header()
    return (found or workbook.visible)[0]


def _choose(fact: str, names: list[str]) -> ProblemError:
    names = names[:_MAX_SHEETS_SEARCHED]
    detail = f"{fact} Set `sheet` to one of {', '.join(map(shown, names))}."
    return invalid_fields(FieldError("/sheet", detail, tuple(names)))
