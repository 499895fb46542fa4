"""Find the product or the series that a request names."""

from collections.abc import Collection, Sequence

from drivefit_schemas.names import name_key, nearest_names
from drivefit_schemas.problems import FieldError, invalid_fields
from drivefit_schemas.ratings import Coupling, FrictionUnit, Ratings
from drivefit_wording.messages import say


class ProductIndex:
    def __init__(self, ratings: Ratings) -> None:
        products: list[FrictionUnit | Coupling] = [*ratings.friction_units, *ratings.couplings]
        self._by_key = {name_key(product.id): product for product in products}
        self._by_id = {product.id: product for product in products}

    def find(self, name: str) -> FrictionUnit | Coupling:
        """Return the product, of whatever kind, or raise a 422 at `/product`."""
        if product := self._by_id.get(name) or self._by_key.get(name_key(name)):
            return product
        nearest = nearest_names(name, self._by_id)
        if nearest:
            hint = say("The nearest are {names}.", names=", ".join(nearest))
        else:
            hint = say("Ids look like `nff-09`.")
        detail = say("No such product. {hint} /v1/catalogue/products lists them all.", hint=hint)
        raise invalid_fields(FieldError("/product", detail, tuple(nearest)))


def named_series(names: Sequence[str], offered: Collection[str], what: str) -> frozenset[str]:
    """Return the series as the catalogue spells them, or raise a 422 at the first unknown one."""
    by_key = {name_key(series): series for series in offered}
    for index, name in enumerate(names):
        if name_key(name) not in by_key:
            detail = say(
                "Not a series of {what}. Choose from {names}.", what=what, names=", ".join(offered)
            )
            raise invalid_fields(FieldError(f"/series/{index}", detail, tuple(offered)))
    return frozenset(by_key[name_key(name)] for name in names)
