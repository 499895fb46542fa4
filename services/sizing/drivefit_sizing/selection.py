"""From a duty and the ratings to the whole answer."""

from collections.abc import Iterator

from msgspec.structs import replace

from drivefit_mechanics.confidence import doubts_in
from drivefit_mechanics.findings import PASS
from drivefit_mechanics.ranking import Choice, Verdict, choose, verdict_of
from drivefit_mechanics.rounding import rounded
from drivefit_schemas.sizing import ReflectedDuty, SizingAnswer, SizingDuty
from drivefit_sizing.areas import working_areas
from drivefit_sizing.candidate import Writer, bare
from drivefit_sizing.load import Load
from drivefit_sizing.notes import duty_notes, none_fits
from drivefit_sizing.products import Unit
from drivefit_sizing.questions import open_questions
from drivefit_sizing.shelf import Shelf
from drivefit_sizing.trials import Trial, Trials


def size(duty: SizingDuty, shelf: Shelf) -> SizingAnswer:
    trials = Trials(duty, shelf)
    choice = _choice(trials, duty.limit)
    writer = Writer(trials)
    candidates = [writer.candidate(each, first=each is choice.shown[0]) for each in choice.shown]
    first = candidates[0]
    if duty.explain:
        first.working_areas = working_areas(trials, choice.shown[0].trial.unit)
    notes = duty_notes(trials.load)
    if first.verdict == "fail" and not (duty.product or duty.series):
        notes.append(none_fits(trials.load, choice.shown[0].misses))
    return SizingAnswer(
        catalogue_version=shelf.ratings.catalogue_version,
        duty=_reflected_duty(trials.load),
        verdict=first.verdict,
        recommended=choice.recommended,
        fallback=choice.fallback,
        candidates=candidates,
        rejected=trials.row.for_other_frames + choice.rejected,
        notes=notes + first.notes,
    )


def outline(duty: SizingDuty, shelf: Shelf) -> SizingAnswer:
    """The verdicts of `size`, with nothing written out: for a selection that has more to try."""
    trials = Trials(duty, shelf)
    choice = _choice(trials, duty.limit)
    candidates = [bare(each) for each in choice.shown]
    return SizingAnswer(
        catalogue_version=shelf.ratings.catalogue_version,
        duty=_reflected_duty(trials.load),
        verdict=candidates[0].verdict,
        recommended=choice.recommended,
        fallback=choice.fallback,
        candidates=candidates,
        rejected=trials.row.for_other_frames + choice.rejected,
        notes=[],
    )


def quick_verdict(duty: SizingDuty, shelf: Shelf) -> Verdict:
    return verdict_of(_choice(Trials(duty, shelf), 1))


def any_passes(duty: SizingDuty, shelf: Shelf) -> bool:
    return any(_passing(Trials(duty, shelf)))


def sure_units(duty: SizingDuty, shelf: Shelf) -> Iterator[str]:
    """The units that pass and are not sensitive, smallest first, whatever `product` is named."""
    trials = Trials(replace(duty, product=None), shelf)
    if open_questions(trials.load):
        return
    for trial in map(trials.of, _passing(trials)):
        doubts = doubts_in(trial.findings, duty.accept)
        if not doubts and trials.turning_corner(trial.unit, PASS) is None:
            yield trial.product_id


def _passing(trials: Trials) -> Iterator[Unit]:
    return filter(trials.passes, trials.row.units[len(trials.row.too_weak(trials.load)) :])


def _choice(trials: Trials, limit: int) -> Choice[Trial]:
    row = trials.row
    return choose(row.units, trials.of, limit, trials.duty.accept, row.too_weak(trials.load))


def _reflected_duty(load: Load) -> ReflectedDuty:
    duty, drive, start, stop = load.duty, load.drive, load.start, load.stop
    first = start or stop
    reflected = ReflectedDuty(
        kind=duty.kind,
        speed_rpm=duty.speed_rpm or rounded(drive.speed_rpm) or 0.0,
        starts_per_hour=drive.starts_per_hour,
        inertia_kgm2=rounded(first.inertia_kgm2) if first and load.inertia_given else None,
        stop_inertia_kgm2=rounded(stop.inertia_kgm2) if stop and load.inertia_given else None,
        load_torque_nm=rounded(load.torques.steady_nm),
        load_direction=load.direction,
        start_load_torque_nm=rounded(start.against_nm) if start else None,
        stop_load_torque_nm=rounded(stop.against_nm) if stop else None,
        motor_torque_nm=rounded(drive.rated_nm),
        start_time_allowed_s=rounded(start.allowed_s) if start else None,
        stop_time_allowed_s=rounded(stop.allowed_s) if stop else None,
        changeover_ms=duty.changeover_ms,
        parts=load.machine.shown_parts() if load.machine else [],
    )
    if drive.motor and duty.motor_power_kw:
        reflected.motor = load.motors.figures(
            drive.motor,
            duty.motor_power_kw,
            frame=duty.motor_frame,
            inertia_kgm2=duty.motor_inertia_kgm2,
            start_torque_nm=duty.motor_start_torque_nm,
        )
    return reflected
