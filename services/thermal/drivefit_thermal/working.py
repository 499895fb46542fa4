"""The calculation line by line, in the catalogue's order and with its symbols."""

from collections.abc import Iterator

from drivefit_mechanics.estimates import fluid
from drivefit_mechanics.rounding import rounded
from drivefit_schemas.checks import Step
from drivefit_thermal.charts import ChartValue
from drivefit_thermal.load import resisting_nm
from drivefit_thermal.run import Run, Start


def working(run: Run) -> list[Step]:
    steps = [*_chart_steps(run), *_torque_steps(run)]
    if run.stalls:
        return steps
    if run.start is None:
        return [*steps, _running_rise(run), _jam_time(run)]
    return [*steps, *_printed_steps(run, run.start), *_peak_steps(run, run.start), _jam_time(run)]


def _step(
    name: str, formula: str, numbers: str, inputs: tuple[float, ...], value: float, unit: str
) -> Step:
    spelt_inputs = (f"{rounded(each):.10g}".replace("-", "−") for each in inputs)
    return Step(name, formula, numbers.format(*spelt_inputs), rounded(value), unit)


def _chart_steps(run: Run) -> Iterator[Step]:
    duty, coupling = run.duty, run.size.coupling
    diameter_mm = coupling.outer_diameter_mm
    yield _chart_step(
        ("Power limit", "P_MAX", "n_MOT", "kW"),
        run.power_limit_kw,
        duty.speed_rpm,
        (fluid.EXAMPLE_POWER_KW, diameter_mm, fluid.power_diameter_exponent(diameter_mm)),
    )
    yield _step(
        "Output speed",
        "n_FC = n_MOT (100 − S) / 100",
        "{} × (100 − {}) / 100",
        (duty.speed_rpm, coupling.slip_percent),
        run.load.speed_rpm,
        "rpm",
    )
    exponent = fluid.dissipation_diameter_exponent(diameter_mm)
    yield _chart_step(
        ("Dissipation factor", "K", "n_FC", ""),
        run.dissipation,
        run.load.speed_rpm,
        (fluid.EXAMPLE_DISSIPATION_FACTOR, diameter_mm, exponent),
    )


def _chart_step(
    labels: tuple[str, str, str, str],
    chart: ChartValue,
    speed_rpm: float,
    by_diameter: tuple[float, float, float],
) -> Step:
    name, symbol, speed, unit = labels
    origin = {"request": "as given", "estimate": "our estimate"}.get(chart.basis, "from the chart")
    name = f"{name} ({origin})"
    if chart.anchor is None:
        return _step(name, symbol, "{}", (chart.value,), chart.value, unit)
    by_speed = (speed_rpm, chart.anchor.speed_rpm, chart.speed_exponent)
    if chart.from_diameter:
        example, diameter_mm, exponent = by_diameter
        formula = f"{symbol} = {symbol[0]}_0 (A / A_0)^e ({speed} / n_0)^f"
        inputs = (example, diameter_mm, fluid.EXAMPLE_DIAMETER_MM, exponent, *by_speed)
        return _step(name, formula, "{} × ({} / {})^{} × ({} / {})^{}", inputs, chart.value, unit)
    formula = f"{symbol} = {symbol[0]}_0 ({speed} / n_0)^f"
    numbers = "{} × ({} / {})^{}"
    return _step(name, formula, numbers, (chart.anchor.value, *by_speed), chart.value, unit)


def _torque_steps(run: Run) -> Iterator[Step]:
    duty, load = run.duty, run.load
    if load.inertia_kgm2 is not None:
        yield _step(
            "Inertia at the coupling",
            "J = J_LOAD / i² + J_RED" + (" + J_PARTS" if duty.parts else ""),
            "{} / {}² + {}" + (" + {}" if duty.parts else ""),
            (
                duty.load_inertia_kgm2 or 0.0,
                duty.gear_ratio,
                duty.gear_inertia_kgm2,
                load.parts.driven_inertia_kgm2,
            ),
            load.inertia_kgm2,
            "kg m²",
        )
    yield _step(
        "Motor's rated torque",
        "M_MOT = 9550 P_MOT / n_MOT",
        "9550 × {} / {}",
        (duty.motor_power_kw, duty.speed_rpm),
        run.motor_torque_nm,
        "Nm",
    )
    yield _step(
        "Load torque at the gearbox output" + (" (motor's whole power)" if load.assumed else ""),
        "M_LOAD = 9550 P_LOAD / (n_FC / i)",
        "9550 × {} / ({} / {})",
        (load.geared_power_kw, load.speed_rpm, duty.gear_ratio),
        load.geared_torque_nm,
        "Nm",
    )
    yield _step(
        "Load torque at the coupling",
        "M_FC = M_LOAD / (i η)" + (" + M_PARTS" if duty.parts else ""),
        "{} / ({} × {})" + (" + {}" if duty.parts else ""),
        (load.geared_torque_nm, duty.gear_ratio, duty.gear_efficiency, resisting_nm(load.parts)),
        load.torque_nm,
        "Nm",
    )
    yield _step(
        "Power through the coupling",
        "P_2 = M_FC n_FC / 9550",
        "{} × {} / 9550",
        (load.torque_nm, load.speed_rpm),
        load.power_kw,
        "kW",
    )
    yield _step(
        "Accelerating torque" + ("" if run.fill.chamber == "none" else " (our estimate)"),
        f"M_ACC = {run.mean_torque_ratio:g} M_MOT − M_FC",
        "{} × {} − {}",
        (run.mean_torque_ratio, run.motor_torque_nm, load.torque_nm),
        run.accelerating_nm,
        "Nm",
    )


def _running_rise(run: Run) -> Step:
    return _step(
        "Rise in steady running",
        "ΔT_UTS = 2.4 P_2 S / K",
        "2.4 × {} × {} / {}",
        (run.load.power_kw, run.size.coupling.slip_percent, run.dissipation.value),
        run.running_rise_c,
        "°C",
    )


def _printed_steps(run: Run, start: Start) -> Iterator[Step]:
    duty, load = run.duty, run.load
    speed_rpm, inertia_kgm2 = load.speed_rpm, load.inertia_kgm2 or 0.0
    yield _step(
        "Start time",
        "t_ACC = n_FC J / (9.55 M_ACC)",
        "{} × {} / (9.55 × {})",
        (speed_rpm, inertia_kgm2, run.accelerating_nm),
        start.time_s,
        "s",
    )
    torque, numbers = "M_LOAD / i", "{3} / {4}"
    if duty.parts:
        torque, numbers = f"({torque} + M_PARTS)", f"({numbers} + {{5}})"
    torques = (load.geared_torque_nm, duty.gear_ratio, resisting_nm(load.parts))
    yield _step(
        "Heat of a start",
        f"Q_ACC = n_FC / 10⁴ × (J n_FC / 76.5 + {torque} × t_ACC / 8)",
        "{0} / 10⁴ × ({1} × {0} / 76.5 + " + numbers + " × {2} / 8)",
        (speed_rpm, inertia_kgm2, start.time_s, *torques),
        start.heat_kcal,
        "kcal",
    )
    yield _step(
        "Rise in a start",
        "ΔT_ACC = Q_ACC / TC",
        "{} / {}",
        (start.heat_kcal, run.fill.thermal_capacity_kcal_per_c),
        start.rise_c,
        "°C",
    )
    yield _running_rise(run)
    yield _step(
        "Final temperature",
        "T_UTS = T_AMB + ΔT_ACC + ΔT_UTS",
        "{} + {} + {}",
        (duty.ambient_c, start.rise_c, run.running_rise_c),
        start.final_c,
        "°C",
    )
    yield _step(
        "Running time between starts",
        "t_UTS = 10³ Q_ACC / ((ΔT_ACC / 2 + ΔT_UTS) K)",
        "10³ × {} / (({} / 2 + {}) × {})",
        (start.heat_kcal, start.rise_c, run.running_rise_c, run.dissipation.value),
        start.cooling_time_s,
        "s",
    )
    yield _step(
        "Most starts an hour",
        "Z_MAX = 3600 / (t_ACC + t_UTS)",
        "3600 / ({} + {})",
        (start.time_s, start.cooling_time_s),
        start.max_per_hour,
        "1/h",
    )


def _peak_steps(run: Run, start: Start) -> Iterator[Step]:
    duty, capacity = run.duty, run.fill.thermal_capacity_kcal_per_c
    time_constant_s = start.repeated.time_constant_s
    ratio = run.mean_torque_ratio
    yield _step(
        "Slip heat of a start (our model)",
        f"Q_SLIP = {ratio:g} M_MOT (n_MOT − n_FC / 2) (π / 30) t_ACC / 4187",
        "{} × {} × ({} − {} / 2) × (π / 30) × {} / 4187",
        (ratio, run.motor_torque_nm, duty.speed_rpm, run.load.speed_rpm, start.time_s),
        start.slip_heat_kcal,
        "kcal",
    )
    yield _step(
        "Cooling time constant (our model)",
        "τ = 10³ TC / K",
        "10³ × {} / {}",
        (capacity, run.dissipation.value),
        time_constant_s,
        "s",
    )
    running = (duty.ambient_c, run.running_rise_c)
    yield _step(
        "Peak under repeated starts (our model)",
        "T_PEAK = T_AMB + ΔT_UTS + Q_SLIP / TC / (1 − exp(−3600 / (Z τ)))",
        "{} + {} + {} / {} / (1 − exp(−3600 / ({} × {})))",
        (*running, start.slip_heat_kcal, capacity, duty.starts_per_hour, time_constant_s),
        start.peak_c,
        "°C",
    )


def _jam_time(run: Run) -> Step:
    ratio, capacity = run.stall_torque_ratio, run.fill.thermal_capacity_kcal_per_c
    return _step(
        "Time to the limit in a jam (our model)",
        f"t_JAM = max(T_LIMIT − (T_AMB + ΔT_UTS), 0) 4187 TC / ({ratio:g} M_MOT n_MOT π / 30)",
        "max({} − {}, 0) × 4187 × {} / ({} × {} × {} × π / 30)",
        (run.limit_c, run.running_c, capacity, ratio, run.motor_torque_nm, run.duty.speed_rpm),
        run.jam_time_s,
        "s",
    )
