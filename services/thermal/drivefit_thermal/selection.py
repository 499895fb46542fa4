"""From a duty to its answer."""

from msgspec import Struct

from drivefit_mechanics.findings import Finding
from drivefit_mechanics.ranking import choose
from drivefit_mechanics.rounding import rounded
from drivefit_schemas.problems import FieldError, invalid, invalid_fields
from drivefit_schemas.ratings import CouplingRules
from drivefit_schemas.thermal import ThermalAnswer, ThermalDuty, ThermalLoad
from drivefit_thermal.candidate import candidate
from drivefit_thermal.checks import findings_on
from drivefit_thermal.load import Load, load_at
from drivefit_thermal.notes import duty_notes
from drivefit_thermal.run import Run, run_on
from drivefit_thermal.sizes import Size, Sizes


class _Trial(Struct, gc=False):
    product_id: str
    findings: list[Finding]
    run: Run


def select_coupling(duty: ThermalDuty, sizes: Sizes) -> ThermalAnswer:
    _refuse_readings_without_product(duty)
    limit_c = _temperature_limit_c(duty, sizes.rules)
    loads_by_slip: dict[float, Load] = {}

    def try_on_duty(size: Size) -> _Trial:
        slip_percent = size.coupling.slip_percent
        if slip_percent not in loads_by_slip:
            loads_by_slip[slip_percent] = load_at(duty, slip_percent)
        run = run_on(duty, size, loads_by_slip[slip_percent], limit_c)
        return _Trial(size.coupling.id, findings_on(run), run)

    choice = choose(sizes.wanted(duty), try_on_duty, duty.limit, duty.accept)
    shown = [candidate(each.trial.run, each.trial.findings, each.severity) for each in choice.shown]
    first = choice.shown[0].trial.run
    return ThermalAnswer(
        catalogue_version=sizes.catalogue_version,
        duty=_reflected(first),
        verdict=shown[0].verdict,
        recommended=choice.recommended,
        fallback=choice.fallback,
        candidates=shown,
        rejected=choice.rejected,
        notes=[*duty_notes(first), *shown[0].notes],
    )


def _refuse_readings_without_product(duty: ThermalDuty) -> None:
    if duty.product is not None:
        return
    readings = {
        "/power_limit_kw": duty.power_limit_kw,
        "/dissipation_factor": duty.dissipation_factor,
    }
    detail = "A chart reading holds for one size. Name it in `product`."
    if errors := [FieldError(at, detail) for at, value in readings.items() if value is not None]:
        raise invalid_fields(*errors)


def _temperature_limit_c(duty: ThermalDuty, rules: CouplingRules) -> float:
    protection_c = rules.switching_pin_c if duty.switching_pin else rules.fusible_plug_c
    limit_c = min(protection_c, rules.printed_limit_c)
    if duty.ambient_c >= limit_c:
        raise invalid("/ambient_c", f"Must be under the coupling's own limit, {limit_c:g} °C.")
    return limit_c


def _reflected(run: Run) -> ThermalLoad:
    duty, load = run.duty, run.load
    return ThermalLoad(
        speed_rpm=duty.speed_rpm,
        motor_power_kw=duty.motor_power_kw,
        inertia_kgm2=rounded(load.inertia_kgm2),
        load_torque_nm=rounded(load.torque_nm),
        load_power_kw=rounded(load.power_kw),
        starts_per_hour=duty.starts_per_hour,
        ambient_c=duty.ambient_c,
        temperature_limit_c=run.limit_c,
    )
