"""A designation or an order code as people type it, to a product and its options."""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from heapq import nlargest
from itertools import product

from drivefit_catalogue.catalogue import Catalogue, not_carried, unknown
from drivefit_catalogue.choosing import choose
from drivefit_catalogue.configuring import configure
from drivefit_catalogue.designations import order_text
from drivefit_catalogue.layout import GENERAL
from drivefit_catalogue.offers import Chosen, Offer
from drivefit_catalogue.parsing import plain, read_designation, squashed, take_bores
from drivefit_schemas.catalogue.options import Configuration
from drivefit_schemas.problems import ProblemError, refusal

_DOTTED_CODE = re.compile(r"(?<![0-9.])[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{1,3}\.[0-9]{1,2}(?![0-9.])")
_SUGGESTIONS = 5
# Below this likeness, a code is no near miss.
_LEAST_LIKENESS = 0.6


class Lookup:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._offers = list(catalogue.offers.values())
        self._by_code = {code: offer for offer in self._offers for code in offer.codes}
        self._by_digits: dict[str, set[str]] = defaultdict(set)
        for code in self._by_code:
            for spelling in _spellings(code):
                self._by_digits[spelling].add(code)

    def find(self, typed: str) -> Configuration:
        """Raise a 404 with the nearest valid codes for anything that is not made."""
        text, bores = take_bores(plain(typed))
        offer, spelt = self._product(text)
        given = [*spelt, *bores]
        options = dict(given)
        if clashes := [name for name, value in given if options[name] != value]:
            raise refusal("not-found", f"The code gives {clashes[0]} twice, with two values.")
        # With no /ME, these designations are complete: they are the standard version's.
        if "standard" in offer.choices().get("version", ()):
            options.setdefault("version", "standard")
        try:
            return configure(self._catalogue, offer, options, {})
        except ProblemError as error:
            reasons = " ".join(each.detail for each in error.problem.errors)
            nearest = _mended(offer, options)
            raise refusal("not-found", reasons, suggestions=tuple(nearest)) from None

    def _product(self, text: str) -> tuple[Offer, list[tuple[str, object]]]:
        if not any(each.isalpha() for each in text):
            offer, options = self._order_code(text)
            return offer, list(options.items())
        # A line copied from an order has both the designation and the code.
        code = _DOTTED_CODE.search(text)
        words = text.replace(code[0], " ", 1) if code else text
        if not (found := next(read_designation(words, self._offers), None)):
            self._catalogue.refuse_not_carried(words)
            raise unknown("designation", self._nearest_designations(words))
        offer, options = found
        coded_offer, coded = self._order_code(code[0]) if code else found
        if coded_offer is not offer:
            detail = f"The designation is {offer.id}'s, and the order code {coded_offer.id}'s."
            raise refusal("not-found", detail)
        return offer, [*options.items(), *coded.items()]

    def _order_code(self, text: str) -> tuple[Offer, Chosen]:
        groups = re.findall("[0-9]+", text)
        if len(groups) > 1:
            widths = (2, 2, 3, 2) if len(groups) in (3, 4) else ()
            groups = [
                g.lstrip("0").zfill(w) for g, w in zip(groups, widths, strict=False)
            ] or groups
        digits = "".join(groups)
        codes = sorted(self._by_digits.get(digits, ()))
        if len(codes) == 1:
            offer = self._by_code[codes[0]]
            return offer, offer.codes[codes[0]]
        for each in self._catalogue.store.rows(GENERAL, "not_carried"):
            if each.code_prefix and digits.startswith(tuple(_spellings(each.code_prefix))):
                raise not_carried(each.series, each.title)
        raise unknown("order code", codes or _likeliest(digits, self._by_code))

    def _nearest_designations(self, text: str) -> list[str]:
        offers = self._catalogue.nearest_offers(text)
        spelt = re.fullmatch(r"([^0-9]*)([0-9]*)(.*)", text, re.DOTALL)
        assert spelt, "every text matches"
        nearest: list[str] = []
        for offer in offers:
            # Keep what was typed after the size, where it suits this product.
            if found := next(read_designation(offer.designation + spelt[3], [offer]), None):
                nearest += _mended(*found)[:1]
            elif spelt[2] and int(spelt[2]) == offer.size:
                return _likeliest(text, _whole_designations(offer)) or [offer.designation]
            else:
                nearest.append(offer.designation)
        return nearest


def _spellings(code: str) -> set[str]:
    """The code without its dots, each group with or without its leading zeros."""
    groups = [(group, group.lstrip("0")) for group in code.split(".")]
    return {"".join(each) for each in product(*groups)}


def _likeliest(text: str, known: Iterable[str]) -> list[str]:
    typed = squashed(text)

    def likeness(each: str) -> tuple[float, int]:
        letters = squashed(each)
        in_place = sum(a == b for a, b in zip(typed, letters, strict=False))
        return SequenceMatcher(None, typed, letters).ratio(), in_place

    ranked = nlargest(_SUGGESTIONS, known, key=likeness)
    return [each for each in ranked if likeness(each)[0] >= _LEAST_LIKENESS]


def _whole_designations(offer: Offer) -> list[str]:
    """Every way in which the product is made, but for its bores: a coupling has thousands."""
    groups = [group for group in offer.groups if not any("put_bore" in name for name in group[0])]
    texts = (
        order_text(offer, {name: value for part in parts for name, value in part.items()})
        for parts in product(*groups)
    )
    return list(dict.fromkeys(texts))


def _mended(offer: Offer, options: Chosen) -> list[str]:
    """Valid designations that keep what they can of the options, with near values for the rest."""
    try:
        return [order_text(offer, choose(offer, options, {}).options)]
    except ProblemError as error:
        fault = error.problem.errors[0]
    name = fault.pointer.rpartition("/")[2]
    others = {other: value for other, value in options.items() if other != name}
    if name not in offer.option_names() or not fault.allowed:
        return _mended(offer, others)
    values, typed = list(fault.allowed), options[name]
    if isinstance(typed, int | float):
        values.sort(key=lambda value: abs(float(value) - typed))
    return [_mended(offer, others | {name: value})[0] for value in values[:3]]
