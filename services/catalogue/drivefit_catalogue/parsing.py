"""Read the options out of a designation, however it is spaced, dotted or cased."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import get_args

from drivefit_catalogue.designations import untranslated
from drivefit_catalogue.offers import Chosen, Offer
from drivefit_schemas.catalogue.options import GffVersion, Requirements

_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
# Bores are taken out before the separators go, since their decimal mark is not one.
_BORE = re.compile(
    r"(coupling\W*bore|bore|shaft|input|output|[ø⌀∅])(?:\W*bore)?[\s:=_ø⌀∅.-]*"
    r"(fp|0*[1-9][0-9]{0,2}(?:[.,][0-9]+)?)(?![0-9])(?:\s*mm)?"
)
_BORE_OPTIONS = {"couplingbore": "coupling_", "input": "input_", "output": "output_"}
# A coupling's two bores as a nameplate has them, after its size: `KRG 12 C 42/38`.
_BORE_PAIR = re.compile(
    r"([a-z][\W_]*[0-9]{1,3}(?:[\W_]*cc?[\W_ø]*|[\W_ø]+))"
    r"(fp|[1-9][0-9]{1,2})\s*[/x×–-]\s*ø?\s*(fp|[1-9][0-9]{1,2})(?![0-9])(?:\s*mm)?"
)
_PROTECTION = re.compile(r"(?<![a-z])ip ?([0-6x][0-9x]k?)(?![a-z0-9])")
_COIL_VOLTAGE = re.compile(
    r"(?<![a-z0-9.])([1-9][0-9]{0,2}(?:\.[0-9]+)?) ?v(?: ?(?:d\.?c|c\.?c)\.?|=)?(?![a-z~]| ac)"
)
_GFF_VERSIONS = {"aa": "A-A/P"} | {
    _NOT_ALPHANUMERIC.sub("", version.lower()): version for version in get_args(GffVersion)
}
# What may follow the size, with every separator gone. A group is named as its option.
_NFF = re.compile(
    r"(?P<motor_frame>0?[1-9][0-9]{1,2})?(?P<version>[eh]{2})?(?P<feet>b3)?"
    r"(?P<output_flange>b5|b14|u)?(?P<input_flange>b5|b14|u)?"
)
_BRAKE = "(?:frame(?P<motor_frame>[0-9]{1,3}))?(?:(?P<rectifier>standard|rapid)(?:rectifier)?)?"
_GRAMMARS = {
    "clutch_brake": re.compile(f"(?P<version>{'|'.join(_GFF_VERSIONS)})?"),
    "clutch": re.compile("(?P<version>me)?"),
    "brake": re.compile(_BRAKE),
    "fluid_coupling": re.compile(
        "(?P<chamber>cc?)?"
        # The descriptive designation is ours, so its parts may come in any order, once each.
        "(?:(?(2)(?!)|(?P<brake>[df][0-9]{3,4}))|(?(3)(?!)|(?P<switching_pin>sp)))*"
    ),
    "accessory": re.compile(""),
}


def plain(text: str) -> str:
    """Fold letter case, typographic forms such as full-width digits, and an order line's words."""
    return untranslated(unicodedata.normalize("NFKC", text).casefold())


@lru_cache(1024)
def squashed(text: str) -> str:
    return _NOT_ALPHANUMERIC.sub("", text.casefold())


def take_requirements(text: str) -> tuple[str, Requirements]:
    """Split off what may be made on request: `IP54`, `48 V DC` and `vertical`."""
    protection, voltage = _PROTECTION.search(text), _COIL_VOLTAGE.search(text)
    requires = Requirements(
        protection=f"IP{protection[1].upper()}" if protection else None,
        coil_voltage_vdc=float(voltage[1]) if voltage else None,
        vertical="vertical" in text,
    )
    rest = _COIL_VOLTAGE.sub(" ", _PROTECTION.sub(" ", text, 1), 1)
    return rest.replace("vertical", " ", 1), requires


def with_named_sides(text: str) -> str:
    return _BORE_PAIR.sub(r"\1 input \2 output \3 ", text, 1)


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
        name = squashed(offer.series.name)
        if not letters.startswith(name):
            continue
        size, rest = str(offer.size), letters.removeprefix(name).lstrip("0")
        if rest.startswith(size) and (match := _grammar(offer).fullmatch(rest.removeprefix(size))):
            spelt = match.groupdict().items()
            yield offer, {name: _value(offer, name, word) for name, word in spelt if word}


def _grammar(offer: Offer) -> re.Pattern[str]:
    if offer.series.added and offer.series.kind != "fluid_coupling":
        return re.compile(f"(?P<maker_version>{'|'.join(_maker_versions(offer))})?{_BRAKE}")
    return _NFF if offer.series.name == "NFF" else _GRAMMARS[offer.series.kind]


def _maker_versions(offer: Offer) -> dict[str, object]:
    return {squashed(str(each)): each for each in offer.choices().get("maker_version", ())}


def _value(offer: Offer, option: str, word: str) -> object:
    if option in ("feet", "switching_pin"):
        return True
    if option == "maker_version":
        return _maker_versions(offer)[word]
    if option == "motor_frame":
        return int(word)
    return word if option == "rectifier" else _GFF_VERSIONS.get(word, word.upper())
