"""Filter the products, and hand them out a page at a time."""

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode

from drivefit_catalogue.catalogue import Catalogue
from drivefit_catalogue.layout import BOARD, SERIES
from drivefit_catalogue.offers import Offer
from drivefit_catalogue.products import product_summary
from drivefit_schemas.catalogue.products import ProductPage, ProductQuery, ProductSummary
from drivefit_schemas.problems import FieldError, ProblemError, invalid, invalid_fields

_SERIES_ORDER = {name: place for place, name in enumerate(SERIES)}
_POSITION = re.compile(f"({'|'.join(SERIES)}):([0-9]{{1,3}})")


class Listing:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._products = [(o, product_summary(catalogue, o)) for o in catalogue.offers.values()]

    def page(self, query: ProductQuery) -> ProductPage:
        series, after = self._series(query), _position(query.cursor)
        found = [
            product
            for offer, product in self._products
            if product.series in series
            and (_SERIES_ORDER[product.series], product.size) > after
            and _meets(offer, product, query)
        ]
        items = tuple(found[: query.limit])
        cursor = _cursor(items[-1]) if len(found) > query.limit else None
        return ProductPage(items, cursor, self._catalogue.version)

    def _series(self, query: ProductQuery) -> set[str]:
        if query.series is None:
            return set(SERIES) if query.kind else set(SERIES) - {BOARD}
        try:
            return {self._catalogue.series(name).name for name in query.series.split(",")}
        except ProblemError as error:
            raise invalid_fields(FieldError("/series", str(error), tuple(SERIES))) from None


def _meets(offer: Offer, product: ProductSummary, query: ProductQuery) -> bool:
    side = product.clutch or product.brake
    torque_nm = side and (side.dynamic_torque_nm or side.static_torque_nm)
    return (
        query.kind in (None, product.kind)
        and (query.min_torque_nm or 0) <= (torque_nm or 0)
        and (product.max_speed_rpm is None or (query.speed_rpm or 0) <= product.max_speed_rpm)
        and (query.bore_mm is None or offer.takes_bore(query.bore_mm))
        and query.motor_frame in (None, *offer.choices().get("motor_frame", ()))
    )


def _cursor(last: ProductSummary) -> str:
    """A place in the order, not a count, so that a size added meanwhile shifts no page."""
    return urlsafe_b64encode(f"{last.series}:{last.size}".encode()).decode().rstrip("=")


def _position(cursor: str | None) -> tuple[int, int]:
    if not cursor:
        return 0, 0
    try:
        found = _POSITION.fullmatch(urlsafe_b64decode(cursor + "==").decode())
    except ValueError:
        found = None
    if not found:
        raise invalid("/cursor", "Not a cursor of ours. Pass `next_cursor` on as it came.")
    return _SERIES_ORDER[found[1]], int(found[2])
