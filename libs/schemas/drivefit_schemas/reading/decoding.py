"""Strict reading of what callers send.

Litestar would turn `"12"` and `"nan"` into floats, so bodies are decoded here instead. A good
body costs one msgspec call; only a bad one is read again, to say everything that is wrong with it.
"""

import json
import re
from functools import cache
from typing import Any, TypeVar
from urllib.parse import parse_qsl

import msgspec

from drivefit_schemas.problems import FieldError, invalid, invalid_fields, refusal
from drivefit_schemas.reading.faults import find_faults, shown
from drivefit_schemas.reading.text import unicode_text

T = TypeVar("T")

MAX_DEPTH = 32
_STRING_OR_BRACKET = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?|[\[\]{}]', re.DOTALL)


@cache
def _decoder(kind: Any) -> msgspec.json.Decoder[Any]:
    return msgspec.json.Decoder(kind)


def decode_json(body: bytes, kind: type[T]) -> T:
    """Read a JSON body as `kind`, or raise a 400 or 422 that says what is wrong."""
    try:
        decoded: T = _decoder(kind).decode(body)  # type: ignore[arg-type]
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        return convert(parse_json(body), kind)
    return decoded


def parse_json(body: bytes) -> Any:
    """Read JSON in any Unicode encoding. NaN is let through, to be refused at its field."""
    try:
        text = unicode_text(body)
    except UnicodeDecodeError as error:
        raise refusal(
            "unreadable",
            f"The body is not valid {error.encoding.upper()} at byte {error.start}. "
            "Save it as UTF-8.",
        ) from None
    if not text.strip():
        raise refusal("unreadable", "The body is empty. Send a JSON object.")
    _refuse_deep_nesting(text)
    try:
        return json.loads(text, parse_int=_number, parse_float=_number)
    except json.JSONDecodeError as error:
        raise refusal(
            "unreadable",
            f"The body is not JSON: {error.msg} (line {error.lineno}, column {error.colno}).",
        ) from None


def convert(value: object, kind: type[T], *, strict: bool = True) -> T:
    """Turn plain data into `kind`, or raise a 422 that points at each wrong field."""
    # Faults are looked for first: msgspec would let a lone surrogate through.
    if faults := find_faults(value, kind, strict=strict):
        raise invalid_fields(*faults)
    try:
        return msgspec.convert(value, kind, strict=strict)
    except msgspec.ValidationError as error:
        raise invalid("", f"{error}.") from None


def decode_query(query: str, kind: type[T]) -> T:
    """Read a query string as `kind`, whose fields are the parameters."""
    values: dict[str, str] = {}
    for name, value in parse_qsl(query, keep_blank_values=True):
        if name in values:
            raise invalid_fields(FieldError(f"/{name}", f"Given twice, last as {shown(value)}."))
        values[name] = value
    return convert(values, kind, strict=False)


def _number(text: str) -> int | float:
    # JSON Schema counts 80.0 as an integer. And Python refuses to parse an integer of thousands of
    # digits, which as a float is merely too large.
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _refuse_deep_nesting(text: str) -> None:
    depth = 0
    for match in _STRING_OR_BRACKET.finditer(text):
        token = match.group()
        depth += (token in "[{") - (token in "]}")
        if depth > MAX_DEPTH:
            raise refusal("unreadable", f"The JSON is nested more than {MAX_DEPTH} levels deep.")
