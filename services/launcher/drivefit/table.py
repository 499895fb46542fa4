"""An answer as tables for a terminal."""

from msgspec.structs import asdict
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from drivefit_mechanics.rounding import spelt
from drivefit_schemas.checks import Check
from drivefit_schemas.sizing import SizingAnswer, SizingCandidate
from drivefit_schemas.thermal import ThermalAnswer, ThermalCandidate

_COLOURS = {"pass": "green", "warn": "yellow", "fail": "red"}
_SIGNS = {"max": "≤", "min": "≥", "match": "="}


def print_answer(answer: SizingAnswer | ThermalAnswer) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    first = answer.candidates[0]
    lead = {
        "pass": "Recommended",
        "warn": "Nothing passes. The fallback, with warnings",
        "fail": "Nothing fits. The nearest miss",
    }[first.verdict]
    provisional = ", provisional" if first.provisional else ""
    headline = f"{lead}: {first.designation} ({first.product}){provisional}"
    console.print(headline, style=f"bold {_COLOURS[first.verdict]}")
    duty = (f"{name} {_cell(value)}" for name, value in asdict(answer.duty).items() if value)
    console.print(f"Duty at the shaft: {', '.join(duty)}")
    console.print(_checks(first))
    console.print(_figures(answer))
    for candidate in answer.candidates:
        for check in candidate.checks:
            if check.message:
                console.print(f"{candidate.designation}, {check.id}: {check.message}")
    reasons: dict[tuple[str, ...], list[str]] = {}
    for each in answer.rejected:
        reasons.setdefault(each.checks, []).append(each.product)
    for checks, products in reasons.items():
        console.print(f"Passed over for {', '.join(checks)}: {', '.join(products)}")
    for note in answer.notes:
        console.print(f"Note: {note.message}")
    console.print(f"Catalogue version {answer.catalogue_version}", style="dim")


def _checks(candidate: SizingCandidate | ThermalCandidate) -> Table:
    table = Table("check", "status", "value", "limit", "unit", "basis", box=box.SIMPLE_HEAD)
    table.columns[2].justify = table.columns[3].justify = "right"
    for check in candidate.checks:
        limit = "-" if check.limit is None else f"{_SIGNS[check.bound]} {spelt(check.limit)}"
        table.add_row(check.id, _status(check), _cell(check.value), limit, check.unit, check.basis)
    return table


def _status(check: Check) -> Text:
    return Text("accepted" if check.accepted else check.status, _COLOURS[check.status])


def _figures(answer: SizingAnswer | ThermalAnswer) -> Table:
    table = Table("figure", box=box.SIMPLE_HEAD)
    for each in answer.candidates:
        table.add_column(each.designation, justify="right")
    table.add_row("verdict", *(Text(c.verdict, _COLOURS[c.verdict]) for c in answer.candidates))
    columns = [asdict(each.figures) for each in answer.candidates]
    for name in columns[0]:
        if any(column[name] is not None for column in columns):
            table.add_row(name, *(_cell(column[name]) for column in columns))
    return table


def _cell(value: float | str | None) -> str:
    return "-" if value is None else value if isinstance(value, str) else spelt(value)
