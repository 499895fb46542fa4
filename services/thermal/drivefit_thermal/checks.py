"""Each check is a function named as its id. None means that it does not apply."""

import math
from collections.abc import Iterator

from drivefit_mechanics.estimates import fluid
from drivefit_mechanics.findings import FAIL, PASS, WARN, Finding, at_least, at_most, exceeds
from drivefit_mechanics.rounding import spelt
from drivefit_schemas.checks import Basis
from drivefit_thermal.run import Run

OVERSIZE_RESERVE = 4.0


def _go_larger(run: Run) -> str:
    return "Share the load between two drives" if run.size.largest else "Take a larger size"


def power(run: Run) -> Finding:
    limit = run.power_limit_kw
    # The band is the doubt in scaling from another size, which any reading of this one removes.
    band = fluid.POWER_BAND if limit.from_diameter else 1.0
    advice = "The motor's {value} kW is over this size's {limit} kW at this speed. "
    advice += _go_larger(run)
    advice += ", or check our estimate in the maker's chart." if limit.basis == "estimate" else "."
    return at_most("power", run.duty.motor_power_kw, limit.value, "kW", limit.basis, advice, band)


def oversize(run: Run) -> Finding | None:
    if run.size.smallest:
        return None
    advice = (
        "It could carry {value} times the motor's power, so it would hardly soften the start or "
        "shield the motor in a jam. Take a smaller size, or agree a fill with the maker."
    )
    return at_most("oversize", run.power_reserve, OVERSIZE_RESERVE, "×", "practice", advice)


def motor_power(run: Run) -> Finding | None:
    if run.load.assumed:
        return None
    advice = "The load takes {value} kW with its gear losses, and the motor gives {limit} kW. "
    advice += "Take a larger motor."
    needed_kw, rated_kw = run.load.power_kw, run.duty.motor_power_kw
    return at_most("motor_power", needed_kw, rated_kw, "kW", "request", advice)


def speed(run: Run) -> Finding:
    speed_rpm, coupling = run.duty.speed_rpm, run.size.coupling
    if coupling.max_speed_rpm is None:
        fast = _unrated_speed(speed_rpm, coupling.outer_diameter_mm)
    else:
        advice = "{value} rpm is over this size's {limit} rpm. Take a slower motor."
        fast = at_most("speed", speed_rpm, coupling.max_speed_rpm, "rpm", "catalogue", advice)
    charts_read = "estimate" not in (run.power_limit_kw.basis, run.dissipation.basis)
    if fast.severity or charts_read or speed_rpm >= fluid.MIN_SPEED_RPM:
        return fast
    advice = (
        "{value} rpm is under the {limit} rpm down to which our estimates reach. Put the coupling "
        "on the motor's shaft, ahead of any gearbox, or give the maker's chart readings."
    )
    return at_least("speed", speed_rpm, fluid.MIN_SPEED_RPM, "rpm", "practice", advice)


def _unrated_speed(speed_rpm: float, diameter_mm: float) -> Finding:
    rim_rpm = fluid.rim_limited_speed_rpm(diameter_mm)
    if exceeds(speed_rpm, rim_rpm):
        advice = (
            "No speed limit is printed, and over {limit} rpm this size's rim runs faster than we "
            "take to be safe. Take a slower motor."
        )
        return Finding("speed", FAIL, speed_rpm, rim_rpm, "rpm", "estimate", advice)
    if exceeds(speed_rpm, fluid.MAX_SPEED_RPM):
        advice = (
            "No speed limit is printed, and {value} rpm is over the {limit} rpm up to which our "
            "estimates reach. Have the maker confirm this size, or take a four-pole motor."
        )
        return Finding("speed", WARN, speed_rpm, fluid.MAX_SPEED_RPM, "rpm", "estimate", advice)
    return Finding("speed", PASS, speed_rpm, fluid.MAX_SPEED_RPM, "rpm", "practice", "")


def start_time(run: Run) -> Finding | None:
    allowed_s = run.duty.max_start_time_s
    if run.stalls:
        advice = (
            f"The motor cannot accelerate the load: it takes {spelt(run.load.torque_nm)} Nm, and "
            f"the coupling passes {spelt(run.mean_torque_ratio * run.motor_torque_nm)} Nm in a "
            "start. Take a larger motor, or lighten the load."
        )
        basis: Basis = "catalogue" if run.fill.chamber == "none" else "estimate"
        return Finding("start_time", FAIL, math.inf, allowed_s, "s", basis, advice)
    if allowed_s is None:
        return None
    if run.start is None:
        advice = "The start cannot be timed. Give `load_inertia_kgm2` or `parts`."
        return Finding("start_time", WARN, None, allowed_s, "s", "request", advice)
    advice = "The start takes {value} s against {limit} s. Take a larger motor"
    advice += "." if run.fill.chamber == "none" else ", or allow more starting torque."
    return at_most("start_time", run.start.time_s, allowed_s, "s", "request", advice)


def start_torque(run: Run) -> Finding | None:
    allowed = run.duty.max_start_torque_ratio
    if allowed is None:
        return None
    ceilings = run.size.rules.max_start_torque_ratio
    if allowed < min(ceilings.values()):
        remedy = "No delay chamber is that soft: allow more, or use a variable-speed drive."
    elif run.size.barred_from_chambers(run.duty):
        remedy = "Mounted vertically this series takes no delay chamber: mount it horizontally."
    elif run.duty.chamber is None:
        remedy = "Only a larger size is made with a soft enough delay chamber."
    else:
        remedy = "Leave `chamber` out, and a soft enough one is chosen."
    advice = "A start may reach {value} times the motor's torque against {limit}. " + remedy
    return at_most("start_torque", ceilings[run.fill.chamber], allowed, "×", "request", advice)


def chamber(run: Run) -> Finding | None:
    wanted = run.duty.chamber
    if wanted in (None, "none"):
        return None
    if run.size.barred_from_chambers(run.duty):
        advice = "Mounted vertically this series takes no delay chamber. Mount it horizontally."
    else:
        advice = f"This size is not made with chamber {wanted}. Take a larger size."
    severity = PASS if run.fill.chamber == wanted else FAIL
    return Finding("chamber", severity, None, None, "", "catalogue", advice, "match")


def temperature(run: Run) -> Finding:
    if run.stalls:
        advice = "The coupling would slip until it passed {limit} °C. Take a larger motor."
        return Finding("temperature", FAIL, math.inf, run.limit_c, "°C", "catalogue", advice)
    if exceeds(run.running_c, run.limit_c):
        remedy = f"Steady running alone is too hot. {_go_larger(run)}, or cool the room."
    else:
        remedy = f"{_go_larger(run)}, start the machine unloaded, or lessen its inertia."
    advice = "It reaches {value} °C, and its protection acts at {limit} °C. " + remedy
    reached_c = run.start.final_c if run.start else run.running_c
    return at_most("temperature", reached_c, run.limit_c, "°C", "catalogue", advice)


def peak_temperature(run: Run) -> Finding | None:
    if run.start is None:
        return None
    peak_c, limit_c = run.start.peak_c, run.limit_c
    if not exceeds(peak_c, limit_c):
        basis: Basis = "estimate" if run.dissipation.basis == "estimate" else "catalogue"
        return Finding("peak_temperature", PASS, peak_c, limit_c, "°C", basis, "")
    advice = "With all its slip heat counted it peaks at {value} °C against {limit} °C. "
    if rate := run.start.peak_limited_per_hour:
        advice += f"{_go_larger(run)}, or keep to {spelt(rate)} starts an hour."
    else:
        advice += f"Even one start is too hot. {_go_larger(run)}, or lighten the start."
    severity = FAIL if exceeds(peak_c, limit_c + fluid.PEAK_BAND_C) else WARN
    return Finding("peak_temperature", severity, peak_c, limit_c, "°C", "estimate", advice)


def starts_per_hour(run: Run) -> Finding | None:
    """Z_MAX cools at the actual rise, not the permitted one: with a safe peak it only warns."""
    start, rate = run.start, run.duty.starts_per_hour
    if start is None:
        return None
    severity, advice = PASS, ""
    if exceeds(rate, start.max_per_hour):
        advice = "{value} starts an hour is over the catalogue's {limit}, "
        peak = f"the peak is {spelt(start.peak_c)} °C against {spelt(run.limit_c)} °C."
        if exceeds(start.time_s, start.repeated.period_s):
            severity = FAIL
            advice += f"and a start of {spelt(start.time_s)} s is not over when the next is due. "
            advice += "Start less often, or take a larger motor."
        elif exceeds(start.peak_c, run.limit_c):
            severity = FAIL
            advice += f"and {peak} Start less often."
        else:
            severity = WARN
            advice += f"though {peak} Have the maker confirm the rate and name this check in "
            advice += "`accept`, or start less often."
    basis = run.dissipation.basis
    return Finding("starts_per_hour", severity, rate, start.max_per_hour, "1/h", basis, advice)


def bore(run: Run) -> Finding | None:
    """One check for both sides: the worse, with the advice for each that misses."""
    sides = [_bore_on(*side) for side in asked_bores(run)]
    if not sides:
        return None
    worst = max(sides, key=lambda side: side.severity)
    worst.advice = " ".join(side.advice for side in sides if side.severity)
    return worst


def asked_bores(run: Run) -> Iterator[tuple[str, float, tuple[float, ...], bool]]:
    """Each side whose shaft was given: its name, that shaft, its bores, and if it has a pilot."""
    duty, coupling = run.duty, run.size.coupling
    if duty.input_bore_mm is not None:
        yield "input", duty.input_bore_mm, coupling.input_bores_mm, coupling.input_pilot_bore
    if duty.output_bore_mm is not None:
        yield "output", duty.output_bore_mm, coupling.output_bores_mm, coupling.output_pilot_bore


def _bore_on(side: str, shaft_mm: float, bores_mm: tuple[float, ...], pilot: bool) -> Finding:
    if not bores_mm:
        advice = (
            f"This series lists no {side} bore. Where it drives through a pulley, leave "
            f"`{side}_bore_mm` out."
        )
        return Finding("bore", WARN, shaft_mm, None, "mm", "catalogue", advice, "match")
    if shaft_mm in bores_mm:
        return Finding("bore", PASS, shaft_mm, shaft_mm, "mm", "catalogue", "", "match")
    if pilot:
        largest_mm = max(bores_mm)
        advice = f"The {side} takes at most {largest_mm:g} mm, not {shaft_mm:g}. "
        advice += "Try another size or series."
        return at_most("bore", shaft_mm, largest_mm, "mm", "catalogue", advice)
    listed = ", ".join(f"{each:g}" for each in bores_mm)
    advice = f"The {side} comes only in {listed} mm, not {shaft_mm:g}. Try another size or series."
    nearest_mm = min(bores_mm, key=lambda each: abs(each - shaft_mm))
    return Finding("bore", FAIL, shaft_mm, nearest_mm, "mm", "catalogue", advice, "match")


_CHECKS = (
    power,
    oversize,
    motor_power,
    speed,
    start_time,
    start_torque,
    chamber,
    temperature,
    peak_temperature,
    starts_per_hour,
    bore,
)


def findings_on(run: Run) -> list[Finding]:
    return [finding for check in _CHECKS if (finding := check(run)) is not None]
