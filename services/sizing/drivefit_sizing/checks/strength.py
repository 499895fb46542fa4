"""Is the unit, and the motor behind it, strong enough?"""

from drivefit_mechanics.findings import FAIL, PASS, WARN, Finding, at_most, exceeds
from drivefit_sizing.checks.registry import check
from drivefit_sizing.cycle import Cycle, Engagement
from drivefit_sizing.load import Load
from drivefit_sizing.units import Unit

HOLDING_MARGIN = 2
# About what an induction motor gives before it pulls out, over its rated torque.
MOTOR_OVERLOAD = 2


@check()
def torque(load: Load, unit: Unit, cycle: Cycle) -> Finding | None:
    start, stop = cycle.start, cycle.stop
    worse = stop if start is None or (stop and _usage(stop) > _usage(start)) else start
    if worse is None:
        return None
    side = worse.side
    advice = (
        "The duty takes {value} Nm and the unit gives {limit} Nm. Take a larger unit, allow more "
        "time, or lessen the load or the inertia."
    )
    return at_most("torque", worse.required_nm, side.rated_nm, "Nm", side.basis, advice, side.band)


def _usage(engagement: Engagement) -> float:
    return engagement.required_nm / engagement.side.rated_nm


@check(when=lambda load: load.service_nm is not None and load.duty.kind != "brake")
def service_factor(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    side = unit.weaker
    printed = unit.rating.method == "service_factor"
    advice = (
        "With the service factor for this driver and rate, the duty calls for {value} Nm and the "
        "unit gives {limit} Nm. Take a larger unit, or put it on a faster shaft."
    )
    basis = side.basis if printed else "practice"
    finding = at_most(
        "service_factor", load.service_nm or 0.0, side.rated_nm, "Nm", basis, advice, side.band
    )
    if load.beyond_service_table and printed and finding.severity == PASS:
        finding.severity = WARN
        finding.advice = (
            f"The maker's table of service factors ends at {load.beyond_service_table:g} starts an "
            "hour for this driver, so its last value was taken. Start less often, or ask the maker."
        )
    return finding


@check(when=lambda load: load.duty.kind == "brake" and load.can_overhaul)
def holding(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    static_nm = unit.weaker.static_nm
    if exceeds(load.hanging_nm, static_nm):
        advice = (
            "The load pulls with {value} Nm and the brake holds {limit} Nm: it would drop. Take a "
            "larger brake, or a higher gear ratio."
        )
        return Finding("holding", FAIL, load.hanging_nm, static_nm, "Nm", "catalogue", advice)
    advice = (
        "The load pulls with {value} Nm, over half of what the brake holds ({limit} Nm is the "
        "half). Take a larger brake, or a higher gear ratio."
    )
    return at_most("holding", load.hanging_nm, static_nm / HOLDING_MARGIN, "Nm", "practice", advice)


@check(when=lambda load: load.can_overhaul)
def fail_safe(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    advice = (
        "This unit lets go when the power fails, and the load can run away. Fit a spring-applied "
        "holding brake on the load's side, and then accept `fail_safe`."
    )
    severity = PASS if unit.rating.spring_applied else WARN
    return Finding("fail_safe", severity, None, None, "", "practice", advice, "match")


@check(when=lambda load: load.motor_nm)
def motor_torque(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    motor_nm = load.motor_nm or 0.0
    start_nm = cycle.start.required_nm if cycle.start else 0.0
    if exceeds(start_nm, MOTOR_OVERLOAD * motor_nm) and not exceeds(load.steady_nm, motor_nm):
        advice = (
            "A start in the time allowed takes {value} Nm, and the motor may stall beyond {limit} "
            "Nm. Take a larger motor, or allow more time."
        )
        return at_most(
            "motor_torque", start_nm, MOTOR_OVERLOAD * motor_nm, "Nm", "practice", advice
        )
    advice = "The load takes {value} Nm and the motor gives {limit} Nm. Take a larger motor."
    return at_most("motor_torque", load.steady_nm, motor_nm, "Nm", "practice", advice)


@check(when=lambda load: load.motor_nm and load.duty.kind != "brake")
def motor_power(load: Load, unit: Unit, cycle: Cycle) -> Finding | None:
    limit_kw = unit.rating.max_motor_power_kw
    if limit_kw is None:
        return None
    advice = "The motor has {value} kW and the unit is rated for {limit} kW. Take a larger unit."
    power_kw = load.duty.motor_power_kw or 0.0
    return at_most("motor_power", power_kw, limit_kw, "kW", "catalogue", advice)
