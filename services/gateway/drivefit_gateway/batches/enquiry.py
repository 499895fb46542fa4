"""From a file's bytes to rows that are ready to be read as duties."""

from dataclasses import dataclass

from drivefit_gateway.batches.columns import Column
from drivefit_gateway.batches.csv_files import read_csv
from drivefit_gateway.batches.duties import DutyReader
from drivefit_gateway.batches.encodings import text_encoding
from drivefit_gateway.batches.json_files import read_json
from drivefit_gateway.batches.media import Upload, sniffed
from drivefit_gateway.batches.misspelling import read_columns
from drivefit_gateway.batches.numbers import Numbers, inferred, stated
from drivefit_gateway.batches.pacing import Steps
from drivefit_gateway.batches.spelling import quoted
from drivefit_gateway.batches.table import DecimalMark, Table, too_many_rows
from drivefit_gateway.batches.xlsx_reading import read_xlsx
from drivefit_schemas.batches import MAX_ROWS, BatchQuery
from drivefit_schemas.problems import FieldError, refusal

_COLUMNS_NAMED = 12


@dataclass(frozen=True)
class Enquiry:
    table: Table
    columns: list[Column]
    numbers: Numbers
    reader: DutyReader
    # The rows that are not empty.
    size: int


def read_enquiry(upload: Upload, query: BatchQuery) -> Steps[Enquiry]:
    table = yield from _read_table(upload, query)
    size = len(table.rows) - table.rows.count(())
    if size > MAX_ROWS:
        raise too_many_rows()
    columns = yield from read_columns(table.header)
    # In JSON each row has its own names, so a wrong one spoils only its row.
    from_json = table.format in ("json", "jsonl")
    if not from_json:
        _refuse_faulty(columns)
    own = [quoted(each.header) for each in columns if not each.field and each.header.strip()]
    if own:
        more = ", …" if own[_COLUMNS_NAMED:] else ""
        table.notes.append(f"Kept, but not read: {', '.join(own[:_COLUMNS_NAMED])}{more}.")
    read = yield from _numbers(table, columns, query)
    return Enquiry(table, columns, read, DutyReader(columns, read, from_json=from_json), size)


def _read_table(upload: Upload, query: BatchQuery) -> Steps[Table]:
    form = sniffed(upload)
    if form == "xlsx":
        return (yield from read_xlsx(upload.data, query.sheet))
    encoding = yield from text_encoding(upload.data, query.encoding, upload.charset)
    if form == "csv":
        return (yield from read_csv(upload.data, encoding))
    return (yield from read_json(upload.data, encoding, as_lines=form == "jsonl"))


def _refuse_faulty(columns: list[Column]) -> None:
    faults = [f"Column {quoted(each.header)}: {each.fault}" for each in columns if each.fault]
    if faults:
        errors = tuple(FieldError("", fault) for fault in faults)
        raise refusal("invalid-input", " ".join(faults), errors=errors)


def _numbers(table: Table, columns: list[Column], query: BatchQuery) -> Steps[Numbers]:
    if query.decimal:
        return stated("." if query.decimal == "point" else ",")
    places = [index for index, column in enumerate(columns) if column.quantity]
    texts = (
        [cell for n in places if n < len(row) and isinstance(cell := row[n], str) and cell]
        for row in table.rows
    )
    # Where commas part the cells, as they do in JSON too, the decimal mark is a point.
    separator = None if table.format == "xlsx" else table.dialect.separator
    usual: DecimalMark = "," if separator == ";" else "."
    return (yield from inferred(texts, usual, is_certain=separator == ","))
