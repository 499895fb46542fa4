"""What an engineer should know beyond the checks."""

from collections.abc import Container, Iterator

from drivefit_mechanics.estimates import fluid
from drivefit_mechanics.findings import exceeds
from drivefit_mechanics.rounding import spelt
from drivefit_schemas.checks import Note
from drivefit_thermal.charts import ChartValue
from drivefit_thermal.checks import OVERSIZE_RESERVE, asked_bores
from drivefit_thermal.run import Run

REDUCED_FILL_RESERVE = 2.0
# Rules of thumb. They only raise a note, and never change a verdict.
LONG_START_S = 60.0
HOT_RUNNING_C = 90.0
SHORT_JAM_S = 10.0


def duty_notes(run: Run) -> Iterator[Note]:
    """Those that hold whichever coupling was run."""
    rules = run.size.rules
    if run.load.inertia_kgm2 is None:
        yield Note(
            "no_inertia",
            "No inertia was given, so only steady running is checked, and not the heat of a "
            "start. Give `load_inertia_kgm2` or `parts`.",
        )
    if run.load.assumed:
        yield Note(
            "load_assumed",
            "No load was given, so the motor's whole power stands for it, all through the start. "
            "Give `load_power_kw`; 0 is a machine that runs unloaded.",
        )
    if run.load.parts.weight_nm:
        yield Note(
            "net_weight",
            "The net weight is taken as being lifted. A fluid coupling holds nothing at rest: "
            "fit a backstop or a brake on the driven side.",
        )
    if run.duty.switching_pin:
        yield Note(
            "switching_pin",
            f"The limit is the switching pin's {run.limit_c:g} °C. In a jam the pin may not trip "
            "unless the motor drives the outer impeller: order that mounting, and wire the relay "
            "to stop the motor.",
        )
    else:
        yield Note(
            "fusible_plug",
            f"The limit is {run.limit_c:g} °C, where the fusible plug melts, and not the "
            f"{rules.printed_limit_c:g} °C in the catalogue's formula. A melted plug throws out "
            "hot oil: fit a guard.",
        )


def candidate_notes(run: Run, missed: Container[str]) -> list[Note]:
    return [*_estimates(run, missed), *_running(run, missed), *_fitting(run)]


def _estimates(run: Run, missed: Container[str]) -> Iterator[Note]:
    coupling = run.size.coupling
    if run.power_limit_kw.basis == "estimate":
        yield Note(
            "estimate_power_limit",
            f"The power limit of {spelt(run.power_limit_kw.value)} kW is our estimate, "
            f"{_origin(run.power_limit_kw)}. To settle it, read size {coupling.size} at "
            f"{spelt(run.duty.speed_rpm)} rpm in the maker's selection chart (figure 7), and "
            "give it as `power_limit_kw` with `product`.",
        )
    if run.dissipation.basis == "estimate":
        yield Note(
            "estimate_dissipation_factor",
            f"K = {spelt(run.dissipation.value)} is our estimate, {_origin(run.dissipation)}, and "
            f"every temperature rests on it. To settle it, read size {coupling.size} at "
            f"{spelt(run.load.speed_rpm)} rpm in the maker's chart of K (section 5.2.2), and give "
            "it as `dissipation_factor` with `product`.",
        )
    if run.fill.chamber != "none":
        yield Note(
            "estimate_start_torque",
            f"The mean starting torque with chamber {run.fill.chamber} is taken at its printed "
            f"ceiling, {run.mean_torque_ratio:g} times the motor's, so the real start may be "
            "longer and hotter. The maker's starting curve (figure 6) would settle it.",
        )
    if coupling.max_speed_rpm is None and "speed" in missed:
        rim_rpm = fluid.rim_limited_speed_rpm(coupling.outer_diameter_mm)
        yield Note(
            "estimate_speed_limit",
            f"The range of {fluid.MIN_SPEED_RPM:g} to {fluid.MAX_SPEED_RPM:g} rpm, and the "
            f"{spelt(rim_rpm)} rpm that this size's rim allows, are our estimates. Ask the maker "
            "for its speed range.",
        )
    if "peak_temperature" in missed:
        yield Note(
            "estimate_peak_temperature",
            "The peak is from our own model, which takes a start's heat all at once and so errs "
            "on the hot side. The maker's own calculation of this cycle would settle it.",
        )


def _origin(chart: ChartValue) -> str:
    if chart.anchor is None or chart.from_diameter:
        return "scaled from the catalogue's worked example"
    return f"scaled from the nearest chart reading, at {spelt(chart.anchor.speed_rpm)} rpm"


def _running(run: Run, missed: Container[str]) -> Iterator[Note]:
    duty, load = run.duty, run.load
    drawn_kw = load.power_kw * duty.speed_rpm / load.speed_rpm
    if not load.assumed and "motor_power" not in missed and exceeds(drawn_kw, duty.motor_power_kw):
        yield Note(
            "motor_margin",
            f"With the coupling's slip the motor gives {spelt(drawn_kw)} kW, a little over its "
            "rating. For steady running at this load, take the next motor.",
        )
    if not run.stalls and HOT_RUNNING_C < run.running_c < run.limit_c:
        yield Note(
            "hot_running",
            f"It runs at {spelt(run.running_c)} °C all the time, which ages oil and seals. Ask the "
            "maker what it allows in steady running.",
        )
    if not run.stalls and 0 < run.jam_time_s < SHORT_JAM_S:
        yield Note(
            "short_jam_time",
            f"A jam reaches {run.limit_c:g} °C in {spelt(run.jam_time_s)} s, which may be sooner "
            "than the motor's overload relay trips. Fit a speed monitor on the driven side.",
        )
    if run.start is None:
        return
    if load.torque_nm and ("temperature" in missed or "peak_temperature" in missed):
        yield Note(
            "constant_load_torque",
            "The method holds the load's full torque all through the start. A fan or a "
            "centrifugal pump takes less until it is up to speed, and would start cooler.",
        )
    if run.start.time_s > LONG_START_S:
        yield Note(
            "long_start",
            f"For {spelt(run.start.time_s)} s the motor gives about {run.mean_torque_ratio:g} "
            "times its rated torque. Check that it and its overload relay allow that.",
        )


def _fitting(run: Run) -> Iterator[Note]:
    coupling = run.size.coupling
    yield Note("oil", _oil(run))
    if run.power_reserve > REDUCED_FILL_RESERVE:
        message = (
            f"It could carry {spelt(run.power_reserve)} times the motor's power. Ask the maker "
            "for a reduced oil fill, or the start will be harder than calculated. Less oil slips "
            "more and runs warmer."
        )
        if run.size.smallest and run.power_reserve > OVERSIZE_RESERVE:
            message += " No size is smaller, and on this motor even that may not soften the start."
        yield Note("reduced_oil_fill", message)
    for side, shaft_mm, bores_mm, pilot in asked_bores(run):
        if pilot and shaft_mm not in bores_mm and shaft_mm < max(bores_mm, default=0):
            message = f"Order the {side} with a pilot bore (FP) and finish it to {shaft_mm:g} mm."
            if shaft_mm < min(bores_mm):
                message += " That is under every listed bore: ask whether the pilot is smaller."
            yield Note("pilot_bore", message)
    if run.duty.vertical and coupling.chamber_when_vertical is None:
        yield Note(
            "vertical_mounting",
            f"The catalogue does not say that a {coupling.series} may be mounted vertically. "
            "Have the maker confirm it.",
        )


def _oil(run: Run) -> str:
    oil_l, grade = run.fill.oil_l, run.size.coupling.oil_grade
    quantity = f" and takes at most {oil_l:g} l" if oil_l else ""
    if grade:
        return f"It comes without oil{quantity}. Use {grade}, filled as the maker's manual says."
    return (
        f"It comes without oil{quantity}. The catalogue names no grade: take the grade and the "
        "fill from the maker's installation manual."
    )
