"""From a cell to the value of its column's field."""

import re
from collections.abc import Callable
from typing import Any

import msgspec
from msgspec import Raw

from drivefit_gateway.batches.columns import Column, unit_fault
from drivefit_gateway.batches.fields import Field
from drivefit_gateway.batches.numbers import CellError, Numbers
from drivefit_gateway.batches.spelling import key_of
from drivefit_gateway.batches.table import NULL, Cell, Styled, text_of
from drivefit_gateway.batches.units import RATIO, SAME
from drivefit_schemas.reading.faults import shown

# Gives None for a cell that says nothing. A value of the wrong type is left for the schema.
Reader = Callable[[Cell], Any]

_NOTHING = frozenset({"", "-", "–", "—", "n/a", "n.a.", "na", "null"})
# With the words that Excel writes for TRUE and FALSE in other languages.
_YES = "true yes y 1 x on ja oui si sí sì wahr vrai vero verdadero waar"
_NO = "false no n 0 off nein non falsch faux falso onwaar"
_FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_BETWEEN_ITEMS = re.compile(r"[,;|/+\n]")
_UNIT_START = re.compile(r"[^\W\d_]|[%°/]|:\s*1$|1/")


def reader_for(column: Column, field: Field, numbers: Numbers) -> Reader:
    if field.holds in ("number", "whole"):
        return _NumberReader(column, numbers, whole=field.holds == "whole").read
    if field.name == "reference":
        return lambda cell: text_of(cell) or None
    read = {"flag": _flag, "word": _word, "list": _items, "text": _text}.get(field.holds, _json)
    choices = field.choices or {}

    def read_cell(cell: Cell) -> Any:
        if isinstance(cell, Raw):
            return _json(text_of(cell), choices) if cell != NULL else None
        text = text_of(cell).strip()
        return None if text.lower() in _NOTHING else read(text, choices)

    return read_cell


def _flag(text: str, _: dict[str, str]) -> bool:
    flag = _FLAGS.get(key_of(text)) if not text.startswith("-") else None
    if flag is None:
        raise CellError(f"Must be yes or no, not {shown(text)}.")
    return flag


def _word(text: str, choices: dict[str, str]) -> str:
    key = key_of(text)
    # `Clutch/brake` is a clutch_brake.
    return choices.get(key) or choices.get(key.replace("per", "")) or text


def _text(text: str, _: dict[str, str]) -> str:
    return text


def _items(text: str, choices: dict[str, str]) -> Any:
    if text.startswith("["):
        return _json(text, choices)
    items: list[str] = []
    for item in _BETWEEN_ITEMS.split(text, 100):
        # A space parts two items, unless it is within one: `NFF GFF`, but `fail safe`.
        items += [item] if key_of(item) in choices else item.split(maxsplit=100)
    return [_word(item, choices) for item in items]


def _json(text: str, _: dict[str, str]) -> Any:
    try:
        return msgspec.json.decode(text)
    except (msgspec.DecodeError, RecursionError) as error:
        raise CellError(f"Must be JSON, and {shown(text)} is not ({error}).") from None


class _NumberReader:
    def __init__(self, column: Column, numbers: Numbers, *, whole: bool) -> None:
        self._quantity = column.quantity or RATIO
        self._unit = SAME if whole else column.unit
        self._numbers = numbers
        self._whole = whole

    def read(self, cell: Cell) -> Any:
        unit = self._unit
        if isinstance(cell, str):
            text = cell.strip()
            if text.lower() in _NOTHING:
                return None
            value, written = self._numbers.read(text)
            if written:
                if self._whole or not _UNIT_START.match(written):
                    raise CellError(f"{shown(text)} is not a number.")
                unit = self._quantity.units.get(key_of(written) or written)
                if unit is None:
                    raise CellError(unit_fault(written, self._quantity))
        elif isinstance(cell, Styled):
            value = cell.value
            if cell.format.shows == "date":
                raise CellError(f"The spreadsheet made a date of it, {cell.plain()}. Type it anew.")
            # A cell that shows 91% holds 0.91, whatever its header says.
            if cell.format.shows == "percent" and self._quantity is RATIO:
                unit = SAME
        elif isinstance(cell, Raw):
            return None if cell == NULL else _json(text_of(cell), {})
        elif isinstance(cell, bool) or cell is None:
            return cell
        else:
            value = float(cell)
        if unit is None:
            raise CellError(f"Give the unit in the header, such as {self._quantity.examples}.")
        return int(value) if self._whole and value.is_integer() else unit.converted(value)
