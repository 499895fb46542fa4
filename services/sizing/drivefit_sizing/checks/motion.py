"""Does the load start and stop in time, and at a speed that suits the unit?"""

import math

from drivefit_mechanics.findings import FAIL, PASS, WARN, Finding, at_least, at_most, exceeds
from drivefit_sizing.checks.registry import check
from drivefit_sizing.cycle import Cycle, Engagement, is_hastened, unloaded_stop_time_s
from drivefit_sizing.load import Load
from drivefit_sizing.units import Unit

MAX_OVERSPEED = 1.5
MAX_SLIP_S = 3.0
MIN_SPEED_RPM = 100.0


@check()
def speed(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    running_rpm, peak_rpm = load.duty.speed_rpm, cycle.peak_speed_rpm
    limit_rpm = unit.rating.max_speed_rpm
    advice = "The shaft turns at {value} rpm and the unit allows {limit}. Put it on a slower shaft."
    finding = at_most("speed", peak_rpm, limit_rpm, "rpm", "catalogue", advice)
    if peak_rpm == running_rpm or running_rpm > limit_rpm:
        return finding
    if finding.severity == PASS and exceeds(peak_rpm, MAX_OVERSPEED * running_rpm):
        finding = at_most("speed", peak_rpm, MAX_OVERSPEED * running_rpm, "rpm", "practice", "")
    if finding.severity:
        reached = "with no inertia to hold it back" if peak_rpm == math.inf else "to {value} rpm"
        finding.advice = (
            f"Until the unit engages the load runs away, {reached}; the limit is {{limit}} rpm. "
            f"Shorten the wait: {_quicker(load, unit)}. Check that the inertia counts all that "
            "turns with the load."
        )
    return finding


@check(when=lambda load: load.start)
def start_time(load: Load, unit: Unit, cycle: Cycle) -> Finding | None:
    return _in_time("start_time", "start", load, unit, cycle.start)


@check(when=lambda load: load.stop)
def stop_time(load: Load, unit: Unit, cycle: Cycle) -> Finding | None:
    return _in_time("stop_time", "stop", load, unit, cycle.stop)


def _in_time(id: str, verb: str, load: Load, unit: Unit, it: Engagement | None) -> Finding | None:
    if it is None:
        return None
    finding = at_most(id, it.time_s, it.demand.allowed_s, "s", "request", "")
    if finding.severity == PASS:
        # With no inertia the time is only a lower bound: it can fail, but proves no pass.
        return finding if load.inertia_given else None
    if it.slip_s == math.inf:
        finding.advice = (
            f"The unit would slip for ever and never {verb} the load, which takes all the torque "
            "that can be counted on. Take a larger unit."
        )
        return finding
    by_caller = it.demand.allowed_s == it.demand.caller_limit_s
    allowed = "{limit} s is allowed" if by_caller else "half a cycle is {limit} s"
    relief = "allow more time" if by_caller else "start less often"
    if it.wait_s > it.slip_s:
        cure = f"Most of it is the wait for the coil: {_quicker(load, unit)}"
    else:
        cure = "Take a larger unit, lessen the inertia"
    finding.advice = f"A {verb} takes {{value}} s and {allowed}. {cure}, or {relief}."
    return finding


def _quicker(load: Load, unit: Unit) -> str:
    if is_hastened(load) or unit.weaker.hastened_engage_s >= unit.weaker.engage_s:
        return "take a unit that engages sooner"
    return "take the `rapid` rectifier" if load.duty.kind == "brake" else "use `boost`"


@check(when=lambda load: load.inertia_given)
def slip_time(load: Load, unit: Unit, cycle: Cycle) -> Finding | None:
    longest_s = -1.0
    for it in (cycle.start, cycle.stop):
        if it and it.demand.caller_limit_s is None and it.slip_s > longest_s:
            longest_s = it.slip_s
    if longest_s < 0:
        return None
    advice = (
        "The linings slip for more than {limit} s at a time. Take a larger unit or, if so long a "
        "slip is meant, give `max_start_time_s` or `max_stop_time_s`."
    )
    return at_most("slip_time", longest_s, MAX_SLIP_S, "s", "practice", advice)


@check(when=lambda load: load.stop and load.stop.against_nm < 0)
def unloaded_stop(load: Load, unit: Unit, cycle: Cycle) -> Finding | None:
    stop = cycle.stop
    if stop is None:
        return None
    absent_nm = max(0.0, -stop.demand.against_nm - load.duty.min_load_torque_nm)
    advice = (
        "The load does most of the braking ({value} Nm to the brake's {limit} Nm), and the machine "
        "may run empty. Take a larger unit, or give the `min_load_torque_nm` that is always there."
    )
    finding = at_most("unloaded_stop", absent_nm, stop.side.torque_nm, "Nm", "practice", advice)
    limit_s = stop.demand.caller_limit_s
    if limit_s is None or not load.inertia_given:
        return finding
    advice = (
        "Empty, the machine takes {value} s to stop, and {limit} s is allowed. Take a larger unit, "
        "or give the `min_load_torque_nm` that is always there."
    )
    time_s = unloaded_stop_time_s(load, stop) or 0.0
    timed = at_most("unloaded_stop", time_s, limit_s, "s", "request", advice)
    if timed.severity == FAIL:
        timed.severity = WARN
    return timed if timed.severity >= finding.severity else finding


@check()
def low_speed(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    advice = (
        "Under {limit} rpm the linings do not bed in, and may never reach their rated torque. Put "
        "the unit on a faster shaft."
    )
    return at_least("low_speed", load.duty.speed_rpm, MIN_SPEED_RPM, "rpm", "practice", advice)
