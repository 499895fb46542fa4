"""From a selection to its sheet. Every figure is one that the caller or a service gave."""

from collections.abc import Sequence

from msgspec.structs import asdict

from drivefit_gateway.report.board import board_sections, no_board_section
from drivefit_gateway.report.checks import check_table
from drivefit_gateway.report.duty import duty_section
from drivefit_gateway.report.labels import AS_GIVEN, check_label, pairs
from drivefit_gateway.report.outcome import Outcome
from drivefit_gateway.report.plots import speed_plot, temperature_plot
from drivefit_gateway.report.text import formula, message, plain, printable, quantity
from drivefit_gateway.report.view import (
    Block,
    Bullets,
    Column,
    Remark,
    Section,
    Sheet,
    Table,
    halved,
)
from drivefit_gateway.selecting.search import Candidate, board_drives
from drivefit_schemas.checks import Check, Note, Rejected, Step
from drivefit_schemas.selections import PassedOver, Selection, SelectionRequest
from drivefit_schemas.sizing import SizingCandidate

_SUBJECTS = {
    "clutch": "Electromagnetic clutch",
    "clutch_brake": "Electromagnetic clutch-brake",
    "brake": "Motor brake",
}
_STAMPS = {"pass": "PASS", "warn": "WARNING", "fail": "FAIL"}


def sheet_of(request: SelectionRequest, selection: Selection) -> Sheet:
    answer = selection.sizing or selection.thermal
    assert answer is not None
    unit = answer.candidates[0]
    timing = selection.timing
    board = timing if timing and board_drives(timing) else None
    outcome = Outcome(selection, unit, board.checks if board else [], bool(request.duty.product))

    sections = [
        *outcome.sections(),
        duty_section(request, answer, ordered=bool(selection.items)),
        Section(f"Checks of {unit.designation}", [check_table(unit.checks, with_key=True)]),
        Section(f"{unit.designation} on this duty", _behaviour(unit)),
    ]
    if board:
        sections += board_sections(board)
    elif timing:
        sections.append(no_board_section(timing))
    sections += [
        Section(f"Working for {unit.designation}", _working(unit.working)),
        Section("Working for the board", _working(board.working if board else None)),
        *_notes(answer.notes + (board.notes if board else []), unit.checks),
        Section("Units passed over", _passed_over(answer.rejected, selection.passed_over)),
    ]
    reference = printable(selection.reference or "").strip()
    return Sheet(
        f"Calculation sheet {reference}".strip(),
        _SUBJECTS[selection.sizing.duty.kind] if selection.sizing else "Fluid coupling",
        reference,
        selection.catalogue_version,
        selection.verdict,
        _STAMPS[selection.verdict],
        outcome.headline(),
        outcome.summary(),
        [each for each in sections if each.blocks],
    )


def _behaviour(unit: Candidate) -> list[Block]:
    facts = [halved("Figures", pairs(asdict(unit.figures)))]
    if isinstance(unit, SizingCandidate):
        plot = speed_plot(unit.trace) if unit.trace else None
        printed = pairs(asdict(unit.printed))
        facts.append(halved("By the catalogue's formulas, for comparison only", printed))
    else:
        plot = temperature_plot(unit.trace) if unit.trace else None
    no_plot = "There is no plot: it takes an inertia, and a load that can be started and stopped."
    return [plot or Remark(plain(no_plot)), *(each for each in facts if each.left[0].pairs)]


def _working(steps: Sequence[Step] | None) -> list[Block]:
    columns = [
        Column("Step", 24),
        Column("Formula", 29),
        Column("With the numbers", 33),
        Column("Result", 14, right=True),
    ]
    rows = [
        [
            plain(step.name),
            formula(step.formula),
            formula(step.numbers),
            plain(quantity(step.value, step.unit, AS_GIVEN)),
        ]
        for step in steps or ()
    ]
    return [Table(columns, rows)] if rows else []


def _notes(notes: Sequence[Note], checks: Sequence[Check]) -> list[Section]:
    estimates = [message(each.message) for each in notes if each.code.startswith("estimate_")]
    others = [message(each.message) for each in notes if not each.code.startswith("estimate_")]
    estimates = estimates or [
        plain(f"{check_label(each.id)}: the limit is our estimate.")
        for each in checks
        if each.basis == "estimate"
    ]
    none_used = Remark(plain("No rating was estimated."))
    return [
        Section("Estimates used", [Bullets(estimates) if estimates else none_used]),
        Section("Notes", [Bullets(others)] if others else []),
    ]


def _passed_over(rejected: Sequence[Rejected], as_ordered: Sequence[PassedOver]) -> list[Block]:
    units: dict[tuple[str, ...], list[str]] = {}
    for each in rejected:
        units.setdefault(each.checks, []).append(each.product.upper().replace("-", "\u00a0"))
    rows = [
        [plain(", ".join(names)), plain(", ".join(map(check_label, checks)).capitalize())]
        for checks, names in units.items()
    ]
    blocks: list[Block] = []
    if rows:
        blocks.append(Table([Column("Units", 50), Column("Checks missed", 50)], rows))
    if as_ordered:
        blocks.append(Bullets([message(each.message) for each in as_ordered]))
    return blocks
