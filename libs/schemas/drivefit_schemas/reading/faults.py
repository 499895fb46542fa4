"""Say what is wrong with plain data, field by field, and what each field allows."""

import json
import math
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Any

import msgspec
from msgspec import inspect as mi

from drivefit_schemas.problems import FieldError
from drivefit_schemas.reading.expected import expected, json_figure
from drivefit_schemas.reading.hints import unknown_field
from drivefit_wording.labels import field_help
from drivefit_wording.messages import say

MAX_FAULTS = 20
_Number = mi.IntType | mi.FloatType
_List = mi.VarTupleType | mi.ListType


def find_faults(value: object, kind: Any, *, strict: bool = True) -> list[FieldError]:
    """With `strict` off, text may stand for a number or a flag, as in a query string."""
    return list(islice(_faults(value, _type_info(kind), "", strict), MAX_FAULTS))


def shown(value: object) -> str:
    """Quote a caller's value briefly, as text that is safe to encode."""
    if isinstance(value, dict | list):
        return say("an object") if isinstance(value, dict) else say("a list")
    return _clipped(json.dumps(value, ensure_ascii=False, default=str))


@cache
def list_fields(kind: Any) -> frozenset[str]:
    """The fields of a struct that take a list."""
    return frozenset(
        field.encode_name
        for field in getattr(_type_info(kind), "fields", ())
        if any(isinstance(each, _List) for each in _choices(field.type))
    )


@cache
def _type_info(kind: Any) -> mi.Type:
    return mi.type_info(kind)


def _clipped(text: str) -> str:
    text = text if len(text) <= 60 else text[:59] + "…"
    return text.encode(errors="replace").decode()


def _choices(info: mi.Type) -> list[mi.Type]:
    if isinstance(info, mi.Metadata):
        return _choices(info.type)
    if isinstance(info, mi.UnionType):
        return [choice for member in info.types for choice in _choices(member)]
    return [info]


def _faults(value: object, info: mi.Type, pointer: str, strict: bool) -> Iterator[FieldError]:
    choices = _choices(info)
    structs = [choice for choice in choices if isinstance(choice, mi.StructType)]
    if isinstance(value, dict) and structs:
        yield from _object_faults(value, structs, pointer, strict)
        return
    for choice in choices:
        if _fits(value, choice, strict):
            yield from _member_faults(value, choice, pointer, strict)
            return
    yield _wrong_value(value, choices, pointer, strict)


def _member_faults(value: Any, info: mi.Type, pointer: str, strict: bool) -> Iterator[FieldError]:
    if isinstance(info, _List):
        for index, item in enumerate(value):
            yield from _faults(item, info.item_type, f"{pointer}/{index}", strict)
    elif isinstance(info, mi.DictType):
        for name, item in value.items():
            yield from _faults(name, info.key_type, child_pointer(pointer, name), strict)
            yield from _faults(item, info.value_type, child_pointer(pointer, name), strict)


def _object_faults(
    value: dict[str, object], structs: list[mi.StructType], pointer: str, strict: bool
) -> Iterator[FieldError]:
    struct, tag_field = structs[0], structs[0].tag_field
    if tag_field is not None and (tag_field in value or len(structs) > 1):
        tagged = [each for each in structs if each.tag == value.get(tag_field)]
        if not tagged:
            tags = mi.LiteralType(tuple(str(each.tag) for each in structs))
            yield _wrong_value(
                value.get(tag_field), [tags], child_pointer(pointer, tag_field), strict
            )
            return
        struct = tagged[0]
    fields = {field.encode_name: field for field in struct.fields}
    for name, item in value.items():
        if name in fields:
            yield from _faults(item, fields[name].type, child_pointer(pointer, name), strict)
        elif name != tag_field and struct.forbid_unknown_fields:
            yield FieldError(child_pointer(pointer, name), unknown_field(name, item, list(fields)))
    for name, field in fields.items():
        if field.required and name not in value:
            detail = say(
                "Required: give {expected}.", expected=expected(_choices(field.type), name)
            )
            yield FieldError(child_pointer(pointer, name), detail)
    for name, stand_ins in getattr(struct.cls, "STAND_INS", {}).items():
        if value.get(name) is None and not any(map(value.get, stand_ins)):
            yield _lacking(fields[name], name in value, stand_ins, child_pointer(pointer, name))


def _lacking(field: mi.Field, is_null: bool, stand_ins: Sequence[str], pointer: str) -> FieldError:
    detail = say("Required, unless {names} is given.", names=[f"`{each}`" for each in stand_ins])
    if is_null:
        choices = [each for each in _choices(field.type) if not isinstance(each, mi.NoneType)]
        detail = f"{_wrong_value(None, choices, pointer, True).detail} {detail}"
    return FieldError(pointer, detail)


def child_pointer(pointer: str, name: object) -> str:
    return f"{pointer}/{_clipped(str(name)).replace('~', '~0').replace('/', '~1')}"


def _fits(value: object, info: mi.Type, strict: bool) -> bool:
    if not strict and isinstance(value, str):
        value = _from_text(value, info)
    match info:
        case mi.IntType() | mi.FloatType():
            return _number_fits(value, info)
        case mi.StrType():
            return isinstance(value, str) and _text_fits(value, info)
        case mi.VarTupleType() | mi.ListType():
            return isinstance(value, list | tuple) and _length_fits(len(value), info)
        case mi.LiteralType():
            return any(type(value) is type(each) and value == each for each in info.values)
        case mi.BoolType():
            return isinstance(value, bool)
        case mi.NoneType():
            return value is None
        case mi.DictType() | mi.StructType():
            return isinstance(value, dict)
        case mi.DecimalType():
            return _converted(value, Decimal) is not None
    return True


def _from_text(text: str, info: mi.Type) -> object:
    kind = {mi.IntType: int, mi.FloatType: float, mi.BoolType: bool}.get(type(info), str)
    if isinstance(info, mi.LiteralType):
        kind = type(info.values[0])
    value = _converted(text, kind)
    return text if value is None else value


def _converted(value: object, kind: type) -> object:
    try:
        return msgspec.convert(value, kind, strict=False)
    except (msgspec.ValidationError, UnicodeEncodeError):
        return None


def _text_fits(text: str, info: mi.StrType) -> bool:
    encodes = text.isascii() or text.encode(errors="ignore").decode() == text
    return encodes and _length_fits(len(text), info) and bool(re.search(info.pattern or "", text))


def _number_fits(value: object, info: _Number) -> bool:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return False
    if isinstance(value, float) and (isinstance(info, mi.IntType) or not math.isfinite(value)):
        return False
    return (
        (info.gt is None or value > info.gt)
        and (info.ge is None or value >= info.ge)
        and (info.lt is None or value < info.lt)
        and (info.le is None or value <= info.le)
    )


def _length_fits(length: int, info: mi.StrType | _List) -> bool:
    return (info.min_length or 0) <= length <= (info.max_length or length)


def _wrong_value(value: object, choices: list[mi.Type], pointer: str, strict: bool) -> FieldError:
    name = pointer.rpartition("/")[2]
    if isinstance(value, str) and any(getattr(each, "pattern", None) for each in choices):
        detail = say("{value} does not have the right form.", value=shown(value))
        return FieldError(pointer, f"{detail} {field_help(name)}".strip())
    literals = [choice for choice in choices if isinstance(choice, mi.LiteralType)]
    allowed = tuple(each for literal in literals for each in literal.values if each is not None)
    if isinstance(value, list):
        got = say("a list of {count}", count=len(value))
    elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e100:
        got = json_figure(value, name)
    else:
        got = shown(value)
    detail = say("Must be {expected}, not {got}.", expected=expected(choices, name), got=got)
    if strict and isinstance(value, str) and any(_fits(value, c, strict=False) for c in choices):
        detail += " " + say("Leave out the quotes.")
    return FieldError(pointer, detail, allowed)
