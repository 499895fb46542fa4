"""Read the options out of a designation, however it is spaced, dotted or cased."""

import re
import unicodedata
from collections.abc import Iterator
from typing import get_args

from drivefit_catalogue.offers import Chosen, Offer
from drivefit_schemas.catalogue.options import GffVersion

_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
# Bores are taken out before the separators go, since their decimal mark is not one.
_BORE = re.compile(
    r"(coupling\W*bore|bore|shaft|input|output|[ø⌀∅])(?:\W*bore)?[\s:=_ø⌀∅.-]*"
    r"(fp|0*[1-9][0-9]{0,2}(?:[.,][0-9]+)?)(?![0-9])(?:\s*mm)?"
)
_BORE_OPTIONS = {"couplingbore": "coupling_", "input": "input_", "output": "output_"}
_GFF_VERSIONS = {"aa": "A-A/P"} | {
    _NOT_ALPHANUMERIC.sub("", version.lower()): version for version in get_args(GffVersion)
}
# What may follow the size, with every separator gone. A group is named as its option.
_NFF = re.compile(
    r"(?P<motor_frame>0?[1-9][0-9]{1,2})?(?P<version>[eh]{2})?(?P<feet>b3)?"
    r"(?P<output_flange>b5|b14|u)?(?P<input_flange>b5|b14|u)?"
)
_GRAMMARS = {
    "clutch_brake": re.compile(f"(?P<version>{'|'.join(_GFF_VERSIONS)})?"),
    "clutch": re.compile("(?P<version>me)?"),
    "brake": re.compile("(?:(?P<rectifier>standard|rapid)(?:rectifier)?)?"),
    "fluid_coupling": re.compile(
        "(?P<chamber>cc?)?"
        # The descriptive designation is ours, so its parts may come in any order, once each.
        "(?:(?(2)(?!)|(?P<brake>[df][0-9]{3,4}))|(?(3)(?!)|(?P<switching_pin>sp))"
        "|(?(4)(?!)|(?P<vertical>vertical)))*"
    ),
    "accessory": re.compile(""),
}


def plain(text: str) -> str:
    """Fold letter case and typographic forms, such as full-width digits."""
    return unicodedata.normalize("NFKC", text).casefold()


def squashed(text: str) -> str:
    return _NOT_ALPHANUMERIC.sub("", text.casefold())


def take_bores(text: str) -> tuple[str, list[tuple[str, float | bool]]]:
    """Split off the phrases such as `bore 25 mm`, `Ø25` and `input FP`, as options."""
    found: list[tuple[str, float | bool]] = []
    for word, value in _BORE.findall(text):
        side = _BORE_OPTIONS.get(squashed(word), "")
        if value == "fp":
            found.append((f"{side or 'input_'}pilot_bore", True))
        else:
            found.append((f"{side}bore_mm", float(value.replace(",", "."))))
    return _BORE.sub(" ", text), found


def read_designation(text: str, offers: list[Offer]) -> Iterator[tuple[Offer, Chosen]]:
    """Yield each product that the text spells, with the options that it spells out."""
    letters = squashed(text)
    for offer in offers:
        name = offer.series.name.lower()
        if not letters.startswith(name):
            continue
        size, rest = str(offer.size), letters.removeprefix(name).lstrip("0")
        grammar = _NFF if offer.series.name == "NFF" else _GRAMMARS[offer.series.kind]
        if rest.startswith(size) and (match := grammar.fullmatch(rest.removeprefix(size))):
            spelt = match.groupdict().items()
            yield offer, {name: _value(name, word) for name, word in spelt if word}


def _value(option: str, word: str) -> object:
    if option in ("feet", "switching_pin", "vertical"):
        return True
    if option == "motor_frame":
        return int(word)
    return word if option == "rectifier" else _GFF_VERSIONS.get(word, word.upper())
