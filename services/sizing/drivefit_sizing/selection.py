"""From a duty and the ratings to the whole answer."""

from msgspec import Struct

from drivefit_mechanics.findings import STATUS, Finding
from drivefit_mechanics.ranking import Judged, choose
from drivefit_mechanics.rounding import rounded
from drivefit_schemas.sizing import (
    ReflectedDuty,
    SizingAnswer,
    SizingCandidate,
    SizingDuty,
    SizingFigures,
)
from drivefit_sizing import cycle as cycles
from drivefit_sizing.checks import checks_for
from drivefit_sizing.contradictions import refuse_contradictions
from drivefit_sizing.cycle import Cycle, cycle_of
from drivefit_sizing.load import Load, load_of
from drivefit_sizing.notes import NONE_FITS, duty_notes, make_provisional, unit_notes
from drivefit_sizing.printed import printed_figures
from drivefit_sizing.shelf import Shelf
from drivefit_sizing.units import Unit
from drivefit_sizing.working import speed_trace, working


class _Trial(Struct, gc=False):
    product_id: str
    findings: list[Finding]
    unit: Unit
    cycle: Cycle


def size(duty: SizingDuty, shelf: Shelf) -> SizingAnswer:
    refuse_contradictions(duty)
    row = shelf.row_for(duty)
    load = load_of(duty, shelf.ratings)
    checks = checks_for(load)

    def try_on_duty(unit: Unit) -> _Trial:
        cycle = cycle_of(load, unit)
        findings = [finding for check in checks if (finding := check(load, unit, cycle))]
        return _Trial(unit.rating.id, findings, unit, cycle)

    choice = choose(row.units, try_on_duty, duty.limit, duty.accept, row.too_weak(load))
    notes = duty_notes(load)
    provisional = make_provisional(notes)
    candidates = [_candidate(each, load, shelf, provisional) for each in choice.shown]
    if candidates[0].verdict == "fail" and not (duty.product or duty.series):
        notes.append(NONE_FITS)
    return SizingAnswer(
        shelf.ratings.catalogue_version,
        _reflected_duty(load),
        candidates[0].verdict,
        choice.recommended,
        choice.fallback,
        candidates,
        choice.rejected,
        notes + candidates[0].notes,
    )


def _candidate(
    judged: Judged[_Trial], load: Load, shelf: Shelf, provisional: bool
) -> SizingCandidate:
    duty, trial = load.duty, judged.trial
    unit, cycle = trial.unit, trial.cycle
    notes = unit_notes(load, unit, cycle)
    return SizingCandidate(
        trial.product_id,
        unit.rating.designation,
        STATUS[judged.severity],
        provisional or make_provisional(notes),
        _figures(load, unit, cycle),
        printed_figures(load, unit, shelf.ratings),
        [finding.shown(duty.accept) for finding in trial.findings],
        notes,
        working(load, unit, cycle) if duty.explain else None,
        speed_trace(load, cycle) if duty.explain else None,
    )


def _figures(load: Load, unit: Unit, cycle: Cycle) -> SizingFigures:
    start, stop = cycle.start, cycle.stop
    required_nm = max(start.required_nm if start else 0.0, stop.required_nm if stop else 0.0)
    figures = SizingFigures(rounded(required_nm))
    if not load.inertia_given:
        figures.peak_speed_rpm = None if load.can_overhaul else rounded(cycle.peak_speed_rpm)
        return figures
    if start:
        figures.start_slip_s = rounded(start.slip_s)
        figures.start_time_s = rounded(start.time_s)
        figures.start_work_j = rounded(start.work_j)
    if stop:
        figures.stop_slip_s = rounded(stop.slip_s)
        figures.stop_time_s = rounded(stop.time_s)
        figures.stop_work_j = rounded(stop.work_j)
        figures.stop_revolutions = rounded(cycles.stop_revolutions(load, stop))
        figures.unloaded_stop_time_s = rounded(cycles.unloaded_stop_time_s(load, stop))
    figures.peak_speed_rpm = rounded(cycle.peak_speed_rpm)
    figures.heat_kj_per_hour = rounded(cycles.heat_kj_per_hour(load, cycle))
    figures.max_starts_per_hour = rounded(cycles.max_starts_per_hour(unit, cycle))
    if unit.rating.total_work_mj and figures.heat_kj_per_hour is not None:
        figures.life_cycles = rounded(cycles.life_cycles(unit.rating.total_work_mj, cycle))
    return figures


def _reflected_duty(load: Load) -> ReflectedDuty:
    duty, start, stop = load.duty, load.start, load.stop
    first = start or stop
    return ReflectedDuty(
        duty.kind,
        duty.speed_rpm,
        duty.starts_per_hour,
        rounded(first.inertia_kgm2) if first and load.inertia_given else None,
        rounded(stop.inertia_kgm2) if stop and load.inertia_given else None,
        rounded(load.steady_nm),
        load.direction,
        rounded(start.against_nm) if start else None,
        rounded(stop.against_nm) if stop else None,
        rounded(load.motor_nm),
        rounded(start.allowed_s) if start else None,
        rounded(stop.allowed_s) if stop else None,
        duty.changeover_ms,
    )
