"""From a row to its selection request, and from a request's faults back to the row's columns."""

from difflib import get_close_matches
from typing import Any

import msgspec

from drivefit_gateway.batches.cells import reader_for
from drivefit_gateway.batches.columns import Column
from drivefit_gateway.batches.fields import FIELDS, KINDS, Field
from drivefit_gateway.batches.numbers import CellError, Numbers
from drivefit_gateway.batches.spelling import quoted
from drivefit_gateway.batches.table import NULL, Cell, Row, is_blank, text_of
from drivefit_schemas.problems import FieldError, ProblemError
from drivefit_schemas.reading.decoding import convert
from drivefit_schemas.selections import SelectionRequest

_FAULTS_SHOWN = 5


class RowError(Exception):
    """A row cannot be read. The message names each column at fault."""


class DutyReader:
    def __init__(self, columns: list[Column], numbers: Numbers, *, from_json: bool) -> None:
        self._columns = columns
        self._from_json = from_json
        self._faulty = [(index, each) for index, each in enumerate(columns) if each.fault]
        readers = [
            (index, each.field, reader_for(each, each.field, numbers))
            for index, each in enumerate(columns)
            if each.field and not each.fault
        ]
        self._sections = [each for each in readers if each[1].holds == "section"]
        self._plain = [each for each in readers if each[1].holds != "section"]
        self._for_some_kinds = [each for each in self._plain if each[1].kinds != KINDS]

    def request(self, row: Row) -> SelectionRequest:
        if len(row) < len(self._columns):
            row = (*row, *[None] * (len(self._columns) - len(row)))
        faults = [self._fault(n, each.fault) for n, each in self._faulty if _is_given(row[n])]
        request = self._whole_sections(row, faults)
        for index, field, read in self._plain:
            cell = row[index]
            if cell is None or cell == "":
                continue
            try:
                value = read(cell)
            except CellError as error:
                faults.append(self._fault(index, error))
                continue
            if value is not None:
                section = request.setdefault(field.section, {}) if field.section else request
                if section.setdefault(field.name, value) != value:
                    faults.append(self._fault(index, f"The row has another `{field.label}`."))
        self._drop_other_kinds(row, request.setdefault("duty", {}), faults)
        if faults:
            raise RowError(_joined(faults))
        try:
            return msgspec.convert(request, SelectionRequest)
        except msgspec.ValidationError:
            return convert(request, SelectionRequest)

    def explained(self, error: ProblemError, row: Row) -> str:
        return _joined([self._at_column(e, row) for e in error.problem.errors]) or str(error)

    def _whole_sections(self, row: Row, faults: list[str]) -> dict[str, Any]:
        request: dict[str, Any] = {}
        for index, field, read in self._sections:
            text = text_of(row[index]).strip()
            if text.startswith("{"):
                try:
                    request.setdefault(field.name, {}).update(read(text))
                except CellError as error:
                    faults.append(self._fault(index, error))
            # In a sheet, a column named Duty or Options may well hold the caller's own words.
            elif text and self._from_json:
                faults.append(self._fault(index, "Must be an object."))
        return request

    def _drop_other_kinds(self, row: Row, duty: dict[str, Any], faults: list[str]) -> None:
        """A figure that this kind has no use for would mislead. A plain `no` does no harm."""
        kind = duty.get("kind")
        for index, field, _ in self._for_some_kinds:
            if field.name not in duty or kind in field.kinds or kind not in KINDS:
                continue
            if _is_given(row[index]) and duty.pop(field.name) is not False:
                faults.append(self._fault(index, _not_for(str(kind), field)))

    def _fault(self, index: int, detail: object) -> str:
        return f"{quoted(self._columns[index].header)}: {detail}"

    def _at_column(self, error: FieldError, row: Row) -> str:
        for index, field, _ in self._plain:
            pointer = f"/{field.section}/{field.name}/".replace("//", "/")
            given = index < len(row) and _is_given(row[index])
            if given and f"{error.pointer}/".startswith(pointer):
                within = error.pointer[len(pointer) :]
                return self._fault(
                    index, f"At {within}: {error.detail}" if within else error.detail
                )
        name = error.pointer.removeprefix("/duty").strip("/").replace("/", ".")
        return f"`{name}`: {error.detail}" if name else error.detail


def _is_given(cell: Cell) -> bool:
    return not (is_blank(cell) or cell == NULL)


def _not_for(kind: str, field: Field) -> str:
    usable = {
        each.name: each.label
        for each in reversed(FIELDS)
        if kind in each.kinds
        and each.ending == field.ending != ""
        and (each.section == "duty" or (each.section == "timing" and "clutch" in kind))
    }
    near = get_close_matches(field.name, usable, 1, 0.7)
    instead = f", or use `{usable[near[0]]}`" if near else ""
    return f"A {kind} has no `{field.name}`. Leave the cell empty{instead}."


def _joined(faults: list[str]) -> str:
    more = len(faults) - _FAULTS_SHOWN
    return " ".join(faults[:_FAULTS_SHOWN]) + (f" And {more} more." if more > 0 else "")
