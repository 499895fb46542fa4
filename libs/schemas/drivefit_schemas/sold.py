"""Keep a request for a calculator to the series that a partner sells."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from msgspec.structs import replace

from drivefit_schemas.names import name_key, nearest_names
from drivefit_schemas.partners import SERIES_HEADER
from drivefit_schemas.problems import FieldError, invalid_fields
from drivefit_schemas.ratings import Coupling, FrictionUnit, Ratings
from drivefit_schemas.sizing import SizingDuty
from drivefit_schemas.thermal import ThermalDuty
from drivefit_schemas.timing import TimingRequest
from drivefit_wording.messages import say

T = TypeVar("T")
Product = FrictionUnit | Coupling

# What thermal chooses from when no series is named.
_USUAL_COUPLING = "KRG"


def sold_series(headers: Mapping[str, str]) -> frozenset[str] | None:
    """The `name_key`s of the series that a call is kept to, or None if it is kept to none."""
    listed = headers.get(SERIES_HEADER)
    return frozenset(listed.split(",")) if listed else None


def kept_to(request: T, sold: frozenset[str], ratings: Ratings) -> T:
    """The request with `series` filled in, or a 422 if it asks for what is not sold."""
    everything: tuple[Product, ...] = (*ratings.friction_units, *ratings.couplings)
    sold_names = {each for each in {each.series for each in everything} if name_key(each) in sold}
    products = [each for each in everything if each.series in sold_names]
    if isinstance(request, TimingRequest):
        _check_product(request.product, products)
    elif isinstance(request, SizingDuty | ThermalDuty):
        kind = "fluid_coupling" if isinstance(request, ThermalDuty) else request.kind
        series = _series_of(kind, products)
        _check_series(request.series or (), series)
        if request.product is not None:
            _check_product(request.product, products)
        if not request.series:
            # Beside a product too, since other units are then advised from the series.
            open_choice = isinstance(request, ThermalDuty) and request.product is None
            usual = open_choice and _USUAL_COUPLING in series
            return replace(request, series=(_USUAL_COUPLING,) if usual else series)
    return request


def _kind(product: Product) -> str:
    return product.kind if isinstance(product, FrictionUnit) else "fluid_coupling"


def _series_of(kind: str, products: Sequence[Product]) -> tuple[str, ...]:
    if series := sorted({each.series for each in products if _kind(each) == kind}):
        return tuple(series)
    kinds = tuple(sorted(set(map(_kind, products))))
    detail = say("No `{kind}` is sold here.", kind=kind)
    raise invalid_fields(FieldError("/kind", detail, kinds))


def _check_series(named: Sequence[str], series: tuple[str, ...]) -> None:
    keys = set(map(name_key, series))
    for index, name in enumerate(named):
        if name_key(name) not in keys:
            raise invalid_fields(FieldError(f"/series/{index}", _not_sold(name, series), series))


def _check_product(name: str, products: Sequence[Product]) -> None:
    key = name_key(name)
    if not any(key in (name_key(each.id), name_key(each.designation)) for each in products):
        nearest = tuple(nearest_names(name, (each.id for each in products)))
        series = sorted({each.series for each in products})
        raise invalid_fields(FieldError("/product", _not_sold(name, series), nearest))


def _not_sold(name: str, series: Sequence[str]) -> str:
    return say("`{name}` is not sold here. Choose from {series}.", name=name, series=series or None)
