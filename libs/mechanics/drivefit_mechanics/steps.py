"""One line of a calculation, with its numbers written as the reader writes them."""

import math
import re

from drivefit_mechanics.rounding import rounded
from drivefit_schemas.checks import Step
from drivefit_wording.messages import render
from drivefit_wording.numbers import number_marks

_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_ARGUMENT_COMMA = re.compile(r"(max\([^,]*),")


def step(name: str, formula: str, numbers: str, value: float, unit: str, *terms: float) -> Step:
    """`name` is a message, and `numbers` has a place for each of the terms."""
    written = numbers.format(*map(_term, terms))
    return Step(render(name), _local(formula), _local(written), rounded(value), unit)


def _term(value: float) -> str:
    if not math.isfinite(value):
        return "∞"
    text = f"{rounded(abs(value)):.10g}"
    return f"(−{text})" if value < 0 else text


def _local(text: str) -> str:
    """Where a comma marks decimals, a semicolon parts a function's arguments."""
    mark = number_marks()[0]
    return text if mark == "." else _DECIMAL_POINT.sub(mark, _ARGUMENT_COMMA.sub(r"\1;", text))
