"""Write out a coupling that is to be shown."""

from functools import cached_property, partial

from drivefit_mechanics.confidence import add_doubts, confidence_of, deciding
from drivefit_mechanics.findings import STATUS, passed_if_it_fits
from drivefit_mechanics.ranking import Judged
from drivefit_mechanics.rounding import rounded
from drivefit_mechanics.surroundings import OF_THE_SERIES
from drivefit_schemas.checks import Confirmation
from drivefit_schemas.thermal import ThermalCandidate, ThermalFigures, ThermalIntermediates
from drivefit_thermal.notes import candidate_notes
from drivefit_thermal.questions import open_questions
from drivefit_thermal.run import Run
from drivefit_thermal.trace import temperature_trace
from drivefit_thermal.trials import Trial, Trials
from drivefit_thermal.working import working
from drivefit_wording.messages import msg

# The contract's defaults, and a standard motor's shaft, are no estimates.
_NOT_PROVISIONAL = frozenset({"/ambient_c", "/starts_per_hour", "/gear_efficiency", "/motor_frame"})


class Writer:
    """Made for one request: what is the same for all its candidates is worked out once."""

    def __init__(self, trials: Trials) -> None:
        self._trials = trials

    def candidate(self, judged: Judged[Trial], *, first: bool) -> ThermalCandidate:
        trial, run = judged.trial, judged.trial.run
        duty, coupling, chamber = run.duty, run.size.coupling, run.fill.chamber
        notes = candidate_notes(run, {each.id for each in trial.findings if each.severity})
        confirm = self._confirm(judged, find_limits=first and duty.find_limits)
        self._point_to_other_sizes(judged)
        provisional = (
            any(note.code.startswith("estimate_") for note in notes)
            or any(guess.key not in _NOT_PROVISIONAL for guess in trial.guesses)
            or any(each.doubt and each.severity for each in trial.findings)
            or run.load.inertia_kgm2 is None
        )
        trace = None
        if duty.trace and run.start:
            trace = temperature_trace(run.start.repeated, run.limit_c, run.pin_trips)
        return ThermalCandidate(
            product=coupling.id,
            designation=coupling.designation + ("" if chamber == "none" else f" {chamber}"),
            chamber=chamber,
            verdict=STATUS[judged.severity],
            provisional=provisional,
            oil_grade=coupling.oil_grade,
            figures=_figures(run),
            intermediates=_intermediates(run),
            checks=[finding.shown(duty.accept) for finding in trial.findings],
            notes=notes,
            trace=trace,
            working=working(run) if duty.explain else None,
            confidence=confidence_of(confirm, unsure=provisional or bool(trial.guesses)),
            assumptions=[guess.shown() for guess in trial.guesses],
            confirm=confirm,
            maker=coupling.maker,
        )

    def _confirm(self, judged: Judged[Trial], *, find_limits: bool) -> list[Confirmation]:
        trials, trial, severity = self._trials, judged.trial, judged.severity
        size = trial.run.size
        given = partial(trials.severity_with, size)
        confirm = [
            each.with_limit(severity, given) if find_limits else each.asked()
            for each in open_questions(trial.run.load)
        ]
        add_doubts(confirm, trial.findings, trials.duty.accept)
        if not judged.awaits_answers and (corner := trials.turning_corner(trial, severity)):
            at, two_sided = partial(trials.severity_at, size), trials.two_sided_kinds(trial)
            guesses = trial.guesses
            confirm += deciding(severity, guesses, corner, two_sided, at, find_limits=find_limits)
        return confirm

    def _point_to_other_sizes(self, judged: Judged[Trial]) -> None:
        """Only where one can be had for this duty, and passes the check."""
        own = judged.trial.run.size.coupling.size
        for miss in judged.misses:
            passing = [size for size, passed in self._passed if miss.id in passed]
            if miss.id == "oversize":
                if any(size < own for size, passed in self._passed if "power" in passed):
                    miss.saying(msg("Or take a smaller size."))
            elif not (miss.asks_for or miss.id in OF_THE_SERIES) and any(
                size > own for size in passing
            ):
                miss.saying(msg("A larger size passes this check."))

    @cached_property
    def _passed(self) -> list[tuple[int, list[str]]]:
        trials = self._trials.of_any_size()
        return [
            (size.coupling.size, passed_if_it_fits(trials.of(size).findings))
            for size in trials.wanted
        ]


def _figures(run: Run) -> ThermalFigures:
    start = run.start
    return ThermalFigures(
        start_time_s=rounded(start.time_s) if start else None,
        start_heat_kcal=rounded(start.heat_kcal) if start else None,
        start_rise_c=rounded(start.rise_c) if start else None,
        running_rise_c=None if run.stalls else rounded(run.running_rise_c),
        final_temperature_c=rounded(start.final_c) if start else None,
        max_starts_per_hour=rounded(start.max_per_hour) if start else None,
        peak_temperature_c=rounded(start.peak_c) if start else None,
        peak_limited_starts_per_hour=rounded(start.peak_limited_per_hour) if start else None,
        jam_time_s=None if run.stalls else rounded(run.jam_time_s),
        oil_l=run.fill.oil_l,
    )


def _intermediates(run: Run) -> ThermalIntermediates:
    load, start = run.load, run.start
    return ThermalIntermediates(
        slip_percent=run.size.coupling.slip_percent,
        output_speed_rpm=rounded(load.speed_rpm),
        load_speed_rpm=rounded(load.speed_rpm / run.duty.gear_ratio),
        inertia_kgm2=rounded(load.inertia_kgm2),
        motor_torque_nm=rounded(load.drive.torque_nm),
        load_torque_nm=rounded(load.geared_torque_nm),
        transmitted_torque_nm=rounded(load.torque_nm),
        transmitted_power_kw=rounded(load.power_kw),
        mean_start_torque_ratio=run.mean_torque_ratio,
        accelerating_torque_nm=rounded(run.accelerating_nm),
        thermal_capacity_kcal_per_c=run.fill.thermal_capacity_kcal_per_c,
        dissipation_factor=rounded(run.dissipation.value),
        power_limit_kw=rounded(run.power_limit_kw.value),
        cooling_time_s=rounded(start.cooling_time_s) if start else None,
        slip_heat_kcal=rounded(start.slip_heat_kcal) if start else None,
        time_constant_s=rounded(start.repeated.time_constant_s) if start else None,
    )
