"""The working areas of a coupling and its next sizes."""

from msgspec.structs import replace

from drivefit_mechanics.areas import NEXT_SIZES, area_point
from drivefit_mechanics.findings import Finding
from drivefit_mechanics.guesses import AS_GUESSED
from drivefit_schemas.sizing import AreaPoint, WorkingArea
from drivefit_thermal.checks import findings_on
from drivefit_thermal.run import Run, run_on
from drivefit_thermal.trials import Trials

_RATES_PER_HOUR = (0.5, 1, 2, 3, 5, 10, 20, 30, 60, 120)
_INERTIAS_KGM2 = (1e-3, 1e5)
_BOUNDING = frozenset({"start_time", "temperature", "peak_temperature", "starts_per_hour"})


def working_areas(trials: Trials, run: Run) -> list[WorkingArea]:
    own, others = run.size.coupling, trials.of_any_size()
    larger = [
        size
        for size in others.wanted
        if size.coupling.series == own.series and size.coupling.size > own.size
    ]
    return [_area(each) for each in (run, *[others.of(size).run for size in larger[:NEXT_SIZES]])]


def _area(run: Run) -> WorkingArea:
    rates = sorted({*_RATES_PER_HOUR, run.load.drive.starts_per_hour})
    points = [point for rate in rates if (point := _point(run, float(rate)))]
    return WorkingArea(run.size.coupling.id, run.size.coupling.designation, points)


def _point(run: Run, rate: float) -> AreaPoint | None:
    drive = replace(run.load.drive, starts_per_hour=rate)

    def findings_with(inertia_kgm2: float) -> list[Finding]:
        load = replace(run.load, drive=drive, inertia_kgm2=inertia_kgm2)
        return findings_on(run_on(load, run.size, AS_GUESSED))

    return area_point(rate, findings_with, _INERTIAS_KGM2, _BOUNDING, run.duty.accept)
