"""The units that a header or a cell may carry, as engineers write them.

Such spellings mean different things for different quantities: `lb-ft` is a force times a length
and `lb-ft²` a mass times an area, and `1/min` counts turns. So each quantity has its own list.
The factors are the exact definitions, and the tests hold them against pint.
"""

import math
from dataclasses import dataclass

from msgspec import Struct

from drivefit_gateway.batches.spelling import key_of

_G = 9.80665
_POUND_KG = 0.45359237
_FOOT_M = 0.3048


class Unit(Struct, frozen=True, gc=False):
    scale: float
    zero: float = 0.0

    def converted(self, value: float) -> float:
        if self.scale == 1 and not self.zero:
            return value
        # So that 0.07 daNm is 0.7 Nm, and not the float next to it.
        return float(f"{(value - self.zero) * self.scale:.12g}")


SAME = Unit(1)


@dataclass(frozen=True, eq=False)
class Quantity:
    noun: str
    examples: str
    # By `key_of` the spelling, into the field's own unit. The key "" is for no unit at all.
    units: dict[str, Unit]


def _spelt(scales: dict[str, float]) -> dict[str, float]:
    return {key_of(each): scale for names, scale in scales.items() for each in names.split("|")}


def _times(first: dict[str, float], second: dict[str, float]) -> dict[str, float]:
    return {a + b: x * y for a, x in first.items() for b, y in second.items()}


def _quantity(noun: str, examples: str, scales: dict[str, float], own: float = 1) -> Quantity:
    return Quantity(noun, examples, {key: Unit(scale / own) for key, scale in scales.items()})


_LENGTHS = _spelt(
    {
        "m|metres|meters": 1,
        "cm": 0.01,
        "mm": 0.001,
        "in|inch|inches": 0.0254,
        "ft|foot|feet": _FOOT_M,
    }
)
_AREAS = {f"{key}2": scale**2 for key, scale in _LENGTHS.items()} | {
    f"sq{key}": scale**2 for key, scale in _LENGTHS.items()
}
_MASSES = _spelt(
    {
        "kg": 1,
        "g": 0.001,
        "t": 1000,
        "lb|lbs|lbm": _POUND_KG,
        "oz": _POUND_KG / 16,
        "slug": _POUND_KG * _G / _FOOT_M,
    }
)
_FORCES = _spelt(
    {
        "N": 1,
        "daN": 10,
        "kN": 1000,
        "kgf|kp|kg": _G,
        "lbf|lb|lbs|pound|pounds": _POUND_KG * _G,
        "ozf|oz": _POUND_KG * _G / 16,
    }
)
_TORQUES = _times(_LENGTHS, _FORCES) | _times(_FORCES, _LENGTHS)
# Some read mN as a metre-newton and others as a millinewton.
del _TORQUES["mn"]
_TORQUES |= _spelt({"mNm": 0.001})
_INERTIAS = _times(_MASSES, _AREAS) | _times(_TORQUES, _spelt({"s²|sec²": 1}))
# WK² and GD² are a weight times an area.
_WEIGHT_AREAS = {key: scale / _G for key, scale in _times(_FORCES, _AREAS).items()} | _times(
    _MASSES, _AREAS
)
_TIMES = _spelt({"s|sec|secs|second|seconds": 1, "ms|msec|milliseconds": 0.001, "min|minutes": 60})
_SPEEDS = {
    "|rpm|1/min|/min|min⁻¹|r/min|rev/min|U/min|tr/min|giri/min": 1,
    "rps|rev/s|r/s": 60,
    "rad/s|rad s⁻¹|rad_s": 30 / math.pi,
}
_POWERS = {
    "kW": 1,
    "W": 0.001,
    "MW": 1000,
    "hp|bhp|horsepower": 0.55 * _FOOT_M * _POUND_KG * _G,
    "PS|CV|ch": 0.075 * _G,
}
_RATES: dict[str, float] = {
    "/h|1/h|h⁻¹|/hr|1/hr|/hour|1/hour|starts/h|starts/hour|cycles/h": 1,
    "/min|1/min|min⁻¹|/minute|starts/min|cycles/min": 60,
}
_DEGREES = {
    **dict.fromkeys(("c", "degc", "celsius"), SAME),
    **dict.fromkeys(("f", "degf", "fahrenheit"), Unit(5 / 9, 32)),
    **dict.fromkeys(("k", "kelvin"), Unit(1, 273.15)),
}

INERTIA = _quantity("an inertia", "kg·m², kg·cm², lb-ft² or lb-in-s²", _INERTIAS)
WK2 = _quantity("WK²", "lb-ft², lb-in² or kg·m²", _WEIGHT_AREAS)
GD2 = _quantity("GD²", "kg·m², kgf·m² or N·m²", _WEIGHT_AREAS, own=4)
RATIO = _quantity("a ratio", "% or none", _spelt({"|1|i|ratio": 1, "%|percent": 0.01}))

# A field's name ends in its unit.
BY_ENDING = {
    "_rpm": _quantity("a speed of rotation", "rpm, 1/min or rad/s", _spelt(_SPEEDS)),
    "_kgm2": INERTIA,
    "_nm": _quantity("a torque", "Nm, daNm, kgf·m, lb-ft or lb-in", _TORQUES),
    "_kw": _quantity("a power", "kW, W, hp or PS", _spelt(_POWERS)),
    "_s": _quantity("a time", "s, ms or min", _TIMES),
    "_ms": _quantity("a time", "ms or s", _TIMES, own=0.001),
    "_mm": _quantity("a length", "mm, cm or in", _LENGTHS, own=0.001),
    "_m": _quantity("a length", "m or ft", _LENGTHS),
    "_mm2": _quantity("an area", "mm² or in²", _AREAS, own=0.001**2),
    "_n": _quantity("a force", "N, daN, kN, kgf or lbf", _FORCES),
    "_c": Quantity("a temperature", "°C, °F or K", _DEGREES),
    "_per_hour": _quantity("a rate", "1/h or 1/min", _spelt(_RATES)),
    "_cycles": _quantity("a count", "cycles", _spelt({"|cycles|operations": 1})),
    "_vac": _quantity("an AC voltage", "V", _spelt({"|V|VAC": 1})),
    "_vdc": _quantity("a DC voltage", "V", _spelt({"|V|VDC": 1})),
    "_va": _quantity("an apparent power", "VA or kVA", _spelt({"VA": 1, "kVA": 1000})),
}


def measured_by(key: str) -> Quantity | None:
    """A quantity that has this unit."""
    return next((each for each in BY_ENDING.values() if key in each.units), None)
