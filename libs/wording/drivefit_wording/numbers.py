"""Figures as a reader of each language writes them."""

import math
from functools import cache

from babel.numbers import get_decimal_symbol, get_group_symbol

from drivefit_wording.units import shown_in
from drivefit_wording.voice import Language, current_voice


@cache
def _marks(lang: Language) -> dict[int, str]:
    return {ord("."): get_decimal_symbol(lang), ord(","): get_group_symbol(lang)}


def figure(value: float, digits: int = 4) -> str:
    """Write a finite number to `digits` significant digits, or whole where it has more."""
    whole = 10**digits - 0.5 <= abs(value) < 1e12
    text = f"{value:,.0f}" if whole else f"{value:.{digits}g}"
    lang = current_voice().lang
    return text if lang == "en" else text.translate(_marks(lang))


def quantity(value: float, unit: str, digits: int = 4, *, bare: bool = False) -> str:
    """Write a metric figure in the voice's units. `bare` leaves the symbol off."""
    shown = shown_in(unit)
    text = figure(shown.of(value), digits) if math.isfinite(value) else "∞"
    return text if bare or not shown.symbol else f"{text} {shown.symbol}"
