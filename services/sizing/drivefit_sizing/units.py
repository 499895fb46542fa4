"""A product's ratings with the gaps filled by our estimates, worked out once for a catalogue."""

from msgspec import Struct

from drivefit_mechanics import coils
from drivefit_mechanics.estimates import friction as estimates
from drivefit_schemas.checks import Basis
from drivefit_schemas.ratings import FrictionUnit, Ratings, SideRating


class Side(Struct, frozen=True, gc=False):
    """A unit's clutch or its brake."""

    rated_nm: float
    basis: Basis
    # How far beyond `rated_nm` a demand only warns.
    band: float
    # T: what can be counted on, the rated torque less its tolerance.
    torque_nm: float
    static_nm: float
    engage_s: float
    # With boost, or with a brake's rapid rectifier.
    hastened_engage_s: float
    # How long the other side takes to let go first, where no control board says otherwise.
    other_release_s: float


class Unit(Struct, frozen=True, gc=False):
    rating: FrictionUnit
    clutch: Side | None
    brake: Side | None
    # The side with the lower rated torque, by which the unit is ranked.
    weaker: Side
    inertia_kgm2: float
    work_kj: float
    work_basis: Basis
    heat_kj_per_hour: float
    heat_basis: Basis


def unit_of(rating: FrictionUnit, ratings: Ratings) -> Unit:
    clutch = _side(rating.clutch, rating.brake, rating, ratings) if rating.clutch else None
    brake = _side(rating.brake, rating.clutch, rating, ratings) if rating.brake else None
    weaker = min((side for side in (clutch, brake) if side), key=lambda side: side.rated_nm)
    return Unit(
        rating,
        clutch,
        brake,
        weaker,
        rating.inertia_kgm2 or 0.0,
        rating.work_per_operation_kj or estimates.work_per_operation_kj(weaker.rated_nm),
        "catalogue" if rating.work_per_operation_kj else "estimate",
        rating.heat_kj_per_hour or estimates.heat_kj_per_hour(weaker.rated_nm),
        "catalogue" if rating.heat_kj_per_hour else "estimate",
    )


def _side(side: SideRating, other: SideRating | None, unit: FrictionUnit, ratings: Ratings) -> Side:
    static_nm = side.static_torque_nm or side.dynamic_torque_nm or 0.0
    if side.dynamic_torque_nm:
        rated_nm, band = side.dynamic_torque_nm, 1.0
    elif unit.spring_applied:
        rated_nm, band = estimates.BRAKE_DYNAMIC_SHARE * static_nm, 1.0
    else:
        share = estimates.CLUTCH_DYNAMIC_SHARE
        rated_nm, band = share * static_nm, 1 / share

    engage_ms = hastened_ms = coils.engage_ms(side)
    if unit.method == "motor_brake":
        # Its catalogue prints a time for each size and a general one; the longer is taken.
        engage_ms = max(engage_ms, ratings.brake_response_ms["standard"])
        hastened_ms = max(side.rapid_engage_ms or engage_ms, ratings.brake_response_ms["rapid"])
    elif unit.boost_rated:
        hastened_ms = coils.engage_ms(side, coils.full_boost_ms(side))
    return Side(
        rated_nm,
        "catalogue" if side.dynamic_torque_nm else "estimate",
        band,
        rated_nm * (1 - unit.torque_tolerance),
        static_nm,
        engage_ms / 1000,
        hastened_ms / 1000,
        coils.release_ms(other) / 1000 if other else 0.0,
    )
