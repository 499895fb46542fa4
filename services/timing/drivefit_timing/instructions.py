"""What to tell the engineer at the cabinet: how to set the board, and what was assumed."""

from functools import lru_cache

from drivefit_schemas.checks import Note
from drivefit_schemas.timing import Adjustment, BoardSettings
from drivefit_timing.checks import Case

_CONTROLS = {
    "single": "Monostable: one signal, held for as long as the clutch is to drive",
    "set_reset": "Bistable: a set pulse starts, a reset pulse stops",
}

_SWITCH_POSITIONS = Note(
    "switch_positions",
    "Switch numbers, their positions and the board's own terminals are not on record: read them "
    "from the board. Set each trimmer by measuring at the coils.",
)
_TIMING_ASSUMED = Note(
    "timing_assumed",
    "Assumed: a high signal or a set pulse calls the clutch; a side carries no torque until it "
    "engages, and all of it until it has released. Slip comes on top of these times.",
)
_POWER_LOSS = Note(
    "power_loss",
    "The brake holds only while it is fed: if the board loses power, the load is free.",
)
_NO_BRAKE = Note(
    "no_brake",
    "With no brake there is no overlap to check, and `to_brake` is the clutch letting go. Leave "
    "the brake output open. The catalogue shows the board only with both coils.",
)
_NEEDLESS_DELAY = Note(
    "needless_delay", "With no brake to wait for, the delay only slows each start. It can be 0."
)
_NO_BRAKE_TO_BOOST = Note("no_brake_to_boost", "This unit has no brake: `boost_brake` is left off.")
_UNMARKED_TERMINALS = Note(
    "terminals_unknown", "This unit's catalogue names no terminals: identify each coil on the unit."
)
_BOOST_NOT_RATED = Note(
    "boost_left_off", "The boost is left off, since this unit's catalogue does not allow for one."
)
_BOOST_NOT_SAFE = Note(
    "boost_left_off",
    "A side's boost is left off: with it, that side would engage before the other has let go, or "
    "draw more than the board gives.",
)
_CABLE_UNCHECKED = Note(
    "cable_unchecked",
    "`cable_drop` needs both the length and the section. The figures give the other one's limit.",
)
_SIMULATION_ASSUMED = Note(
    "simulation_assumed",
    "The catalogue does not say, so it is assumed that: the inputs start low with the brake output "
    "on; a level counts once it has lasted the debounce; each change of command cuts the live coil "
    "and starts the delay anew, even during a changeover; reset wins over set, and a set that is "
    "still high when reset drops starts the clutch; a coil cut before it engages gives no torque; "
    "and a side that is fed again before it has released keeps its torque.",
)


@lru_cache(maxsize=256)
def adjustments(settings: BoardSettings) -> tuple[Adjustment, ...]:
    boosted = settings.boost_clutch or settings.boost_brake
    return (
        Adjustment("micro_switch", "supply", f"{settings.supply_vac:g} VAC"),
        Adjustment("micro_switch", "control", _CONTROLS[settings.control]),
        Adjustment("micro_switch", "boost_clutch", _switched(settings.boost_clutch)),
        Adjustment("micro_switch", "boost_brake", _switched(settings.boost_brake)),
        Adjustment("trimmer", "delay", f"{settings.delay_ms:g} ms"),
        Adjustment("trimmer", "boost", f"{settings.boost_ms:g} ms" if boosted else "Not in use"),
    )


def _switched(boosted: bool) -> str:
    return "Boost on" if boosted else "Boost bypassed"


def notes(case: Case) -> list[Note]:
    options, rig = case.options, case.rig
    found = [_SWITCH_POSITIONS, _TIMING_ASSUMED, _POWER_LOSS if rig.brake else _NO_BRAKE]
    if not rig.unit.terminals:
        found.append(_UNMARKED_TERMINALS)
    if rig.brake is None and case.settings.delay_ms > rig.board.min_delay_ms:
        found.append(_NEEDLESS_DELAY)
    if rig.brake is None and options.boost_brake:
        found.append(_NO_BRAKE_TO_BOOST)
    if _boost_left_off(case):
        found.append(_BOOST_NOT_SAFE if rig.unit.boost_rated else _BOOST_NOT_RATED)
    if (options.cable_length_m is None) != (options.cable_section_mm2 is None):
        found.append(_CABLE_UNCHECKED)
    if case.simulation:
        found.append(_SIMULATION_ASSUMED)
    return found


def _boost_left_off(case: Case) -> bool:
    options, settings = case.options, case.settings
    clutch_off = options.boost_clutch is None and not settings.boost_clutch
    brake_off = options.boost_brake is None and not settings.boost_brake and bool(case.rig.brake)
    offered = options.boost_ms != 0 and case.rig.can_boost(settings.supply_vac)
    return offered and (clutch_off or brake_off)
