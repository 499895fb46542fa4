"""What an engineer should know about an answer besides its checks."""

import math

from drivefit_mechanics.estimates import friction as estimates
from drivefit_mechanics.rounding import spelt
from drivefit_mechanics.slip import slip_time_s
from drivefit_schemas.checks import Note
from drivefit_sizing.checks.strength import MOTOR_OVERLOAD
from drivefit_sizing.cycle import Cycle, Engagement
from drivefit_sizing.load import Load
from drivefit_sizing.units import Unit

# A shorter start than this is carried by the momentum of the motor's rotor.
_BRIEF_START_S = 1.0

NO_INERTIA = Note(
    "no_inertia",
    "With no inertia, times and heat could not be checked, so this is a first size only. Give "
    "`inertia_kgm2` or `parts`.",
)
ROTOR_ONLY = Note(
    "no_load_inertia",
    "Times and heat are for the motor's rotor alone. Give the load's `inertia_kgm2` or `parts`.",
)
NO_LOAD_TORQUE = Note("no_load_torque", "No load torque was given, so none was allowed for.")
MOTOR_AS_LOAD = Note(
    "estimate_load_torque",
    "The motor's torque stands for the load, and a brake takes it as overhauling. Give "
    "`load_torque_nm`, even 0, for a firm answer.",
)
WEIGHT_BOTH_WAYS = Note(
    "net_weight",
    "The parts have a net weight, so it was taken to resist each start and to drive each stop. "
    "Give `load_direction` if it acts one way only.",
)
NO_MOTOR_INERTIA = Note(
    "no_motor_inertia",
    "The brake also stops the motor's rotor. Give `motor_inertia_kgm2` unless it is counted.",
)
MOTOR_STARTS_OPEN = Note(
    "motor_starts_unchecked",
    "The motor's starts need `no_load_starts_per_hour`, `motor_start_torque_nm` (or `load_factor`)"
    " and `motor_inertia_kgm2` with the load's inertia (or `inertia_factor`).",
)
MOTOR_STARTS_ESTIMATED = Note(
    "estimate_motor_starts",
    "The maker's graphs of ξ and γ are lost, so they are our estimates. Readings given as "
    "`load_factor` and `inertia_factor` settle it.",
)
HEAT_ESTIMATED = Note(
    "estimate_heat",
    "The maker prints no heat limit for this unit. Ours is scaled from the NFF's by torque.",
)
CLUTCH_TORQUE_ESTIMATED = Note(
    "estimate_dynamic_torque",
    f"Only a static torque is printed. We take {estimates.CLUTCH_DYNAMIC_SHARE} of it as dynamic.",
)
BRAKE_TORQUE_ESTIMATED = Note(
    "estimate_dynamic_torque",
    f"Only a static torque is printed. We take {estimates.BRAKE_DYNAMIC_SHARE} of it as dynamic.",
)
PARKING_BRAKE = Note(
    "parking_brake",
    "The maker sells the DC-S as a parking brake, and each size is built onto the motor frame of "
    "the same number. Give `motor_frame`, and confirm frequent stops from speed with the maker.",
)
NO_BOOST = Note("boost_not_rated", "This unit is not rated for boost, so none was counted.")
SHORT_CHANGEOVER = Note(
    "changeover_short",
    "`changeover_ms` is shorter than this unit's release time, so clutch and brake may fight. "
    "Check it with /v1/timing.",
)
NONE_FITS = Note(
    "none_fits",
    "No unit of this kind holds the duty, the largest included, so the duty has to change. For a "
    "heavy start from a motor, try a fluid coupling (/v1/thermal).",
)

# With one of these, an answer rests on something that is neither the maker's nor the caller's.
_PROVISIONAL = frozenset(
    note.code
    for note in (
        NO_INERTIA,
        ROTOR_ONLY,
        MOTOR_AS_LOAD,
        MOTOR_STARTS_OPEN,
        MOTOR_STARTS_ESTIMATED,
        HEAT_ESTIMATED,
        CLUTCH_TORQUE_ESTIMATED,
    )
)


def make_provisional(notes: list[Note]) -> bool:
    return any(note.code in _PROVISIONAL for note in notes)


def duty_notes(load: Load) -> list[Note]:
    duty = load.duty
    notes = []
    if not load.load_inertia_given:
        notes.append(ROTOR_ONLY if load.inertia_given else NO_INERTIA)
    if not load.torque_given:
        notes.append(MOTOR_AS_LOAD if load.motor_nm else NO_LOAD_TORQUE)
    if load.direction == "both" and duty.load_direction is None:
        notes.append(WEIGHT_BOTH_WAYS)
    if duty.kind == "brake":
        if load.inertia_given and duty.motor_inertia_kgm2 is None:
            notes.append(NO_MOTOR_INERTIA)
        notes += _motor_start_notes(load)
    return notes


def _motor_start_notes(load: Load) -> list[Note]:
    duty = load.duty
    if duty.no_load_starts_per_hour is None:
        asked = duty.load_factor or duty.inertia_factor or duty.motor_start_torque_nm
        return [MOTOR_STARTS_OPEN] if asked else []
    if None in load.motor_start_factors():
        return [MOTOR_STARTS_OPEN]
    return [] if duty.load_factor and duty.inertia_factor else [MOTOR_STARTS_ESTIMATED]


def unit_notes(load: Load, unit: Unit, cycle: Cycle) -> list[Note]:
    duty, rating = load.duty, unit.rating
    notes = _motor_drag_notes(load.motor_nm, cycle.start) if load.motor_nm and cycle.start else []
    if unit.weaker.basis == "estimate":
        notes.append(BRAKE_TORQUE_ESTIMATED if rating.spring_applied else CLUTCH_TORQUE_ESTIMATED)
    if load.inertia_given and "estimate" in (unit.work_basis, unit.heat_basis):
        notes.append(HEAT_ESTIMATED)
    if rating.method == "motor_brake":
        notes.append(PARKING_BRAKE)
    if duty.boost and not rating.boost_rated:
        notes.append(NO_BOOST)
    if duty.changeover_ms is not None and unit.clutch and unit.brake:
        release_s = max(unit.clutch.other_release_s, unit.brake.other_release_s)
        if duty.changeover_ms / 1000 < release_s:
            notes.append(SHORT_CHANGEOVER)
    return notes


def _motor_drag_notes(motor_nm: float, start: Engagement) -> list[Note]:
    """A clutch takes its whole torque while it slips, however little the start requires."""
    most_nm = MOTOR_OVERLOAD * motor_nm
    slip_s = slip_time_s(start.inertia_kgm2 * start.slip_rad_s, most_nm, start.demand.against_nm)
    if start.side.torque_nm <= most_nm or not _BRIEF_START_S < slip_s < math.inf:
        return []
    message = (
        f"The clutch slips at {spelt(start.side.torque_nm)} Nm, and the motor gives about "
        f"{spelt(most_nm)} Nm at most. It will be dragged down, and the start will take "
        f"{spelt(slip_s)} s or more. Check that the motor stands that, or use a fluid coupling."
    )
    return [Note("motor_dragged_down", message)]
