"""From a column's header to the field that it names and the unit of its numbers."""

import re

from msgspec import Struct

from drivefit_gateway.batches.fields import FIELDS, Field
from drivefit_gateway.batches.spelling import LONGEST_NAME, key_of, quoted, words_of
from drivefit_gateway.batches.units import GD2, INERTIA, WK2, Quantity, Unit, measured_by

_BRACKETED = re.compile(r"(.*\S)\s*[(\[{\uff08]([^(\[{\uff08]*)[)\]}\uff09][\s*:]*", re.DOTALL)
_FLYWHEEL = re.compile(r"(?:inertia)?(wk2|wr2|gd2|pd2)(?:inertia)?")
_BEFORE_UNIT = re.compile("^(?:in(?!per)|per)(?=.)")
_SYNONYMS = {
    "massmomentofinertia": "inertia",
    "momentofinertia": "inertia",
    "ambienttemperature": "ambient",
    "ambienttemp": "ambient",
    "maximum": "max",
    "minimum": "min",
    "cyclesper": "startsper",
}
_SYNONYM = re.compile("|".join(_SYNONYMS))


class Column(Struct, frozen=True):
    header: str
    # None for a column of the caller's own.
    field: Field | None = None
    quantity: Quantity | None = None
    # None where each cell has to give one.
    unit: Unit | None = None
    fault: str | None = None


def _by_key(attribute: str, fields: list[Field]) -> dict[str, Field]:
    return {
        key_of(prefix + getattr(field, attribute)): field
        for field in reversed(fields)
        for prefix in ("", f"{field.section}_")
    }


BY_NAME = _by_key("name", list(FIELDS))
BY_STEM = _by_key("stem", [field for field in FIELDS if field.quantity])
BY_NAME["rpm"] = BY_NAME["speedrpm"]


def is_marked_own(header: str) -> bool:
    return header.lstrip().startswith("#")


def split_unit(header: str) -> tuple[str, str | None]:
    """The name, and what stands in brackets after it."""
    match = _BRACKETED.fullmatch(header[:LONGEST_NAME])
    return (match[1], match[2]) if match else (header, None)


def read_column(header: str) -> Column:
    if is_marked_own(header):
        return Column(header)
    name, bracket = split_unit(header)
    if bracket is not None and _FLYWHEEL.fullmatch(key_of(bracket)):
        name, bracket = header, None
    key = _SYNONYM.sub(lambda match: _SYNONYMS[match[0]], key_of(name))
    flywheel = _FLYWHEEL.search(key)
    key = _FLYWHEEL.sub("inertia", key)
    field, ending = _field_and_ending(key, bracket)
    if field is None or (quantity := field.quantity) is None:
        return Column(header, field)
    if flywheel and quantity is INERTIA:
        quantity = WK2 if flywheel[1][0] == "w" else GD2
    # `Gear ratio (-)` has brackets and no unit. An inch may be written as a quotation mark.
    given = [each for each in (ending, key_of((bracket or "").replace('"', "in"))) if each]
    units = [_unit(quantity, each) for each in given]
    if None in units:
        wrong = given[units.index(None)]
        written = bracket if wrong != ending and bracket else words_of(name)[-1]
        return Column(header, field, quantity, fault=unit_fault(written, quantity))
    if len(set(units)) > 1:
        return Column(header, field, quantity, fault="It names two different units. Keep one.")
    return Column(header, field, quantity, units[0] if units else quantity.units.get(""))


def unit_fault(written: str, quantity: Quantity) -> str:
    other = measured_by(key_of(written))
    what = f"is a unit of {other.noun}, not of" if other else "is not a known unit of"
    return f"{quoted(written)} {what} {quantity.noun}. Use one such as {quantity.examples}."


def _unit(quantity: Quantity, key: str) -> Unit | None:
    """`Speed in rpm` and `Speed / rpm` have a word before the unit, and `in/min` has inches."""
    return quantity.units.get(key if measured_by(key) else _BEFORE_UNIT.sub("", key))


def _field_and_ending(key: str, bracket: str | None) -> tuple[Field | None, str]:
    """The field, and the unit that its name ends in, if any."""
    field = BY_NAME.get(key)
    # `Boost` is a flag, and `Boost (ms)` is a time.
    if field and not (key in BY_STEM and bracket and measured_by(key_of(bracket))):
        return field, key_of(field.ending)
    for cut in range(len(key), 3, -1):
        field, ending = BY_STEM.get(key[:cut]), key[cut:]
        if field and field.quantity:
            if not ending or _unit(field.quantity, ending) or _unit(WK2, ending):
                return field, ending
            # A single letter is more likely a plural or a label than a wrong unit.
            if len(ending) > 1 and measured_by(ending):
                return field, ending
    return None, ""
