"""Say what is wrong with plain data, field by field, and what each field allows."""

import json
import math
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from itertools import islice
from typing import Any

import msgspec
from msgspec import inspect as mi

from drivefit_schemas.problems import FieldError

MAX_FAULTS = 20
_Number = mi.IntType | mi.FloatType
_List = mi.VarTupleType | mi.ListType


def find_faults(value: object, kind: Any, *, strict: bool = True) -> list[FieldError]:
    """With `strict` off, text may stand for a number or a flag, as in a query string."""
    return list(islice(_faults(value, _type_info(kind), "", strict), MAX_FAULTS))


def shown(value: object) -> str:
    """Quote a caller's value briefly, as text that is safe to encode."""
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    return _clipped(json.dumps(value, ensure_ascii=False, default=str))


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
            yield from _faults(name, info.key_type, _child(pointer, name), strict)
            yield from _faults(item, info.value_type, _child(pointer, name), strict)


def _object_faults(
    value: dict[str, object], structs: list[mi.StructType], pointer: str, strict: bool
) -> Iterator[FieldError]:
    struct, tag_field = structs[0], structs[0].tag_field
    if tag_field is not None and (tag_field in value or len(structs) > 1):
        tagged = [each for each in structs if each.tag == value.get(tag_field)]
        if not tagged:
            tags = mi.LiteralType(tuple(str(each.tag) for each in structs))
            yield _wrong_value(value.get(tag_field), [tags], _child(pointer, tag_field), strict)
            return
        struct = tagged[0]
    fields = {field.encode_name: field for field in struct.fields}
    for name, item in value.items():
        if name in fields:
            yield from _faults(item, fields[name].type, _child(pointer, name), strict)
        elif name != tag_field and struct.forbid_unknown_fields:
            yield FieldError(_child(pointer, name), _unknown_field(name, list(fields)))
    for name, field in fields.items():
        if field.required and name not in value:
            detail = f"Required: give {_expected(_choices(field.type))}."
            yield FieldError(_child(pointer, name), detail)


def _child(pointer: str, name: object) -> str:
    return f"{pointer}/{_clipped(str(name)).replace('~', '~0').replace('/', '~1')}"


def _unknown_field(name: str, known: list[str]) -> str:
    typed = name[:60].casefold().strip()
    longer = [each for each in known if each.startswith(f"{typed}_")]
    if nearest := longer or get_close_matches(typed, known, 1):
        return f"Unknown field. Did you mean `{nearest[0]}`?"
    return f"Unknown field. The fields here are {', '.join(known)}."


def _fits(value: object, info: mi.Type, strict: bool) -> bool:
    if not strict and isinstance(value, str):
        value = _from_text(value, info)
    match info:
        case mi.IntType() | mi.FloatType():
            return _number_fits(value, info)
        case mi.StrType():
            return isinstance(value, str) and _encodes(value) and _length_fits(len(value), info)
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
    return True


def _from_text(text: str, info: mi.Type) -> object:
    kind = {mi.IntType: int, mi.FloatType: float, mi.BoolType: bool}.get(type(info), str)
    try:
        return msgspec.convert(text, kind, strict=False)
    except (msgspec.ValidationError, UnicodeEncodeError):
        return text


def _encodes(text: str) -> bool:
    return text.isascii() or text.encode(errors="ignore").decode() == text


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
    literals = [choice for choice in choices if isinstance(choice, mi.LiteralType)]
    allowed = tuple(each for literal in literals for each in literal.values if each is not None)
    got = f"a list of {len(value)}" if isinstance(value, list) else shown(value)
    detail = f"Must be {_expected(choices)}, not {got}."
    if strict and isinstance(value, str) and any(_fits(value, c, strict=False) for c in choices):
        detail += " Leave out the quotes."
    return FieldError(pointer, detail, allowed)


def _expected(choices: list[mi.Type]) -> str:
    words = [_described(choice) for choice in choices if not isinstance(choice, mi.NoneType)]
    return " or ".join(dict.fromkeys(words))


def _described(info: mi.Type) -> str:
    match info:
        case mi.IntType() | mi.FloatType():
            bounds = {"above": info.gt, "at least": info.ge, "below": info.lt, "at most": info.le}
            limits = [f"{word} {bound:.12g}" for word, bound in bounds.items() if bound is not None]
            noun = "a whole number" if isinstance(info, mi.IntType) else "a number"
            return f"{noun} ({', '.join(limits)})" if limits else noun
        case mi.StrType():
            return "text" + _length_words(info, "characters")
        case mi.VarTupleType() | mi.ListType():
            return "a list" + _length_words(info, "items")
        case mi.LiteralType():
            return "one of " + ", ".join(json.dumps(each) for each in info.values)
        case mi.BoolType():
            return "true or false"
    return "an object"


def _length_words(info: mi.StrType | _List, things: str) -> str:
    if info.max_length is None:
        return " that is not empty" if info.min_length else ""
    return f" of {info.min_length or 0} to {info.max_length} {things}"
