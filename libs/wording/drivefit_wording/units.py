"""Metric units, and the US units that they are shown in."""

from typing import NamedTuple

from drivefit_wording.voice import current_voice

# The exact definitions of the international pound and foot, and of standard gravity.
LB_KG = 0.45359237
FT_M = 0.3048
LBF_N = LB_KG * 9.80665
FT_LB_J = LBF_N * FT_M
BTU_KJ = 1.05505585262


class Shown(NamedTuple):
    """A unit to show a figure in: its size in the metric unit, and its reading at that's zero."""

    symbol: str
    size: float = 1.0
    zero: float = 0.0

    def of(self, value: float) -> float:
        return value / self.size + self.zero


# `K` stands for a difference of temperature, which converts with no offset.
METRIC = {"K": Shown("°C")}
US = {
    "Nm": Shown("lb·ft", FT_LB_J),
    "kg m²": Shown("lb·ft²", LB_KG * FT_M**2),
    "kW": Shown("hp", 550 * FT_LB_J / 1000),
    "kg": Shown("lb", LB_KG),
    "N": Shown("lbf", LBF_N),
    "mm": Shown("in", 25.4),
    "m": Shown("ft", FT_M),
    "m/s": Shown("ft/min", FT_M / 60),
    "kg/m³": Shown("lb/ft³", LB_KG / FT_M**3),
    "J": Shown("ft·lb", FT_LB_J),
    "kJ": Shown("ft·lb", FT_LB_J / 1000),
    "kJ/h": Shown("Btu/h", BTU_KJ),
    "kcal": Shown("Btu", BTU_KJ / 4.1868),
    "l": Shown("US gal", 3.785411784),
    "°C": Shown("°F", 5 / 9, 32),
    "K": Shown("°F", 5 / 9),
}


def shown_in(unit: str) -> Shown:
    """The unit that the current voice shows for a metric one."""
    return (US if current_voice().units == "us" else METRIC).get(unit) or Shown(unit)
