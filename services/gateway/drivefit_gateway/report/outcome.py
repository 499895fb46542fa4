"""The top of the sheet: the verdict, what stands in the way, and what to order."""

from msgspec import Struct

from drivefit_gateway.report.labels import check_label, field_label, pairs, value_words
from drivefit_gateway.report.text import message, plain, quantity, strong
from drivefit_gateway.report.view import (
    Block,
    Bullets,
    Column,
    Section,
    Table,
    Text,
    halved,
)
from drivefit_schemas.catalogue.options import OpenOption
from drivefit_schemas.checks import Check
from drivefit_schemas.selections import Selection
from drivefit_schemas.sizing import SizingCandidate
from drivefit_schemas.thermal import ThermalCandidate

# The sheet gives the checks and the units that these two notes only point to.
_SHOWN_IN_FULL = frozenset({"passed_over", "board_settings"})
_IN_SUMMARY = frozenset({"needs_other_supply", "boost_offered", "boost_not_counted"})


class Outcome(Struct):
    selection: Selection
    unit: SizingCandidate | ThermalCandidate
    # Empty where no board drives the unit, as its checks then have no say in the verdict.
    board_checks: list[Check]
    # The caller named the unit, so no other was tried.
    named: bool

    def headline(self) -> str:
        name = self.unit.designation
        if self.selection.verdict == "pass":
            return f"{'Verified' if self.named else 'Recommended'}: {name}"
        if self.selection.verdict == "warn":
            return f"{'Verified' if self.named else 'Fallback'}, with warnings: {name}"
        if self.unit.verdict != "fail":
            return f"{name} cannot be ordered as asked"
        return f"{name} does not fit" if self.named else f"Nothing fits. Nearest miss: {name}"

    def summary(self) -> list[Text]:
        lines = [plain(self._finding())]
        if self.selection.provisional:
            why = "It rests on an estimate or lacks an input: see the estimates and notes."
            lines.append(strong("The result is provisional. ") + plain(why))
        if self.selection.open_options:
            lines.append(plain("The order is not complete until the open options are chosen."))
        notes = self.selection.notes
        return lines + [message(each.message) for each in notes if each.code in _IN_SUMMARY]

    def sections(self) -> list[Section]:
        failures = [_advice(each) for each in self._checks() if each.status == "fail"]
        if self.selection.verdict == "fail" and not failures:
            failures = [message(each.message) for each in self.selection.passed_over[:1]]
        warnings = [each for each in self._checks() if each.status == "warn"]
        lists = {
            "What to change": failures,
            "Warnings": [_advice(each) for each in warnings if not each.accepted],
            "Warnings that you have accepted": [
                _advice(each) for each in warnings if each.accepted
            ],
        }
        sections = [Section(title, [Bullets(lines)]) for title, lines in lists.items() if lines]
        if self.selection.items:
            sections.append(Section("What to order", _order(self.selection)))
        return sections

    def _checks(self) -> list[Check]:
        return self.unit.checks + self.board_checks

    def _finding(self) -> str:
        if self.selection.verdict == "warn":
            return "No check fails, but settle each warning below before you order."
        if self.selection.verdict == "pass":
            if any(each.accepted for each in self._checks()):
                return (
                    "It passes every check below, apart from the warnings that you have accepted."
                )
            return "It passes every check below."
        if self.unit.verdict == "fail":
            return "Do not order from this sheet: its figures only show how this unit falls short."
        obstacle = "its board's set-up fails" if self.board_checks else "not with these options"
        return f"Do not order from this sheet: the unit can take the duty, but {obstacle}."


def _advice(check: Check) -> Text:
    return strong(f"{check_label(check.id)}. ") + message(check.message or "")


def _order(selection: Selection) -> list[Block]:
    rows = []
    for index, item in enumerate(selection.items):
        undecided = index == 0 and selection.open_options
        no_code = "None: options are open" if undecided else "None: order by designation"
        code = strong(item.order_code) if item.order_code else plain(no_code)
        rows.append([plain(str(item.quantity)), strong(item.order_text), code])
    columns = [Column("Quantity", 10), Column("Designation", 60), Column("Order code", 30)]
    blocks: list[Block] = [Table(columns, rows)]
    if selection.open_options:
        columns = [Column("Still to choose", 20), Column("Choices", 35), Column("Meaning", 45)]
        rows = [_open_option(name, option) for name, option in selection.open_options.items()]
        blocks.append(Table(columns, rows))
    if settled := pairs(selection.options):
        blocks.append(halved("Options of the unit", settled))
    if notes := [each for each in selection.notes if each.code not in _SHOWN_IN_FULL | _IN_SUMMARY]:
        blocks.append(Bullets([message(each.message) for each in notes]))
    return blocks


def _open_option(name: str, option: OpenOption) -> list[Text]:
    label, unit = field_label(name)
    bounds = (("from", option.min), ("up to", option.max))
    span = " ".join(f"{word} {quantity(bound, unit)}" for word, bound in bounds if bound)
    choices = value_words(option.values, unit) or span or "No limit is printed"
    return [strong(label), plain(choices), message(option.description)]
