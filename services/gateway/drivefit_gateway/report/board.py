"""The ACS 01: how to set and wire it, its checks and its timing."""

from msgspec.structs import asdict

from drivefit_gateway.report.checks import check_table
from drivefit_gateway.report.labels import AS_GIVEN, field_label, pairs
from drivefit_gateway.report.plots import timing_plot
from drivefit_gateway.report.text import message, plain, quantity
from drivefit_gateway.report.view import (
    Block,
    Column,
    Facts,
    Group,
    Remark,
    Section,
    Table,
    halved,
)
from drivefit_schemas.timing import Simulation, TimingAnswer

_MOST_EVENTS = 20


def board_sections(timing: TimingAnswer) -> list[Section]:
    settings = [
        (f"{field_label(each.name)[0]} {each.part.replace('micro_', '')}", each.set_to)
        for each in timing.adjustments
    ]
    wiring = [
        (
            f"{each.terminal} ({each.role})" if each.terminal else each.role.capitalize(),
            each.connect_to,
        )
        for each in timing.wiring
    ]
    figures = timing.figures
    responses = {
        "response_to_start_ms": figures.to_clutch.response_ms,
        "response_to_stop_ms": figures.to_brake.response_ms,
    }
    facts = pairs(responses | asdict(figures), "to_clutch", "to_brake", "fully_boosted")
    set_up = Facts([Group("Settings", settings)], [Group("Wiring from the unit", wiring)])
    plot = timing_plot(timing.timeline, "The board through one start and one stop.")
    sections = [
        Section("Setting the ACS 01 control board", [set_up]),
        Section("Checks of the board", [check_table(timing.checks)]),
        Section("Timing of the board", [plot, halved("Figures", facts)]),
    ]
    if timing.simulation:
        sections.append(Section("Your program on the board", _simulation(timing.simulation)))
    return sections


def no_board_section(timing: TimingAnswer) -> Section:
    """Settings and a diagram would only tempt someone to fit a board that cannot do the job."""
    why = "The ACS 01 is left out for this reason. It does not count against the unit."
    ruling = (each for each in timing.checks if each.id == "coil_current")
    return Section("No control board", [Remark(plain(why)), check_table(ruling)])


def _simulation(simulation: Simulation) -> list[Block]:
    blocks: list[Block] = [timing_plot(simulation.timeline, "The board under your commands.")]
    rows = [
        [plain(quantity(each.time_ms, "ms", AS_GIVEN)), message(each.message)]
        for each in simulation.events[:_MOST_EVENTS]
    ]
    if rows:
        blocks.append(Table([Column("At", 15), Column("What to look at", 85)], rows))
    if more := len(simulation.events) - len(rows):
        blocks.append(Remark(message(f"{more} more are listed by `/v1/selections`.")))
    return blocks
