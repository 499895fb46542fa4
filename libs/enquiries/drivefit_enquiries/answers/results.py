"""Join how each row was read with how it was sized, and lay it beside the row's own cells."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, NamedTuple, get_args

from drivefit_enquiries.answers.layout import Layout, SheetLayout, TableLayout, own_names
from drivefit_enquiries.answers.outcomes import Outcome
from drivefit_enquiries.files.cells import Cell, Row, padded, text_of, whole_if_possible
from drivefit_enquiries.numbers import CellError
from drivefit_enquiries.packs import Pack, unpacked
from drivefit_enquiries.reading.columns import RESULT_NAMES
from drivefit_enquiries.reading.duties import Account, at_columns, joined, taken_for_empty
from drivefit_schemas.batches import BatchResult, RowVerdict
from drivefit_wording.labels import value_label
from drivefit_wording.messages import say

_UNPRICED_NAMES = RESULT_NAMES[: RESULT_NAMES.index("part_number")]
_ERRORS_KEPT = 10


@dataclass
class Summary:
    notes: list[str]
    verdicts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(get_args(RowVerdict), 0))
    # The first few, each with its row.
    errors: list[str] = field(default_factory=list)


class Line(NamedTuple):
    """One line of a sheet. Only a duty has an account and an outcome."""

    at: int
    cells: Row
    table: TableLayout | None = None
    account: Account | None = None
    outcome: Outcome | None = None


class Answers:
    """The lines of each sheet can be gone through once, in the order of the sheets."""

    def __init__(self, layout: Layout, outcomes: list[Pack], *, with_prices: bool) -> None:
        self.layout = layout
        self.with_prices = with_prices
        self.summary = Summary(list(layout.notes))
        self._accounts = unpacked(layout.accounts, Account)
        self._outcomes = unpacked(outcomes, Outcome)
        # A batch has one version, which a row that was refused bears too.
        versions = (each.result.answer_version for each in unpacked(outcomes, Outcome))
        self._version = next(filter(None, versions), None)
        names = RESULT_NAMES if with_prices else _UNPRICED_NAMES
        self._names = {False: names, True: tuple(n for n in names if n != "quantity")}
        self._getters = {key: attrgetter(*names) for key, names in self._names.items()}

    def names(self, table: TableLayout) -> tuple[str, ...]:
        return self._names[table.has_quantity]

    def values(self, table: TableLayout, outcome: Outcome) -> tuple[Any, ...]:
        values: tuple[Any, ...] = self._getters[table.has_quantity](outcome.result)
        return values

    def header(self, sheet: SheetLayout, table: TableLayout, cells: Row) -> list[str]:
        """The row of names, with ours after the caller's."""
        own = [text_of(cell) for cell in padded(cells, sheet.width)]
        if self.layout.is_json:
            own = [each.header for each in table.columns]
        return [*own_names(own, self.names(table)), *self.names(table)]

    def lines(self, sheet: SheetLayout, *, typed: bool) -> Iterator[Line]:
        """With `typed`, a field's number that came as text is a number, in its header's unit."""
        tables = {at: table for table in sheet.tables for at in table.duties}
        for at, row in enumerate(sheet.rows()):
            if (table := tables.get(at)) is None:
                yield Line(at, row)
                continue
            account = next(self._accounts)
            outcome = _unread() if account.faults else next(self._outcomes)
            outcome.result.answer_version = self._version
            _complete(outcome, account)
            self._count(sheet, account, outcome.result)
            cells = padded(row, sheet.width)
            if typed:
                self._type(cells, table)
            yield Line(at, cells, table, account, outcome)

    def _type(self, cells: list[Cell], table: TableLayout) -> None:
        read = self.layout.numbers.read
        for index, often_thousands in table.figures.items():
            if (cell := cells[index]) and isinstance(cell, str):
                try:
                    value, rest = read(cell, often_thousands=often_thousands)
                except CellError:
                    continue
                if not rest and math.isfinite(value):
                    cells[index] = whole_if_possible(value)

    def _count(self, sheet: SheetLayout, account: Account, result: BatchResult) -> None:
        self.summary.verdicts[result.verdict] += 1
        if result.verdict == "error" and len(self.summary.errors) < _ERRORS_KEPT:
            self.summary.errors.append(f"{self.place(sheet, account)}: {result.message}")

    def place(self, sheet: SheetLayout, account: Account) -> str:
        row = say("Row {row}", row=str(account.row))
        return f"{row} ({sheet.name})" if len(self.layout.sheets) > 1 else row


def _unread() -> Outcome:
    return Outcome(BatchResult(verdict="error"))


def _complete(outcome: Outcome, account: Account) -> None:
    result = outcome.result
    if result.verdict == "error":
        account.faults += at_columns(outcome.errors, account.sources)
        result.message = " ".join(account.doubts + joined(account.faults))
        return
    result.quantity = account.quantity
    if account.doubts:
        _doubt(result, account)
    taken = account.taken
    if account.has_empty_direction and outcome.direction:
        taken = [*taken, f"`load_direction` = {value_label('load_direction', outcome.direction)}"]
    if taken:
        outcome.assumed.append(taken_for_empty(taken))
    sentences = (
        *account.doubts,
        *outcome.misses,
        *account.asides,
        *account.remarks,
        *outcome.assumed,
        *outcome.to_do,
        *outcome.standing,
        *outcome.asides,
    )
    result.message = " ".join(sentences) or None


def _doubt(result: BatchResult, account: Account) -> None:
    """What was not read was not checked, so no unit passes and none is safer."""
    if result.verdict == "pass":
        result.verdict, result.recommended, result.fallback = "warn", None, result.recommended
    result.confidence, result.provisional, result.safer = "sensitive", True, None
    result.confirm = " ".join([*account.doubts, result.confirm or ""]).rstrip()
