"""From a duty to its answer."""

from collections.abc import Iterator

from drivefit_mechanics.confidence import doubts_in
from drivefit_mechanics.findings import PASS, severity_of
from drivefit_mechanics.ranking import Verdict, choose, verdict_of
from drivefit_mechanics.rounding import rounded
from drivefit_schemas.thermal import ThermalAnswer, ThermalDuty, ThermalLoad
from drivefit_thermal.areas import working_areas
from drivefit_thermal.candidate import Writer
from drivefit_thermal.notes import duty_notes
from drivefit_thermal.questions import open_questions
from drivefit_thermal.run import Run
from drivefit_thermal.sizes import Sizes
from drivefit_thermal.trials import Trial, Trials


def select_coupling(duty: ThermalDuty, sizes: Sizes) -> ThermalAnswer:
    trials = Trials(duty, sizes)
    choice = choose(trials.wanted, trials.of, duty.limit, duty.accept)
    writer = Writer(trials)
    shown = [writer.candidate(each, first=each is choice.shown[0]) for each in choice.shown]
    first = choice.shown[0].trial.run
    if duty.explain:
        shown[0].working_areas = working_areas(trials, first)
    return ThermalAnswer(
        catalogue_version=sizes.catalogue_version,
        duty=_reflected(first, sizes),
        verdict=shown[0].verdict,
        recommended=choice.recommended,
        fallback=choice.fallback,
        candidates=shown,
        rejected=choice.rejected,
        notes=[*duty_notes(first), *shown[0].notes],
    )


def quick_verdict(duty: ThermalDuty, sizes: Sizes) -> Verdict:
    trials = Trials(duty, sizes)
    return verdict_of(choose(trials.wanted, trials.of, 1, duty.accept))


def any_passes(duty: ThermalDuty, sizes: Sizes) -> bool:
    return any(_passing(Trials(duty, sizes)))


def sure_units(duty: ThermalDuty, sizes: Sizes) -> Iterator[str]:
    """The sizes that pass and are not sensitive, smallest first, whatever `product` is named."""
    trials = Trials(duty, sizes).of_any_size()
    for trial in _passing(trials):
        if open_questions(trial.run.load):
            return
        if not doubts_in(trial.findings, duty.accept) and not trials.turning_corner(trial, PASS):
            yield trial.product_id


def _passing(trials: Trials) -> Iterator[Trial]:
    for trial in map(trials.of, trials.wanted):
        if severity_of(trial.findings, trials.duty.accept) == PASS:
            yield trial


def _reflected(run: Run, sizes: Sizes) -> ThermalLoad:
    duty, load, drive = run.duty, run.load, run.load.drive
    reflected = ThermalLoad(
        speed_rpm=duty.speed_rpm or rounded(drive.speed_rpm) or 0.0,
        motor_power_kw=duty.motor_power_kw,
        inertia_kgm2=rounded(load.inertia_kgm2),
        load_torque_nm=rounded(load.torque_nm),
        load_power_kw=rounded(load.power_kw),
        starts_per_hour=drive.starts_per_hour,
        ambient_c=drive.ambient_c,
        temperature_limit_c=run.limit_c,
        parts=load.machine.shown_parts() if load.machine else [],
    )
    if drive.motor:
        motor = sizes.motors.figures(drive.motor, duty.motor_power_kw, frame=duty.motor_frame)
        motor.shaft_mm = drive.shaft_mm
        reflected.motor = motor
    return reflected
