"""Catch the column that was meant as a field. To pass over it would size for a lighter duty."""

import re
from difflib import get_close_matches

from msgspec.structs import replace

from drivefit_gateway.batches.columns import (
    BY_NAME,
    BY_STEM,
    Column,
    is_marked_own,
    read_column,
    split_unit,
)
from drivefit_gateway.batches.fields import FIELDS, Field
from drivefit_gateway.batches.pacing import Steps
from drivefit_gateway.batches.spelling import key_of, words_of
from drivefit_schemas.batches import BatchResult

RESULT_KEYS = frozenset(key_of(name) for name in BatchResult.__struct_fields__)
KEEP_AS_OWN = "If the column is your own, start its name with #."

_EARLIER_RESULT = re.compile(rf"(?:input)?(?:{'|'.join(RESULT_KEYS)})\d*")
# A reference changes no answer, and comes back under any name.
_KNOWN = {key: each for key, each in (BY_STEM | BY_NAME).items() if each.name != "reference"}
_FIGURES = [
    (each, words_of(each.stem)) for each in FIELDS if each.section == "duty" and each.quantity
]
# Headers of an ordinary enquiry that happen to be close to a field's name.
_ORDINARY = re.compile(
    "accepted|controller|drive|driven|motorname|option|part|production|revision|supplier|time"
)


def read_columns(headers: list[str]) -> Steps[list[Column]]:
    columns = []
    for header in headers:
        columns.append(read_column(header))
        yield
    present = {column.field for column in columns}
    answered_before = "verdict" in map(key_of, headers)
    for index, header in enumerate(headers):
        if columns[index].field or is_marked_own(header):
            continue
        if answered_before and _EARLIER_RESULT.fullmatch(key_of(header)):
            continue
        if meant := _meant(header, present):
            fault = f"No field has this name. Did you mean `{meant.label}`? {KEEP_AS_OWN}"
            columns[index] = replace(columns[index], fault=fault)
        yield
    return columns


def _meant(header: str, present: set[Field | None]) -> Field | None:
    name, bracket = split_unit(header)
    key = key_of(name)
    if _ORDINARY.fullmatch(key):
        return None
    if near := get_close_matches(key, _KNOWN, 1, 0.8):
        return _KNOWN[near[0]]
    words = words_of(name)
    alike = [field for field, stem in _FIGURES if _is_alike(words, bracket, field, stem)]
    if present.isdisjoint(alike):
        return min(alike, key=lambda field: len(field.name), default=None)
    return None


def _is_alike(words: list[str], bracket: str | None, field: Field, stem: list[str]) -> bool:
    """`Torque (Nm)` has fewer words than a field, and `Total inertia` has more."""
    units = field.quantity.units if field.quantity else {}
    has_unit = bool(bracket) and key_of(bracket or "") in units
    for cut in range(1, len(words)):
        if not bracket and "".join(words[cut:]) in units:
            words, has_unit = words[:cut], True
            break
    if not words or (bracket and not has_unit):
        return False
    if set(words) <= set(stem):
        return has_unit or words[-1] == stem[-1]
    return set(stem) <= set(words) and (has_unit or words[-1] == stem[-1])
