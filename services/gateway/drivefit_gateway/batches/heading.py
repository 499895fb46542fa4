"""Find the header among a sheet's first rows."""

from itertools import islice, zip_longest

from drivefit_gateway.batches.columns import read_column, split_unit
from drivefit_gateway.batches.fields import KIND, KINDS
from drivefit_gateway.batches.pacing import Steps
from drivefit_gateway.batches.spelling import key_of
from drivefit_gateway.batches.table import HEADER_ROWS, Format, Row, Table, is_blank, text_of
from drivefit_gateway.batches.units import measured_by
from drivefit_schemas.problems import ProblemError, invalid


def find_header(rows: list[Row]) -> Steps[int | None]:
    """The first row that names a duty's `kind` and another field, or whole duties."""
    filled = ((index, row) for index, row in enumerate(rows) if row)
    for index, row in islice(filled, HEADER_ROWS):
        fields = set()
        for cell in row:
            if isinstance(cell, str) and (field := read_column(cell).field):
                fields.add(field.name)
            yield
        if (KIND.name in fields and len(fields) > 1) or _has_whole_duties(rows, index, fields):
            return index
    return None


def _has_whole_duties(rows: list[Row], index: int, fields: set[str]) -> bool:
    below = rows[index + 1] if index + 1 < len(rows) else ()
    return "duty" in fields and any(text_of(cell).startswith("{") for cell in below)


def no_header() -> ProblemError:
    return invalid(
        "",
        f"None of the first {HEADER_ROWS} rows is a header. It needs a column `kind` "
        f"({', '.join(KINDS)}) and the duty's fields, such as `speed_rpm`.",
    )


def table_of(format: Format, rows: list[Row], header_at: int) -> Steps[Table]:
    width = 0
    for row in rows[header_at:]:
        if len(row) > width:
            width = max(width, *(n for n, cell in enumerate(row, 1) if not is_blank(cell)))
        yield
    header = [text_of(cell) for cell in rows[header_at][:width]]
    header += [""] * (width - len(header))
    first = header_at + 1
    if first < len(rows) and _gives_units(header, rows[first]):
        units = [text_of(cell) for cell in rows[first][:width]]
        header = [_with_unit(*pair) for pair in zip_longest(header, units, fillvalue="")]
        first += 1
    if first == len(rows):
        raise invalid("", "There are no duties under the header.")
    return Table(format, header, rows[first:], rows[:first], header_at)


def _gives_units(header: list[str], row: Row) -> bool:
    below = [(read_column(name), text_of(cell)) for name, cell in zip(header, row, strict=False)]
    kinds = [key_of(text) for column, text in below if column.field is KIND]
    units = [key_of(text) for column, text in below if column.quantity]
    return set(kinds) <= {"", KIND.name} and any(unit and measured_by(unit) for unit in units)


def _with_unit(name: str, unit: str) -> str:
    # A header that is merged over both rows stands in each.
    if not key_of(unit) or unit == name:
        return name
    return f"{name} ({split_unit(f'_ {unit}')[1] or unit.strip()})"
