"""What every format is read into, and the limits that keep it in bounds."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Literal

from msgspec import Raw, Struct

from drivefit_schemas.batches import MAX_ROWS
from drivefit_schemas.problems import ProblemError, refusal

MAX_COLUMNS = 200
MAX_CELLS = 2_000_000
MAX_ROW_CHARACTERS = 256 * 1024
# A workbook can use one long text in any number of cells.
MAX_CHARACTERS = 40_000_000
MAX_ANSWER_BYTES = 100 * 1024 * 1024
# The header is looked for in so many filled rows.
HEADER_ROWS = 50
# The last filled row may be this far down, and the file may go on as far as a sheet does.
_LAST_FILLED_LINE = 4 * MAX_ROWS
_LAST_LINE = 1_048_576

Format = Literal["csv", "xlsx", "json", "jsonl"]
DecimalMark = Literal[".", ","]


class NumberFormat(Struct, frozen=True, gc=False):
    # The id of one of Excel's own formats, or a format's code.
    code: int | str
    shows: Literal["number", "percent", "date"]


class Styled(Struct, frozen=True, gc=False):
    """A workbook's number with its format. A date is the days since 30 December 1899."""

    value: float
    format: NumberFormat

    def plain(self) -> float | str:
        if self.format.shows != "date" or not 0 <= self.value < 2_958_465:
            return self.value
        moment = datetime(1899, 12, 30) + timedelta(seconds=round(self.value * 86_400))
        if self.value < 1:
            return moment.time().isoformat()
        return moment.isoformat().removesuffix("T00:00:00")


# `Raw` is a JSON list, object or null. `None` is a cell that is not there.
Cell = str | int | float | bool | Styled | Raw | None
Row = Sequence[Cell]
NULL = Raw(b"null")


@dataclass
class Dialect:
    """How a CSV was saved, so that it can be sent back the same way."""

    separator: str = ","
    encoding: str = "utf-8"
    names_separator: bool = False


@dataclass
class Table:
    format: Format
    header: list[str]
    # An empty row is kept, as `()`, so that the answer lines up with the enquiry.
    rows: list[Row]
    # The rows as far as the header, as they were. JSON has none.
    top: list[Row] = field(default_factory=list)
    # The place of the header among them: a row of units may follow it.
    header_at: int = 0
    # Why a row, by its index, cannot be read at all.
    faults: dict[int, str] = field(default_factory=dict)
    dialect: Dialect = field(default_factory=Dialect)
    sheet: str = "Duties"
    notes: list[str] = field(default_factory=list)


class Grid:
    """Collects rows, and refuses as soon as there is too much."""

    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.filled_rows = 0
        self._lines = 0
        self._cells = 0
        self._characters = 0

    def skip(self, lines: int) -> None:
        self._lines += lines
        if self._lines > _LAST_LINE:
            raise too_many_rows()

    def add(self, cells: list[Cell]) -> None:
        if all(map(is_blank, cells)):
            self.skip(1)
        else:
            self.keep(cells)

    def keep(self, cells: list[Cell]) -> None:
        if len(cells) > MAX_COLUMNS:
            if not set(cells[MAX_COLUMNS:]) <= {None, ""}:
                raise too_many_columns()
            del cells[MAX_COLUMNS:]
        self.filled_rows += 1
        if self.filled_rows > MAX_ROWS + HEADER_ROWS + 1:
            raise too_many_rows()
        if self._lines >= _LAST_FILLED_LINE:
            raise too_large(f"Row {self._lines + 1:,} is filled, beyond row {_LAST_FILLED_LINE:,}")
        characters = sum([len(cell) for cell in cells if type(cell) is str])
        if characters > MAX_ROW_CHARACTERS:
            raise row_too_long()
        self._count(len(cells) - cells.count(None) - cells.count(""), characters)
        self.rows += [()] * (self._lines - len(self.rows))
        # The collector soon stops visiting a tuple of plain values, and never a list.
        self.rows.append(tuple(cells))
        self._lines += 1

    def fill(self, line: int, column: int, cell: Cell) -> None:
        """Set one cell, unless its row is empty."""
        self._count(1, len(cell) if isinstance(cell, str) else 0)
        if row := self.rows[line]:
            gap = [None] * (column - len(row))
            self.rows[line] = (*row[:column], *gap, cell, *row[column + 1 :])

    def _count(self, cells: int, characters: int) -> None:
        self._cells += cells
        self._characters += characters
        if self._cells > MAX_CELLS or self._characters > MAX_CHARACTERS:
            raise too_much_text()


def is_blank(cell: Cell) -> bool:
    return cell is None or (type(cell) is str and not cell.strip())


def text_of(cell: Cell, decimal: DecimalMark = ".") -> str:
    if isinstance(cell, Styled):
        cell = cell.plain()
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return "true" if cell else "false"
    if isinstance(cell, int | float):
        return repr(cell).removesuffix(".0").replace(".", decimal)
    return "" if cell is None or cell == NULL else bytes(cell).decode()


def too_large(fact: str) -> ProblemError:
    return refusal("too-large", f"{fact}. Split the file, or remove what is not needed.")


def too_many_rows() -> ProblemError:
    return too_large(f"A batch may have at most {MAX_ROWS:,} rows")


def too_many_columns() -> ProblemError:
    return too_large(f"A batch may have at most {MAX_COLUMNS} columns")


def row_too_long() -> ProblemError:
    return too_large(f"A row may have at most {MAX_ROW_CHARACTERS:,} characters")


def too_much_text() -> ProblemError:
    return too_large(
        f"A batch may have at most {MAX_CELLS:,} filled cells and {MAX_CHARACTERS:,} characters"
    )
