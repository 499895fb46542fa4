"""A quantity's unit, read from the ending of its name."""

_UNITS = {
    "a": "A",
    "c": "°C",
    "db": "dB",
    "deg": "°",
    "engler_at_50_c": "°E",
    "hz": "Hz",
    "j": "J",
    "kcal": "kcal",
    "kcal_per_c": "kcal/°C",
    "kg": "kg",
    "kgm2": "kg m²",
    "kgm3": "kg/m³",
    "kj": "kJ",
    "kj_per_hour": "kJ/h",
    "kw": "kW",
    "l": "L",
    "m": "m",
    "m_s": "m/s",
    "mj": "MJ",
    "mm": "mm",
    "mm2": "mm²",
    "ms": "ms",
    "n": "N",
    "nm": "Nm",
    "per_hour": "1/h",
    "per_minute": "1/min",
    "percent": "%",
    "rpm": "rpm",
    "s": "s",
    "va": "VA",
    "vac": "V AC",
    "vdc": "V DC",
    "w": "W",
}


def unit_of(name: str) -> str | None:
    """The longest ending wins, so that `speed_m_s` is not in seconds."""
    endings = [ending for ending in _UNITS if name.endswith(f"_{ending}")]
    return _UNITS[max(endings, key=len)] if endings else None
