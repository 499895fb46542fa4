"""What a note, a title or a description says of a duty, where no column reads it."""

import re
from functools import lru_cache
from typing import Any

from drivefit_enquiries.files.cells import Cell, Styled, text_of
from drivefit_enquiries.reading.headers import is_marked_own, is_unit
from drivefit_wording.spelling import key_of
from drivefit_wording.synonyms.matching import is_commercial, is_total, terms_of

_NUMBER = r"(?<![\w./-])([0-9]{1,9}(?:[.,][0-9]{1,9})?)"
_ANY_NUMBER = re.compile(rf"{_NUMBER}(?![0-9/:-])")
_MASS = re.compile(rf"(?i){_NUMBER} ?(?:kgs?|lbs?|tons?|tonnes?|tonnen|tonnellate)\b")
_TIME = re.compile(rf"{_NUMBER} ?(?:m?s|(?i:secs?|sek|sekunden?|second[a-z]{{0,2}}))\b")
_FIGURE = re.compile(
    rf"{_NUMBER} ?(?:(?i:(?:da|k)?Nm|kW|hp|rpm|v ?dc)|U/min|"
    r"kg ?m[2²]|m/s|m/min|° ?[CF]|(?:[^\W\d]{1,12} ?)?(?:/|per |pro )(?:h|hour|min))\b"
    r"|\b(IP ?[0-6][0-9])\b"
)
_FIGURE_ALONE = re.compile(r"[0-9][0-9.,' ]{0,20}(\D.{0,15})")
_BETWEEN_CLAUSES = re.compile(r"[.,;]\s|\n")
# Beside one of these, any number is a figure of the duty.
_MEASURED = frozenset(
    [
        "shaft",
        "bore",
        "coil",
        "ambient",
        "temperature",
        "factor",
        "start",
        "stop",
        "torque",
        "inertia",
        "speed",
        "quantity",
    ]
)
# These matter with no number, unless the duty has the field.
_CONDITIONS = {
    "hoist": "load_direction",
    "overhauls": "load_direction",
    "vertical": "vertical",
}
_CONDITIONS_IN_WORDS = {
    re.compile(r"(?i)\boverhauling\b"): "load_direction",
    re.compile(r"(?i)oil (?:bath|mist)|in oil|ölbad|bagno d.olio|bain d.huile"): "in_oil",
    re.compile(r"(?i)\batex\b"): "atex",
}
_LONGEST = 2000


def said_in(cell: Cell) -> list[str]:
    """The figures that a cell shows, whatever its header says, and the fields that it hints at."""
    if isinstance(cell, Styled):
        return [f"{cell.value:g}"] if is_unit(cell.format.suffix) else []
    return _said_in(cell[:_LONGEST].strip()) if isinstance(cell, str) and cell else []


@lru_cache(maxsize=256)
def _said_in(text: str) -> list[str]:
    if is_marked_own(text):
        return []
    found = [name for words, name in _CONDITIONS_IN_WORDS.items() if words.search(text)]
    for clause in _BETWEEN_CLAUSES.split(text):
        found += [number or code for number, code in _FIGURE.findall(clause)]
        found += [f"{number} s" for number in _TIME.findall(clause)]
        if not is_commercial(clause):
            # In German a `Hub` is a lift.
            terms = terms_of(re.sub(r"(?i)\bhubs?\b", "", clause))
            found += _MASS.findall(clause) + [_CONDITIONS[n] for n in terms & _CONDITIONS.keys()]
            if terms & _MEASURED and not is_total(clause):
                found += _ANY_NUMBER.findall(clause)
    # One letter may be a label's, as in `12 C`.
    alone = _FIGURE_ALONE.fullmatch(text)
    if not found and alone and len(alone[1].strip()) > 1 and is_unit(alone[1]):
        return [text[: alone.start(1)].strip()]
    return found


def is_news(said: list[str], request: dict[str, Any]) -> bool:
    """A description such as `Fan, 75 kW` may only repeat what was read."""
    if not said:
        return False
    duty = request["duty"]
    mechanism = each if isinstance(each := duty.get("mechanism"), dict) else {}
    values = [*duty, *duty.values(), *mechanism.values(), request.get("quantity")]
    # A time is the same as another time, and not as an inertia of that value.
    values += [f"{text_of(n)} s" for name, n in duty.items() if "time" in name and type(n) is float]
    if mechanism or "parts" in duty:
        values.append("load_direction")
    if mechanism.get("type") == "hoist" or duty.get("load_direction") == "both":
        values.append("vertical")
    known = {key_of(text_of(each)) for each in values if isinstance(each, str | int | float)}
    return not known.issuperset(map(key_of, said))
