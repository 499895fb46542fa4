"""The duty as the caller gave it, and as the unit's shaft feels it."""

from collections.abc import Sequence

from msgspec import to_builtins
from msgspec.structs import asdict

from drivefit_gateway.report.labels import AS_GIVEN, check_label, pairs
from drivefit_gateway.report.text import plain
from drivefit_gateway.report.view import Block, Column, Facts, Group, Section, Table
from drivefit_gateway.selecting.services import UnitAnswer
from drivefit_schemas.parts import Part
from drivefit_schemas.selections import SelectionRequest

# These shape the answer, and say nothing of the machine.
_SWITCHES = ("explain", "trace", "limit")
_PART_TYPES = {"mass": "Moving mass"}


def duty_section(request: SelectionRequest, answer: UnitAnswer, *, ordered: bool) -> Section:
    given = to_builtins(request.duty)
    if request.duty.accept:
        given["accept"] = [check_label(each).lower() for each in dict.fromkeys(given["accept"])]
    if not request.board:
        given["control_board"] = False
    # An order lists its own options.
    options = {} if ordered else to_builtins(request.options)
    installation = to_builtins(request.timing) or {}
    groups = [
        Group("As given", pairs(given, "kind", "parts", *_SWITCHES, digits=AS_GIVEN)),
        Group("Options asked for", pairs(options, digits=AS_GIVEN)),
        Group("Board, as given", pairs(installation, "commands", *_SWITCHES, digits=AS_GIVEN)),
    ]
    at_shaft = Group("As worked out at the unit's shaft", pairs(asdict(answer.duty), "kind"))
    blocks: list[Block] = [Facts([each for each in groups if each.pairs], [at_shaft])]
    if request.duty.parts:
        blocks.append(_parts(request.duty.parts))
    return Section("Duty", blocks)


def _parts(parts: Sequence[Part]) -> Table:
    rows = []
    for place, part in enumerate(parts, 1):
        fields = to_builtins(part)
        facts = pairs(fields, "type", "name", "quantity", digits=AS_GIVEN)
        facts.sort(key=lambda fact: fact[0] == "Efficiency")
        data = ", ".join(f"{label.lower()} {value}" for label, value in facts)
        kind = _PART_TYPES.get(fields["type"], fields["type"].capitalize())
        cells = (str(place), part.name or "", kind, str(part.quantity), data)
        rows.append([plain(each) for each in cells])
    columns = [
        Column("No.", 5),
        Column("Part", 30),
        Column("Type", 15),
        Column("Quantity", 10),
        Column("Data", 40),
    ]
    return Table(columns, rows)
