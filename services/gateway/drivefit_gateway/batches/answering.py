"""Lay each row beside its result, and write them in the format that was asked for."""

import io
import math
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import count
from typing import get_args

from msgspec.structs import astuple

from drivefit_gateway.batches.csv_files import write_csv
from drivefit_gateway.batches.enquiry import Enquiry
from drivefit_gateway.batches.json_files import write_json
from drivefit_gateway.batches.numbers import CellError
from drivefit_gateway.batches.pacing import Steps
from drivefit_gateway.batches.table import (
    MAX_ANSWER_BYTES,
    NULL,
    Cell,
    Format,
    Row,
    text_of,
    too_large,
)
from drivefit_gateway.batches.xlsx_writing import Layout, write_xlsx
from drivefit_schemas.batches import BatchResult, RowVerdict

Results = list[BatchResult | None]

_RESULT_NAMES = BatchResult.__struct_fields__
_ROWS_MEASURED = 30


def tally(results: Results) -> dict[str, int]:
    counts = Counter(each.verdict for each in results if each)
    return {verdict: counts[verdict] for verdict in get_args(RowVerdict)}


def write_answer(enquiry: Enquiry, results: Results, form: Format) -> Steps[bytes]:
    out = io.BytesIO()
    table = enquiry.table
    if form == "csv":
        steps = write_csv(out, _lines(enquiry, results), table.dialect, enquiry.numbers.decimal)
    elif form == "xlsx":
        steps = write_xlsx(out, _lines(enquiry, results, typed=True), _layout(enquiry, results))
    else:
        names = [*_own_names(table.header, unique=True), *_RESULT_NAMES]
        steps = write_json(out, names, _objects(enquiry, results), as_lines=form == "jsonl")
    with closing(steps):
        for _ in steps:
            if out.tell() > MAX_ANSWER_BYTES:
                raise too_large(f"The answer would have more than {MAX_ANSWER_BYTES >> 20} MB")
            yield
    return out.getvalue()


def _own_names(header: list[str], *, unique: bool = False) -> list[str]:
    """A column named as one of ours gives way, so that `verdict` is always the new verdict."""
    taken = {name.strip().casefold() for name in header}
    names: list[str] = []
    for number, name in enumerate(header, 1):
        stem = None
        if name.strip().casefold() in _RESULT_NAMES:
            stem = f"input_{name.strip()}"
        elif unique and (name in names or not name):
            stem = name or f"column_{number}"
        if stem:
            choices = (stem if n == 1 else f"{stem}_{n}" for n in count(1))
            name = next(each for each in choices if each.casefold() not in taken)
            taken.add(name.casefold())
        names.append(name)
    return names


def _top(enquiry: Enquiry) -> list[Row]:
    table = enquiry.table
    top = list(table.top) or [table.header]
    header = [text_of(cell) for cell in _padded(top[table.header_at], len(table.header))]
    top[table.header_at] = [*_own_names(header), *_RESULT_NAMES]
    return top


def _lines(enquiry: Enquiry, results: Results, *, typed: bool = False) -> Iterator[Row]:
    yield from _top(enquiry)
    for cells, result in zip(_own_cells(enquiry, typed=typed), results, strict=True):
        yield [*cells, *astuple(result)] if result else ()


def _objects(enquiry: Enquiry, results: Results) -> Iterator[Row]:
    """A JSON row comes back as it was. A sheet's row has all the columns, with null for empty."""
    from_sheet = bool(enquiry.table.top)
    for cells, result in zip(_own_cells(enquiry, typed=from_sheet), results, strict=True):
        if result:
            if from_sheet:
                cells = [NULL if cell is None or cell == "" else cell for cell in cells]
            yield [*cells, *[NULL if value is None else value for value in astuple(result)]]


def _own_cells(enquiry: Enquiry, *, typed: bool) -> Iterator[list[Cell]]:
    """With `typed`, a field's number that came as text becomes a number, in its header's unit."""
    places = [
        index
        for index, column in enumerate(enquiry.columns)
        if typed and column.field and column.field.holds in ("number", "whole")
    ]
    for row in enquiry.table.rows:
        cells = _padded(row, len(enquiry.columns))
        for index in places:
            if (cell := cells[index]) and isinstance(cell, str):
                with suppress(CellError):
                    value, rest = enquiry.numbers.read(cell)
                    if not rest and math.isfinite(value):
                        cells[index] = int(value) if value % 1 == 0 and abs(value) < 1e15 else value
        yield cells


def _padded(row: Row, width: int) -> list[Cell]:
    return [*row[:width], *[None] * (width - len(row))]


def _layout(enquiry: Enquiry, results: Results) -> Layout:
    table, top = enquiry.table, _top(enquiry)
    widths = [10] * max(map(len, top))
    lines = _lines(enquiry, results)
    for index, row in zip(range(len(top) + _ROWS_MEASURED), lines, strict=False):
        for place, cell in enumerate(row if index >= table.header_at else ()):
            # With room for the filter's button.
            widths[place] = max(widths[place], min(len(text_of(cell)) + 4, 40))
    own = len(table.header)
    return Layout(
        sheet=table.sheet,
        widths=widths,
        row_count=len(top) + len(results),
        header_at=table.header_at,
        frozen_rows=len(top),
        first_result=own,
        verdict_at=own + _RESULT_NAMES.index("verdict"),
    )
