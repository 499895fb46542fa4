"""A cycle written out for a calculation sheet: formulas with their numbers, and the speed curve."""

import math
from collections.abc import Iterator
from typing import Literal

from drivefit_mechanics.inertia import RAD_S_PER_RPM
from drivefit_mechanics.rounding import rounded, spelt
from drivefit_schemas.checks import Step
from drivefit_schemas.sizing import SpeedPoint
from drivefit_sizing import cycle as cycles
from drivefit_sizing.cycle import Cycle, Engagement
from drivefit_sizing.load import NM_RPM_PER_KW, RPM_PER_RAD_S, Load
from drivefit_sizing.units import Unit

_Phase = Literal["start_wait", "start_slip", "running", "stop_wait", "stop_slip", "end"]


def working(load: Load, unit: Unit, cycle: Cycle) -> list[Step]:
    steps = list(_load_steps(load))
    for name, engagement in (("start", cycle.start), ("stop", cycle.stop)):
        if engagement:
            steps += _torque_steps(name, load, unit, engagement)
            if load.inertia_given and engagement.work_j < math.inf:
                steps += _slip_steps(name, engagement)
    if load.inertia_given and cycle.total_work_j < math.inf:
        steps += _heat_steps(load, unit, cycle)
    return steps


def _step(name: str, formula: str, numbers: str, value: float, unit: str, *terms: float) -> Step:
    words = [f"({spelt(term)})" if term < 0 else spelt(term + 0.0) for term in terms]
    return Step(name, formula, numbers.format(*words), rounded(value), unit)


def _load_steps(load: Load) -> Iterator[Step]:
    duty = load.duty
    if load.motor_nm and duty.motor_power_kw:
        terms = (float(NM_RPM_PER_KW), duty.motor_power_kw, duty.speed_rpm)
        yield _step("Motor torque", "M_m = 9552 P / n", "{} × {} / {}", load.motor_nm, "Nm", *terms)
    if load.service_nm is not None and duty.kind != "brake":
        terms = (load.service_factor, load.steady_nm, load.motor_nm or 0.0)
        name, formula = "Torque with the service factor", "K · max(M_L, M_m)"
        yield _step(name, formula, "{} × max({}, {})", load.service_nm, "Nm", *terms)


def _torque_steps(name: str, load: Load, unit: Unit, it: Engagement) -> Iterator[Step]:
    demand, side = it.demand, it.side
    formula = "A, negative where the load helps"
    yield _step(f"Load against a {name}", formula, "{}", demand.against_nm, "Nm", demand.against_nm)
    if (factor := cycles.applied_speed_factor(load, unit)) > 1 and name == "start":
        yield _step("Speed factor", "K_n, from the maker's table; else 1", "{}", factor, "", factor)
    yield _step(
        f"Torque required to {name}",
        "M = max(0, K_n J Δn / (9.55 t_allowed) + A)",
        "max(0, {} × {} × {} / ({} × {}) + {})",
        it.required_nm,
        "Nm",
        factor,
        demand.inertia_kgm2,
        demand.speed_change_rpm,
        RPM_PER_RAD_S,
        demand.allowed_s,
        demand.against_nm,
    )
    if side.basis == "estimate":
        formula, terms = (
            "T = estimated share × M_s",
            (side.torque_nm / side.static_nm, side.static_nm),
        )
    else:
        formula, terms = (
            "T = (1 − tolerance) × M_rated",
            (side.torque_nm / side.rated_nm, side.rated_nm),
        )
    yield _step(f"Torque counted on to {name}", formula, "{} × {}", side.torque_nm, "Nm", *terms)


def _slip_steps(name: str, it: Engagement) -> Iterator[Step]:
    demand, torque_nm = it.demand, it.side.torque_nm
    if own_kgm2 := it.inertia_kgm2 - demand.inertia_kgm2:
        terms = [demand.inertia_kgm2, own_kgm2]
        formula = "J = J_load + J_unit"
        yield _step(f"Inertia on a {name}", formula, "{} + {}", it.inertia_kgm2, "kg m²", *terms)
    formula, terms = "t_wait = t_changeover + t_engage", [it.wait_s - it.engage_s, it.engage_s]
    yield _step(f"Wait before a {name}", formula, "{} + {}", it.wait_s, "s", *terms)
    formula, numbers, terms = "ω = π Δn / 30", "π × {} / 30", [demand.speed_change_rpm]
    if it.gain_rad_s:
        formula, numbers = f"{formula} + M_L t_wait / J", numbers + " + {} × {} / {}"
        terms += [demand.runaway_nm, it.wait_s, it.inertia_kgm2]
    yield _step(f"Slip speed on a {name}", formula, numbers, it.slip_rad_s, "rad/s", *terms)
    terms = [it.inertia_kgm2, it.slip_rad_s, torque_nm, demand.against_nm]
    formula, numbers = "t_slip = J ω / (T − A)", "{} × {} / ({} − {})"
    yield _step(f"Slip time on a {name}", formula, numbers, it.slip_s, "s", *terms)
    formula, numbers = "W = ½ J ω² · T / (T − A)", "0.5 × {0} × {1}² × {2} / ({2} − {3})"
    yield _step(f"Friction work of a {name}", formula, numbers, it.work_j, "J", *terms)
    formula = "t = t_wait + t_slip"
    yield _step(f"Time to {name}", formula, "{} + {}", it.time_s, "s", it.wait_s, it.slip_s)


def _heat_steps(load: Load, unit: Unit, cycle: Cycle) -> Iterator[Step]:
    heat = cycles.heat_kj_per_hour(load, cycle)
    terms = (cycle.total_work_j, load.duty.starts_per_hour)
    yield _step("Heat an hour", "Q = ΣW z / 1000", "{} × {} / 1000", heat, "kJ/h", *terms)
    if (total_mj := unit.rating.total_work_mj) and cycle.greater_work_j:
        life, terms = cycles.life_cycles(total_mj, cycle), (total_mj, cycle.greater_work_j)
        yield _step("Life of the linings", "W_t / W", "{} × 10⁶ / {}", life, "cycles", *terms)


def speed_trace(load: Load, cycle: Cycle) -> list[SpeedPoint] | None:
    """A start, a short run and a stop. The run is not to scale: it lasts half as long as they."""
    if not load.inertia_given or cycle.total_work_j == math.inf:
        return None
    start, stop, running_rpm = cycle.start, cycle.stop, load.duty.speed_rpm
    legs: list[tuple[_Phase, float, float]] = []
    if start:
        initial_rpm = load.duty.initial_speed_rpm
        legs.append(("start_wait", initial_rpm, start.wait_s))
        legs.append(("start_slip", initial_rpm - start.gain_rad_s / RAD_S_PER_RPM, start.slip_s))
    legs.append(("running", running_rpm, sum(it.time_s for it in (start, stop) if it) / 2))
    if stop:
        legs.append(("stop_wait", running_rpm, stop.wait_s))
        legs.append(("stop_slip", stop.slip_rad_s / RAD_S_PER_RPM, stop.slip_s))
    legs.append(("end", 0.0 if stop else running_rpm, 0.0))
    points, time_s = [], 0.0
    for phase, speed_rpm, lasts_s in legs:
        points.append(SpeedPoint(rounded(time_s) or 0.0, rounded(speed_rpm) or 0.0, phase))
        time_s += lasts_s
    return points
