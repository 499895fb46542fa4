"""Write out a unit that is to be shown: its checks, its figures, and how sure they are."""

import math
from functools import partial

from drivefit_mechanics.confidence import add_doubts, confidence_of, deciding, doubts_in
from drivefit_mechanics.findings import STATUS, passed_if_it_fits
from drivefit_mechanics.ranking import Judged
from drivefit_mechanics.rounding import rounded
from drivefit_mechanics.surroundings import OF_THE_SERIES
from drivefit_schemas.checks import Confirmation
from drivefit_schemas.sizing import PrintedFigures, SizingCandidate, SizingFigures
from drivefit_sizing import cycle as cycles
from drivefit_sizing import stops
from drivefit_sizing.cycle import Cycle, Engagement
from drivefit_sizing.load import Load
from drivefit_sizing.notes import unit_notes
from drivefit_sizing.printed import printed_figures
from drivefit_sizing.products import Unit
from drivefit_sizing.questions import open_questions
from drivefit_sizing.trials import Trial, Trials, two_sided_kinds
from drivefit_sizing.working import speed_trace, working
from drivefit_wording.messages import msg

_LARGER = msg("Or take a larger unit.")


class Writer:
    """Made for one request: what is the same for all its candidates is written once."""

    def __init__(self, trials: Trials) -> None:
        self._trials = trials
        self._questions = open_questions(trials.load)
        self._assumptions = [guess.shown() for guess in trials.load.guesses]

    def candidate(self, judged: Judged[Trial], *, first: bool) -> SizingCandidate:
        load, trial = self._trials.load, judged.trial
        duty, unit, cycle = load.duty, trial.unit, trial.cycle
        confirm = self._confirm(judged, find_limits=first and duty.find_limits)
        assumptions = self._assumptions + unit.assumptions
        unsure = bool(assumptions or confirm or (duty.accept and doubts_in(trial.findings, ())))
        for miss in judged.misses:
            if not (miss.asks_for or miss.id in OF_THE_SERIES) and self._larger_passes(
                unit, miss.id
            ):
                miss.saying(_LARGER)
        return SizingCandidate(
            product=trial.product_id,
            designation=unit.rating.designation,
            verdict=STATUS[judged.severity],
            provisional=unsure,
            figures=_figures(load, unit, cycle),
            printed=printed_figures(load, unit, unit.ratings),
            checks=[finding.shown(duty.accept) for finding in trial.findings],
            notes=unit_notes(load, unit, cycle),
            working=working(load, unit, cycle) if duty.explain else None,
            trace=speed_trace(load, unit, cycle) if duty.explain else None,
            confidence=confidence_of(confirm, unsure=unsure),
            assumptions=assumptions,
            confirm=confirm,
            maker=unit.rating.maker,
        )

    def _confirm(self, judged: Judged[Trial], *, find_limits: bool) -> list[Confirmation]:
        trials, unit, severity = self._trials, judged.trial.unit, judged.severity
        confirm = []
        for each in self._questions:
            given = partial(trials.severity_with, unit)
            confirm.append(each.with_limit(severity, given) if find_limits else each.asked())
        add_doubts(confirm, judged.trial.findings, trials.duty.accept)
        if not judged.awaits_answers and (corner := trials.turning_corner(unit, severity)):
            guesses, at = trials.guesses(unit), partial(trials.severity_at, unit)
            two_sided = two_sided_kinds(trials.load, severity)
            confirm += deciding(severity, guesses, corner, two_sided, at, find_limits=find_limits)
        return confirm

    def _larger_passes(self, unit: Unit, id: str) -> bool:
        """Whether a larger unit that the duty leaves open, and that fits, passes the check."""
        trials, own_nm = self._trials, unit.weaker.rated_nm
        for other in reversed(trials.shelf.row_for(trials.duty, trials.load, all_sizes=True).units):
            if other.weaker.rated_nm <= own_nm:
                break
            if id in passed_if_it_fits(trials.of(other).findings):
                return True
        return False


def bare(judged: Judged[Trial]) -> SizingCandidate:
    rating = judged.trial.unit.rating
    return SizingCandidate(
        product=rating.id,
        designation=rating.designation,
        verdict=STATUS[judged.severity],
        provisional=True,
        figures=SizingFigures(None),
        printed=PrintedFigures(),
        checks=[],
        notes=[],
    )


def _figures(load: Load, unit: Unit, cycle: Cycle) -> SizingFigures:
    start, stop = cycle.start, cycle.stop
    required_nm = max(start.required_nm if start else 0.0, stop.required_nm if stop else 0.0)
    figures = SizingFigures(rounded(required_nm))
    if stop and load.duty.holding_only and unit.rating.brake:
        figures.wait_before_start_ms = unit.rating.brake.release_ms
        figures.wait_before_cut_ms = rounded(1000 * stop.wait_s)
    if not load.inertia_given:
        figures.peak_speed_rpm = None if load.can_overhaul else rounded(cycle.peak_speed_rpm)
        return figures
    if start:
        figures.start_slip_s = rounded(start.slip_s)
        figures.start_time_s = rounded(start.time_s)
        figures.start_work_j = rounded(start.work_j)
    if stop:
        _add_stop(figures, load, unit, stop)
    figures.peak_speed_rpm = rounded(cycle.peak_speed_rpm)
    figures.max_starts_per_hour = rounded(cycles.max_starts_per_hour(load, unit, cycle))
    if not load.duty.holding_only:
        figures.heat_kj_per_hour = rounded(cycles.heat_kj_per_hour(load, unit, cycle))
        if unit.rating.total_work_mj and figures.heat_kj_per_hour is not None:
            figures.life_cycles = rounded(cycles.life_cycles(load, unit, cycle))
    return figures


def _add_stop(figures: SizingFigures, load: Load, unit: Unit, stop: Engagement) -> None:
    angle_rad = stops.described(load, stop).angle_rad
    figures.stop_slip_s = rounded(stop.slip_s)
    figures.stop_time_s = rounded(stop.time_s)
    figures.stop_work_j = rounded(stop.work_j)
    figures.stop_revolutions = rounded(angle_rad / math.tau)
    if empty := stops.unloaded(load, stop):
        figures.unloaded_stop_time_s = rounded(stop.wait_s + empty.slip_s)
    if load.machine is None or not (mm_per_rad := 1000 * load.travel_m_per_rad):
        return
    scatter_rad = stops.scatter_rad(load, unit, stop)
    figures.stop_distance_mm = rounded(mm_per_rad * angle_rad)
    figures.stop_scatter_mm = rounded(mm_per_rad * scatter_rad)
    if load.machine.expansion and (deg_per_rad := load.machine.expansion.turn_deg_per_rad):
        figures.stop_distance_deg = rounded(deg_per_rad * angle_rad)
        figures.stop_scatter_deg = rounded(deg_per_rad * scatter_rad)
    if load.torques.hanging_nm:
        figures.drop_mm = rounded(mm_per_rad * stops.drop_rad(load, unit, stop))
