"""The working areas of a friction unit and its next sizes."""

from msgspec.structs import replace

from drivefit_mechanics.areas import NEXT_SIZES, area_point
from drivefit_schemas.sizing import AreaPoint, WorkingArea
from drivefit_sizing.load import Load, load_of, with_inertia
from drivefit_sizing.products import Unit
from drivefit_sizing.shelf import rank
from drivefit_sizing.trials import Trials, trial_of

_RATES_PER_HOUR = (1, 3, 10, 30, 60, 120, 300, 600, 1200, 2400, 5000, 10_000)
_INERTIAS_KGM2 = (1e-5, 1e3)
_BOUNDING = frozenset(
    {
        "torque",
        "service_factor",
        "start_time",
        "stop_time",
        "slip_time",
        "work_per_operation",
        "heat_per_hour",
        "life",
        "motor_starts",
        "stop_distance",
        "stop_revolutions",
    }
)


def working_areas(trials: Trials, unit: Unit) -> list[WorkingArea]:
    """The unit's own, then those of the next sizes of its series that the duty leaves open."""
    duty, shelf, own_rate = trials.duty, trials.shelf, trials.load.drive.starts_per_hour
    row = shelf.row_for(duty, trials.load, all_sizes=True)
    series = unit.rating.series
    larger = [e for e in row.units if e.rating.series == series and rank(e) > rank(unit)]
    loads = [
        load_of(replace(duty, starts_per_hour=float(rate)), shelf.ratings, shelf.motors)
        for rate in sorted({*_RATES_PER_HOUR, own_rate})
    ]
    return [_area(each, loads) for each in (unit, *larger[:NEXT_SIZES])]


def _area(unit: Unit, loads: list[Load]) -> WorkingArea:
    points = [point for load in loads if (point := _point(unit, load))]
    return WorkingArea(unit.rating.id, unit.rating.designation, points)


def _point(unit: Unit, load: Load) -> AreaPoint | None:
    # A load that runs away is harder with very little inertia too, so begin where it is easiest.
    low_kgm2, high_kgm2 = _INERTIAS_KGM2
    if load.torques.hanging_nm:
        wait_s = unit.weaker.engage_s + unit.weaker.other_release_s
        low_kgm2 = min(
            max(low_kgm2, load.torques.hanging_nm * wait_s / load.speed_rad_s), high_kgm2
        )
    return area_point(
        load.drive.starts_per_hour,
        lambda inertia_kgm2: trial_of(with_inertia(load, inertia_kgm2), unit).findings,
        (low_kgm2, high_kgm2),
        _BOUNDING,
        load.duty.accept,
    )
