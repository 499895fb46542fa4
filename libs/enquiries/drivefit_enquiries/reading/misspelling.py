"""Catch what was meant as part of a duty. To pass over it would size for a lighter one."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from drivefit_enquiries.reading.fields import FIELDS, REFERENCE, Field
from drivefit_enquiries.reading.headers import is_unit, names_and_units, split_unit, unit_key
from drivefit_wording.quantities import BY_ENDING
from drivefit_wording.spelling import key_of
from drivefit_wording.synonyms.matching import has_keyword, is_commercial

# A reference changes no answer, and comes back under any name.
_DECIDING = [each for each in FIELDS if each is not REFERENCE]
_RELEASED = [each for each in _DECIDING if each.is_released]
# How like a field's name a header must be to be a slip of the hand, and to be worth a warning.
_A_SLIP, _ALIKE = 0.85, 0.8
# Headers of an ordinary enquiry that happen to be close to a field's name.
_ORDINARY = re.compile(
    "accepted|controller|drive|driven|motorname|option|part|production|revision|supplier|time|"
    "quality|prefix|preferred|status|owner|tower|lower|source|fraction|function|section"
)
# Units that no field has.
_OTHER_UNITS = ("h", "hours", "j", "kj", "kjperh", "bar", "mpers2", "radpers2", "°", "n.m")
_OF_MACHINES = ("_s", "_nm", "_kw", "_rpm", "_m_s", "_c")
# Ordinary words, at the end of a name that has no brackets.
_ALSO_WORDS = ("in", "min", "ch", "va", "operations", "cycles", "feet", "foot", "second", "hours")
# Such as `S/N` and `P/N`.
_INITIALS = re.compile(r"[A-Z]/[A-Z]\.?")
_PLURAL = re.compile(r"\w\((?:s|n|e)\)$")
_ONE_LETTER_UNIT = re.compile(r"(?:^V|\s[smVt°])$")


def nearest_field(text: str, fields: Iterable[Field], likeness: float) -> Field | None:
    known = {
        key_of(prefix + name): field
        for field in reversed(list(fields))
        for name in (field.stem, field.name)
        for prefix in ("", f"{field.section}_")
    }
    near = get_close_matches(key_of(text), known, 1, likeness)
    return known[near[0]] if near else None


@lru_cache(maxsize=1024)
def misspelt_field(header: str) -> Field | None:
    name = split_unit(header)[0]
    return None if _ORDINARY.fullmatch(key_of(name)) else nearest_field(name, _RELEASED, _A_SLIP)


def has_unit(header: str) -> bool:
    bracket = split_unit(header)[1]
    if bracket is not None and not _PLURAL.search(header):
        return is_unit(bracket) or unit_key(bracket) in _OTHER_UNITS
    if _INITIALS.fullmatch(header):
        return False
    if _ONE_LETTER_UNIT.search(header):
        return True
    return any(
        len(unit) > 1 and unit not in _ALSO_WORDS and bracket is None
        for _, unit in names_and_units(header)
    )


def is_exempt(header: str) -> bool:
    """A price, a lead time or a shipping weight, unless its unit is a machine's."""
    units = [unit_key(unit) for _, unit in names_and_units(header) if unit_key(unit)]
    is_technical = any(unit in BY_ENDING[end].units for unit in units for end in _OF_MACHINES)
    return is_commercial(header) and not (is_technical and has_unit(header))


@lru_cache(maxsize=1024)
def looks_like_a_field(header: str) -> bool:
    if is_exempt(header):
        return False
    if has_unit(header) or has_keyword(header):
        return True
    name = split_unit(header)[0]
    return not _ORDINARY.fullmatch(key_of(name)) and bool(nearest_field(name, _DECIDING, _ALIKE))
