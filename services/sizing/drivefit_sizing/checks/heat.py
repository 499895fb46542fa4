"""Will the linings, and a brake's motor, stand the heat and the wear?"""

import math

from drivefit_mechanics.estimates.friction import HEAT_BAND
from drivefit_mechanics.findings import FAIL, PASS, WARN, Finding, at_least, at_most, exceeds
from drivefit_schemas.checks import Basis
from drivefit_sizing.checks.registry import check, unrated
from drivefit_sizing.cycle import Cycle, heat_kj_per_hour, life_cycles
from drivefit_sizing.load import Load
from drivefit_sizing.units import Unit

_ENDLESS = "A slip that never ends burns the linings. Take a larger unit."


@check(when=lambda load: load.inertia_given)
def work_per_operation(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    work_kj = cycle.greater_work_j / 1000
    advice = (
        "One engagement puts {value} kJ into the linings, and the limit is {limit} kJ. Take a "
        "larger unit, or lessen the speed or the inertia."
    )
    if work_kj == math.inf:
        advice = _ENDLESS
    basis = unit.work_basis
    return at_most("work_per_operation", work_kj, unit.work_kj, "kJ", basis, advice, HEAT_BAND)


@check(when=lambda load: load.inertia_given)
def heat_per_hour(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    heat, limit = heat_kj_per_hour(load, cycle), unit.heat_kj_per_hour
    advice = (
        "The linings take {value} kJ/h, and the limit is {limit} kJ/h. Start less often (see "
        "`max_starts_per_hour`), lessen the speed or the inertia, or take a larger unit."
    )
    if heat == math.inf:
        advice = _ENDLESS
    finding = at_most("heat_per_hour", heat, limit, "kJ/h", unit.heat_basis, advice, HEAT_BAND)
    if finding.severity == FAIL and unit.heat_basis == "catalogue":
        one_side = cycle.greater_work_j * load.duty.starts_per_hour / 1000
        if not exceeds(one_side, limit):
            finding.severity = WARN
            finding.advice = (
                "Clutch and brake together take {value} kJ/h. Each alone is within {limit} kJ/h, "
                "but the catalogue does not say if that is for a side or for the housing. Ask the "
                "maker, or start less often (see `max_starts_per_hour`)."
            )
    return finding


@check(when=lambda load: load.duty.min_life_cycles)
def life(load: Load, unit: Unit, cycle: Cycle) -> Finding | None:
    total_work_mj, wanted = unit.rating.total_work_mj, load.duty.min_life_cycles or 0.0
    if total_work_mj is None:
        advice = "No life is printed for this unit. Ask the maker, or take an NFF, which has one."
        return unrated("life", None, "cycles", advice)
    if not load.inertia_given:
        return None
    advice = (
        "The linings last {value} cycles, and {limit} are asked for. Take a larger unit, or lessen "
        "the speed or the inertia."
    )
    return at_least("life", life_cycles(total_work_mj, cycle), wanted, "cycles", "request", advice)


@check(when=lambda load: load.duty.no_load_starts_per_hour)
def motor_starts(load: Load, unit: Unit, cycle: Cycle) -> Finding | None:
    """ω0 ξ γ (DC-S catalogue, choosing the brake). A factor that cannot be had is at most 1."""
    duty = load.duty
    xi, gamma = load.motor_start_factors()
    limit = (duty.no_load_starts_per_hour or 0.0) * (1 if xi is None else xi) * (gamma or 1)
    basis: Basis = "request" if duty.load_factor and duty.inertia_factor else "estimate"
    advice = (
        "Under this load the motor allows {limit} starts an hour, not {value}. Start less often, "
        "or take a motor with more starting torque or a higher no-load rate."
    )
    finding = at_most("motor_starts", duty.starts_per_hour, limit, "1/h", basis, advice)
    return None if finding.severity == PASS and None in (xi, gamma) else finding
