"""Figures, messages, formulas and the caller's own words, made ready to print."""

import re
import unicodedata
from decimal import Decimal

from drivefit_gateway.report.view import Style, Text

NO_FIGURE = "–"

# Control characters, line separators, and the two code points that XML forbids.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]+")
# These would reorder the sheet's own words around them.
_DIRECTION_OVERRIDES = re.compile(r"[\u202a-\u202e\u2066-\u2069]")
_CODE = re.compile(r"`([^`]+)`")
_SCRIPT = re.compile(r"([_^][A-Za-z0-9]+(?:[,.][a-z0-9]+)?)")
_SCRIPT_STYLES: dict[str, Style] = {"_": "sub", "^": "sup"}


def printable(words: str) -> str:
    words = _UNPRINTABLE.sub(" ", _DIRECTION_OVERRIDES.sub("", words))
    return unicodedata.normalize("NFC", words)


def plain(words: str) -> Text:
    return [("plain", printable(words))]


def strong(words: str) -> Text:
    return [("strong", printable(words))]


def message(words: str) -> Text:
    """A service's message, whose field names come between backticks."""
    pieces = _CODE.split(printable(words))
    return [("code" if index % 2 else "plain", each) for index, each in enumerate(pieces) if each]


def formula(words: str) -> Text:
    """A service's formula, in which `t_slip` has a subscript and `x^e` a power."""
    return [
        (_SCRIPT_STYLES[each[0]], each[1:]) if index % 2 else ("plain", each)
        for index, each in enumerate(_SCRIPT.split(words))
        if each
    ]


def number(value: float, digits: int = 4) -> str:
    """Whole digits are never rounded away."""
    size = abs(value)
    words = f"{size:.{digits}g}"
    if 9999.5 <= size < 1e12:
        decimals = max(digits - len(str(int(size))), 0)
        words = f"{round(size, decimals):,.15g}"
    elif 1e-7 <= size < 1e-4:
        words = f"{Decimal(words):f}"
    return f"−{words}" if value < 0 else words


def quantity(value: float | None, unit: str, digits: int = 4) -> str:
    if value is None:
        return NO_FIGURE
    spaced = {"": "", "°": "°", "1/h": "\u00a0/h"}.get(unit, f"\u00a0{unit}")
    return number(value, digits) + spaced
