"""The API's names in a customer's words. A name that is not listed is spelt out as it is."""

from collections.abc import Mapping
from typing import Any

from drivefit_gateway.report.text import printable, quantity

# Enough to give back a caller's number, or a service's, digit for digit.
AS_GIVEN = 12

_UNITS = {
    "_kj_per_hour": "kJ/h",
    "_m_s": "m/s",
    "_rpm": "rpm",
    "_kgm2": "kg m²",
    "_kgm3": "kg/m³",
    "_kg": "kg",
    "_nm": "Nm",
    "_kw": "kW",
    "_kcal": "kcal",
    "_mm2": "mm²",
    "_mm": "mm",
    "_ms": "ms",
    "_vac": "VAC",
    "_vdc": "VDC",
    "_va": "VA",
    "_deg": "°",
    "_a": "A",
    "_c": "°C",
    "_j": "J",
    "_l": "litres",
    "_m": "m",
    "_n": "N",
    "_s": "s",
}
_FIELDS = {
    "accept": "Warnings accepted",
    "ambient": "Ambient temperature",
    "changeover": "Delay of the control",
    "chamber": "Delay chamber",
    "heat": "Heat an hour",
    "jam_time": "Time to the limit in a jam",
    "life_cycles": "Life of the linings, cycles",
    "max_start_time": "Longest start allowed",
    "max_start_torque_ratio": "Most starting torque, × rated",
    "max_stop_time": "Longest stop allowed",
    "min_life_cycles": "Least life wanted, cycles",
    "min_transformer": "Smallest transformer",
    "min_cable_section": "Thinnest cable",
    "max_cable_length": "Longest cable",
    "min_load_torque": "Load torque when empty",
    "oil": "Largest oil fill",
    "peak_limited_starts_per_hour": "Most starts per hour, by the peak",
    "product": "Unit to verify",
    "running_rise": "Rise in steady running",
    "start_load_torque": "Load against a start",
    "start_rise": "Rise in a start",
    "start_slip": "Slip time on a start",
    "start_work": "Friction work of a start",
    "stop_inertia": "Inertia on a stop",
    "stop_load_torque": "Load against a stop",
    "stop_revolutions": "Revolutions to stop",
    "stop_slip": "Slip time on a stop",
    "stop_work": "Friction work of a stop",
    "unloaded_stop_time": "Stop time when empty",
}
_CHECKS = {
    "ambient": "Ambient temperature",
    "boost_permitted": "Boost voltage",
    "boost_range": "Boost time",
    "chamber": "Delay chamber",
    "commands": "Program",
    "delay_range": "Delay setting",
    "fail_safe": "Safety on power loss",
    "heat_per_hour": "Heat an hour",
    "holding": "Holding torque",
    "life": "Life of the linings",
    "low_speed": "Lowest speed",
    "overlap": "Delay against overlap",
    "oversize": "Power reserve",
    "service_factor": "Torque × service factor",
    "unloaded_stop": "Stop when empty",
}
_MIN_MAX = {"min": "least", "max": "most"}


def field_label(name: str) -> tuple[str, str]:
    """The words for a field, and its unit."""
    suffix = next((each for each in _UNITS if name.endswith(each)), "")
    stem = name.removesuffix(suffix)
    words = " ".join(_MIN_MAX.get(word, word) for word in stem.split("_"))
    return _FIELDS.get(stem, words.capitalize()), _UNITS.get(suffix, "")


def check_label(check_id: str) -> str:
    return _CHECKS.get(check_id, check_id.replace("_", " ").capitalize())


def value_words(value: object, unit: str = "", digits: int = AS_GIVEN) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return quantity(value, unit, digits)
    if isinstance(value, tuple | list):
        return ", ".join(value_words(each, unit, digits) for each in value)
    return printable(str(value)).replace("_", " ")


def pairs(fields: Mapping[str, Any], *left_out: str, digits: int = 4) -> list[tuple[str, str]]:
    """Each field that has a value, as its label and that value with its unit."""
    found = []
    for name, value in fields.items():
        if value is not None and name not in left_out:
            label, unit = field_label(name)
            found.append((label, value_words(value, unit, digits)))
    return found
