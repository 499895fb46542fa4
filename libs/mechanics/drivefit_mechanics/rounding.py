"""Rounding, for output only."""

import math
from collections.abc import Callable


def rounded(value: float | None) -> float | None:
    """Round to five significant digits or more. What is not finite has no figure.

    >>> rounded(0.26693412), rounded(3_022_975.6), rounded(float("inf"))
    (0.26693, 3022976.0, None)
    """
    if value is None:
        return None
    # An answer holds about a hundred figures, and this ladder is several times quicker than
    # `round` or a format string.
    if value >= 10.0:
        if value < 1e3:
            scale = 1e3 if value < 100.0 else 100.0
        elif value < 1e15:
            scale = 10.0 if value < 1e4 else 1.0
        else:
            return _rounded_slowly(value)
    elif value >= 0.1:
        scale = 1e4 if value >= 1.0 else 1e5
    elif value >= 0.001:
        scale = 1e6 if value >= 0.01 else 1e7
    else:
        return _rounded_slowly(value)
    return (value * scale + 0.5) // 1.0 / scale


def _rounded_slowly(value: float) -> float | None:
    if value == 0.0:
        return 0.0
    return float(f"{value:.5g}") if math.isfinite(value) else None


def rounded_toward(value: float, rounding: Callable[[float], int], digits: int = 5) -> float:
    """Round up or down, to the safe side of a limit. A float's noise is no reason to do either.

    >>> rounded_toward(0.03187, math.floor, 3), rounded_toward(0.1 * 3, math.ceil)
    (0.0318, 0.3)
    """
    if not 1e-200 < value < math.inf:
        return value
    power = math.floor(math.log10(value)) + 1 - digits
    return float(f"{rounding(round(value / 10.0**power, 7))}e{power}")


def spelt(value: float | None) -> str:
    """Write a figure for a message, to four significant digits.

    >>> spelt(151.0871), spelt(3_022_975.6), spelt(None)
    ('151.1', '3,022,976', 'none')
    """
    if value is None or not math.isfinite(value):
        return "none"
    return f"{value:,.0f}" if 9999.5 <= abs(value) < 1e12 else f"{value:.4g}"
