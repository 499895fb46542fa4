"""One whole version of the data, and the names by which its parts are found."""

import re

from drivefit_catalogue.layout import GENERAL, SERIES, Series
from drivefit_catalogue.offers import Offer, build_offers
from drivefit_catalogue.ratings import build_ratings
from drivefit_catalogue.store import Store
from drivefit_schemas.catalogue.tables import Keyway
from drivefit_schemas.names import name_key, nearest_names
from drivefit_schemas.problems import ProblemError, refusal


class Catalogue:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.ratings = build_ratings(store)
        self.version = self.ratings.catalogue_version
        # By `name_key` of the id, series by series and in rising size.
        self.offers = {name_key(offer.id): offer for offer in build_offers(store)}

    def offers_of(self, series: Series) -> list[Offer]:
        return [offer for offer in self.offers.values() if offer.series is series]

    def offer(self, name: str) -> Offer:
        """Return the product that `name` names, or raise a 404 with the nearest ids."""
        if offer := self.offers.get(name_key(name)):
            return offer
        self.refuse_not_carried(name)
        raise unknown("product", [offer.id for offer in self.nearest_offers(name)])

    def series(self, name: str) -> Series:
        if series := SERIES.get(name_key(name).upper()):
            return series
        self.refuse_not_carried(name)
        raise unknown("series", _nearest_series(name) or list(SERIES))

    def nearest_offers(self, name: str) -> list[Offer]:
        """The sizes of the likeliest series that lie nearest to the size that was typed."""
        typed = re.match(r"\W*([^\W\d_][^\d]{0,9})([0-9]{0,4})", name)
        if not typed or not (likeliest := _nearest_series(typed[1])):
            return []
        offers = self.offers_of(SERIES[likeliest[0]])
        if not typed[2]:
            return offers
        return sorted(offers, key=lambda offer: abs(offer.size - int(typed[2])))[:3]

    def refuse_not_carried(self, name: str) -> None:
        letters = "".join(re.findall(r"[a-z]", name.casefold()))
        for each in self.store.rows(GENERAL, "not_carried"):
            # EC 114/ZD has its size in the middle of the series' name.
            stem, _, ending = each.series.casefold().partition("/")
            if letters in (stem, stem + ending) or re.match(
                rf"\W*{re.escape(stem)}[\W_]*[0-9]", name.casefold()
            ):
                raise not_carried(each.series, each.title)

    def keyway(self, bore_mm: float) -> Keyway | None:
        keyways = self.store.rows(GENERAL, "keyways")
        return next((each for each in keyways if each.over_mm < bore_mm <= each.up_to_mm), None)


def _nearest_series(name: str) -> list[str]:
    # Swapped letters come first: the fluid-coupling catalogue's own cover says KGC.
    swapped = [series for series in SERIES if sorted(series.lower()) == sorted(name_key(name))]
    return swapped or nearest_names(name, SERIES)


def unknown(thing: str, nearest: list[str]) -> ProblemError:
    hint = f"The nearest: {'; '.join(nearest)}." if nearest else "See /v1/catalogue/products."
    return refusal("not-found", f"No such {thing}. {hint}", suggestions=tuple(nearest))


def not_carried(series: str, title: str) -> ProblemError:
    detail = f"The catalogues mention the {series} {title}, but give no data for them."
    return refusal("not-carried", detail)
