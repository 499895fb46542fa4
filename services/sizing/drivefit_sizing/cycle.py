"""One start and one stop of a load on a unit. What never ends takes infinite time and work."""

import math

from msgspec import Struct

from drivefit_mechanics.inertia import RAD_S_PER_RPM
from drivefit_mechanics.slip import friction_work_j, slip_time_s, speed_gain_rad_s
from drivefit_sizing.load import Demand, Load
from drivefit_sizing.units import Side, Unit


class Engagement(Struct, gc=False):
    """A start or a stop: a wait for the coil, then a slip."""

    demand: Demand
    side: Side
    required_nm: float
    inertia_kgm2: float
    engage_s: float
    wait_s: float
    gain_rad_s: float
    slip_rad_s: float
    slip_s: float
    time_s: float
    work_j: float


class Cycle(Struct, gc=False):
    start: Engagement | None
    stop: Engagement | None
    peak_speed_rpm: float
    # The work of the harder-worked side, and of both.
    greater_work_j: float
    total_work_j: float


def cycle_of(load: Load, unit: Unit) -> Cycle:
    start = stop = None
    start_j = stop_j = 0.0
    peak_rpm = load.duty.speed_rpm
    if load.start and unit.clutch:
        start = _engagement(load, unit, load.start, unit.clutch, load.duty.boost)
        start_j = start.work_j
        if start.gain_rad_s:
            peak_rpm = max(peak_rpm, start.gain_rad_s / RAD_S_PER_RPM)
    if load.stop and unit.brake:
        stop = _engagement(load, unit, load.stop, unit.brake, is_hastened(load))
        stop_j = stop.work_j
        if stop.gain_rad_s:
            peak_rpm = max(peak_rpm, stop.slip_rad_s / RAD_S_PER_RPM)
    return Cycle(start, stop, peak_rpm, start_j if start_j > stop_j else stop_j, start_j + stop_j)


def is_hastened(load: Load) -> bool:
    duty = load.duty
    return duty.rectifier == "rapid" if duty.kind == "brake" else duty.boost


def _engagement(load: Load, unit: Unit, demand: Demand, side: Side, hastened: bool) -> Engagement:
    changeover_ms = load.duty.changeover_ms
    engage_s = side.hastened_engage_s if hastened else side.engage_s
    wait_s = engage_s + (side.other_release_s if changeover_ms is None else changeover_ms / 1000)
    inertia_kgm2 = demand.inertia_kgm2 + unit.inertia_kgm2
    change_rad_s = demand.speed_change_rpm * RAD_S_PER_RPM
    # With no inertia given, the speed that a free load gains cannot be told.
    runaway_nm = demand.runaway_nm if load.inertia_given else 0.0
    gain_rad_s = speed_gain_rad_s(runaway_nm, wait_s, inertia_kgm2) if runaway_nm else 0.0
    slip_rad_s = change_rad_s + gain_rad_s
    momentum_nms = inertia_kgm2 * change_rad_s + runaway_nm * wait_s
    slip_s = slip_time_s(momentum_nms, side.torque_nm, demand.against_nm)
    return Engagement(
        demand,
        side,
        demand.required_nm(applied_speed_factor(load, unit)),
        inertia_kgm2,
        engage_s,
        wait_s,
        gain_rad_s,
        slip_rad_s,
        slip_s,
        wait_s + slip_s,
        friction_work_j(side.torque_nm, slip_rad_s, slip_s),
    )


def applied_speed_factor(load: Load, unit: Unit) -> float:
    """Under 1, the NFF's K would ask for less torque than the acceleration takes."""
    if load.speed_factor > 1 and unit.rating.method == "speed_factor":
        return load.speed_factor
    return 1.0


def unloaded_stop_time_s(load: Load, stop: Engagement) -> float | None:
    """The stop of an empty machine. None where the load is not one that helps to stop."""
    if load.direction != "resisting":
        return None
    helping_nm = min(load.duty.min_load_torque_nm, -stop.demand.against_nm)
    momentum_nms = stop.inertia_kgm2 * stop.slip_rad_s
    return stop.wait_s + slip_time_s(momentum_nms, stop.side.torque_nm, -helping_nm)


def stop_revolutions(load: Load, stop: Engagement) -> float:
    waiting_rad = (load.speed_rad_s + stop.gain_rad_s / 2) * stop.wait_s
    return (waiting_rad + stop.slip_rad_s / 2 * stop.slip_s) / math.tau


def heat_kj_per_hour(load: Load, cycle: Cycle) -> float:
    return cycle.total_work_j * load.duty.starts_per_hour / 1000


def max_starts_per_hour(unit: Unit, cycle: Cycle) -> float | None:
    """The highest rate at which the heat is shed, and a start or a stop fits in half a cycle."""
    if cycle.total_work_j == math.inf:
        return None
    longest_s = max(
        cycle.start.time_s if cycle.start else 0, cycle.stop.time_s if cycle.stop else 0
    )
    by_time = 1800 / longest_s if longest_s else math.inf
    by_heat = 1000 * unit.heat_kj_per_hour / cycle.total_work_j if cycle.total_work_j else math.inf
    return min(by_time, by_heat)


def life_cycles(total_work_mj: float, cycle: Cycle) -> float:
    return 1e6 * total_work_mj / cycle.greater_work_j if cycle.greater_work_j else math.inf
