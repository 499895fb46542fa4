"""The units in ranked order, built once for each version of the catalogue."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate

from drivefit_mechanics.products import ProductIndex, named_series
from drivefit_schemas.checks import Rejected
from drivefit_schemas.problems import invalid
from drivefit_schemas.ratings import FrictionUnit, Ratings
from drivefit_schemas.sizing import SizingDuty
from drivefit_sizing.load import Load
from drivefit_sizing.units import Unit, unit_of

# Keeps a demand that only just exceeds a rating away from the short cut, and with the real check.
_CLEARLY = 1.000001


class Row:
    """Units to choose from, smallest first, and a quick way past those that are too weak."""

    def __init__(self, units: Iterable[Unit]) -> None:
        self.units = sorted(units, key=_rank)
        self._torque_ceilings_nm = list(accumulate(map(_torque_ceiling_nm, self.units), max))
        self._service_ceilings_nm = list(accumulate(map(_service_ceiling_nm, self.units), max))
        self._fail_torque, self._fail_service, self._fail_both = (
            [Rejected(unit.rating.id, checks) for unit in self.units]
            for checks in (("torque",), ("service_factor",), ("torque", "service_factor"))
        )

    def too_weak(self, load: Load) -> list[Rejected]:
        """The first units, as far as each is sure to fail `torque` or `service_factor`."""
        start, stop = load.start, load.stop
        required_nm = max(start.required_nm() if start else 0, stop.required_nm() if stop else 0)
        by_torque = bisect_left(self._torque_ceilings_nm, required_nm)
        by_service = bisect_left(self._service_ceilings_nm, load.service_nm or 0.0)
        if by_torque > by_service:
            return self._fail_both[:by_service] + self._fail_torque[by_service:by_torque]
        return self._fail_both[:by_torque] + self._fail_service[by_torque:by_service]


class Shelf:
    def __init__(self, ratings: Ratings) -> None:
        self.ratings = ratings
        self._index = ProductIndex(ratings)
        self._units = [unit_of(rating, ratings) for rating in ratings.friction_units]
        self._alone = {unit.rating.id: Row([unit]) for unit in self._units}
        self._rows: dict[tuple[str, frozenset[str] | None], Row] = {}
        self._series: dict[str, dict[str, None]] = {}
        for rating in ratings.friction_units:
            self._series.setdefault(rating.kind, {})[rating.series] = None

    def row_for(self, duty: SizingDuty) -> Row:
        """The units that the duty leaves open, or a 422 if it names what cannot serve."""
        kind, series = duty.kind, None
        if duty.series:
            series = named_series(duty.series, self._series[kind], f"the kind `{kind}`")
        if duty.product is not None:
            return self._alone[self._named(duty.product, kind, series).id]
        row = self._rows.get((kind, series))
        if row is None:
            row = self._rows[kind, series] = Row(
                unit
                for unit in self._units
                if unit.rating.kind == kind and (series is None or unit.rating.series in series)
            )
        return row

    def _named(self, name: str, kind: str, series: frozenset[str] | None) -> FrictionUnit:
        product = self._index.find(name)
        if not isinstance(product, FrictionUnit):
            raise invalid("/product", f"{product.id} is a fluid coupling: use /v1/thermal.")
        if product.kind != kind:
            raise invalid("/product", f"{product.id} is a `{product.kind}`, not a `{kind}`.")
        if series is not None and product.series not in series:
            raise invalid("/product", f"{product.id} is not in the `series` given.")
        return product


def _rank(unit: Unit) -> tuple[float, float, str]:
    return unit.weaker.rated_nm, unit.rating.mass_kg or math.inf, unit.rating.id


def _torque_ceiling_nm(unit: Unit) -> float:
    return _CLEARLY * max(side.rated_nm * side.band for side in (unit.clutch, unit.brake) if side)


def _service_ceiling_nm(unit: Unit) -> float:
    return _torque_ceiling_nm(unit) if unit.rating.method == "service_factor" else math.inf
