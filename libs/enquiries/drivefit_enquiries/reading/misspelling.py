"""Catch what was meant as part of a duty. To pass over it would size for a lighter one."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from drivefit_enquiries.files.cells import Cell, Styled
from drivefit_enquiries.reading.fields import FIELDS, REFERENCE, Field
from drivefit_enquiries.reading.headers import is_unit, names_and_units, split_unit, unit_key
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
# Ordinary words, at the end of a name that has no brackets.
_ALSO_WORDS = ("in", "min", "ch", "va", "operations", "cycles", "feet", "foot", "second", "hours")
# Such as `S/N` and `P/N`.
_INITIALS = re.compile(r"[A-Z]/[A-Z]\.?")
_PLURAL = re.compile(r"\w\((?:s|n|e)\)$")
_FIGURE_IN_PROSE = re.compile(
    r"(?<![\w./-])([0-9]{1,9}(?:[.,][0-9]{1,9})?) ?(?:m?s|sec|sek|seconds?|(?:da|k)?Nm|kW|hp|rpm|"
    r"U/min|kg ?m[2²]|kg|m/s|m/min|° ?[CF]|(?:[^\W\d]{1,12} ?)?(?:/|per |pro )(?:h|hour|min))\b"
    r"|\b(IP ?[0-6][0-9])\b"
)
_FIGURE_ALONE = re.compile(r"[0-9][0-9.,' ]{0,20}(\D.{0,15})")
_LONGEST_PROSE = 2000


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
    return any(
        len(unit) > 1 and unit not in _ALSO_WORDS and bracket is None
        for _, unit in names_and_units(header)
    )


@lru_cache(maxsize=1024)
def looks_like_a_field(header: str) -> bool:
    if is_commercial(header):
        return False
    if has_unit(header) or has_keyword(header):
        return True
    name = split_unit(header)[0]
    return not _ORDINARY.fullmatch(key_of(name)) and bool(nearest_field(name, _DECIDING, _ALIKE))


def figures_in(cell: Cell) -> list[str]:
    """The figures with an engineering unit that a cell shows, whatever its header says."""
    if isinstance(cell, Styled):
        return [f"{cell.value:g}"] if is_unit(cell.format.suffix) else []
    return _figures_in_text(cell[:_LONGEST_PROSE].strip()) if isinstance(cell, str) else []


@lru_cache(maxsize=256)
def _figures_in_text(text: str) -> list[str]:
    found = [number or code for number, code in _FIGURE_IN_PROSE.findall(text)]
    if found:
        return [] if text.startswith("#") or is_commercial(text) else found
    # One letter may be a label's, as in `12 C`.
    alone = _FIGURE_ALONE.fullmatch(text)
    if alone and len(alone[1].strip()) > 1 and is_unit(alone[1]):
        return [text[: alone.start(1)].strip()]
    return []
