"""CSV as spreadsheets save it, in and out."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import Any

from drivefit_gateway.batches.encodings import CARRY_OVER, Encoding
from drivefit_gateway.batches.heading import find_header, no_header, table_of
from drivefit_gateway.batches.media import unsupported
from drivefit_gateway.batches.pacing import Steps
from drivefit_gateway.batches.table import (
    HEADER_ROWS,
    MAX_COLUMNS,
    MAX_ROW_CHARACTERS,
    DecimalMark,
    Dialect,
    Grid,
    Row,
    Table,
    row_too_long,
    text_of,
)
from drivefit_schemas.problems import ProblemError, refusal

_SEPARATORS = ",;\t|"
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*[\r\n]+', re.IGNORECASE)
_LINES_TRIED = 4 * HEADER_ROWS
# A spreadsheet would run these, unless all that follows is a number or there is nothing more.
_FORMULA_STARTS = frozenset("=+-@\t\r ")
_FORMULA = re.compile(r"[\t\r]|\s*(?:[=@]|[+-](?![0-9., ]*(?:[eE][+-]?[0-9]+)?\Z))")
_NOT_UNICODE = (
    "The file is not Unicode, and was read as Windows-1252. If it is in another code page, a CSV "
    "still comes back unharmed; for other formats set `encoding`."
)


class _Records:
    """The csv module's reader, bounded, and not silent about a quotation mark left open."""

    def __init__(self, data: bytes, encoding: Encoding) -> None:
        self._text = io.TextIOWrapper(io.BytesIO(data), encoding.name, encoding.errors, newline="")
        self._length = 0
        self._ended = False
        match = _SEP_LINE.fullmatch(self._text.readline(MAX_ROW_CHARACTERS))
        self.named_separator = match[1] if match and match[1] in _SEPARATORS else None

    def split_at(self, separator: str) -> Iterator[list[Any]]:
        reader = csv.reader(self._lines(), delimiter=separator, skipinitialspace=True)
        line = 1
        try:
            for record in reader:
                if self._ended:
                    break
                self._length, line = 0, reader.line_num + 1
                yield record
            else:
                return
        except csv.Error:
            pass
        line += self.named_separator is not None
        detail = f"Line {line:,} opens a quotation mark and does not close it, or has a huge cell."
        raise refusal("unreadable", detail)

    def _lines(self) -> Iterator[str]:
        self._text.seek(0)
        self._length, self._ended = 0, False
        if self.named_separator:
            self._text.readline()
        while line := self._text.readline(MAX_ROW_CHARACTERS + 1):
            self._length += len(line)
            if self._length > MAX_ROW_CHARACTERS:
                raise row_too_long()
            yield line
        self._ended = True


def read_csv(data: bytes, encoding: Encoding) -> Steps[Table]:
    records = _Records(data, encoding)
    separator, header_at = yield from _separator_and_header(records)
    grid = Grid()
    widths = []
    for record in records.split_at(separator):
        widths.append(len(record))
        grid.add(record)
        yield
    table = yield from table_of("csv", grid.rows, header_at)
    table.dialect = Dialect(separator, encoding.name, records.named_separator is not None)
    if encoding.assumed:
        table.notes.append(_NOT_UNICODE)
    width = widths[header_at]
    for index, row in enumerate(table.rows):
        found = widths[len(table.top) + index]
        # Even an empty cell too many shows that a decimal comma has moved the others along.
        if row and found > width and (separator == "," or any(row[width:])):
            table.faults[index] = (
                f"The row has {found} cells and the header {width}. Put quotation marks around a "
                "cell that has the separator in it, such as a number with a decimal comma."
            )
        yield
    return table


def _separator_and_header(records: _Records) -> Steps[tuple[str, int]]:
    """The separator is the one that gives a header."""
    has_columns = False
    fault = None
    for separator in records.named_separator or _SEPARATORS:
        rows: list[Row] = []
        try:
            for _, record in zip(range(_LINES_TRIED), records.split_at(separator), strict=False):
                rows.append(record[:MAX_COLUMNS] if any(record) else ())
                yield
        except ProblemError as error:
            # With a wrong separator, even a sound file can seem to leave a quotation open.
            fault = fault or error
        if (header_at := (yield from find_header(rows))) is not None:
            return separator, header_at
        has_columns |= any(len(row) > 1 for row in rows)
    raise fault or (no_header() if has_columns else unsupported("This text has no columns."))


def write_csv(
    out: io.BytesIO, rows: Iterable[Row], dialect: Dialect, decimal: DecimalMark
) -> Steps[None]:
    text = io.TextIOWrapper(out, dialect.encoding, CARRY_OVER, newline="")
    if dialect.names_separator:
        text.write(f"sep={dialect.separator}\r\n")
    writer = csv.writer(text, delimiter=dialect.separator)
    for row in rows:
        writer.writerow(
            [
                (_inert(cell) if cell[:1] in _FORMULA_STARTS else cell)
                if isinstance(cell, str)
                else (cell if cell is None else text_of(cell, decimal))
                for cell in row
            ]
        )
        yield
    text.detach()


def _inert(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text
