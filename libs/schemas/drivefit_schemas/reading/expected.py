"""What a field takes, in words."""

import json
from collections.abc import Iterable

from msgspec import inspect as mi

from drivefit_wording.messages import msg, render, say
from drivefit_wording.numbers import number_marks, quantity
from drivefit_wording.units import field_unit, shown_in

_BOUNDS = {
    "gt": msg("above {bound}"),
    "ge": msg("at least {bound}"),
    "lt": msg("below {bound}"),
    "le": msg("at most {bound}"),
}


def expected(choices: Iterable[mi.Type], name: str) -> list[str]:
    """Each kind of value that the field `name` takes, but for null."""
    kinds = (_described(each, name) for each in choices if not isinstance(each, mi.NoneType))
    return list(dict.fromkeys(kinds))


def json_figure(value: float, name: str) -> str:
    """A figure in the field's own unit, as JSON stays metric. A US reader gets it in both."""
    text, unit = f"{value:.15g}".replace(".", number_marks()[0]), field_unit(name)
    return text if shown_in(unit).size == 1 else f"{text} {unit} = {quantity(value, unit)}"


def _described(info: mi.Type, name: str) -> str:
    match info:
        case mi.IntType() | mi.FloatType() | mi.DecimalType():
            noun = say("a whole number") if isinstance(info, mi.IntType) else say("a number")
            limits = [
                render(words, {"bound": json_figure(bound, name)})
                for side, words in _BOUNDS.items()
                if (bound := getattr(info, side, None)) is not None
            ]
            return f"{noun} ({', '.join(limits)})" if limits else noun
        case mi.StrType():
            return _text(info.min_length or 0, info.max_length)
        case mi.VarTupleType() | mi.ListType():
            return _list(info.min_length or 0, info.max_length)
        case mi.LiteralType():
            return say("one of {choices}", choices=", ".join(map(json.dumps, info.values)))
        case mi.BoolType():
            return say("{one} or {other}", one="true", other="false")
    return say("an object")


def _text(least: int, most: int | None) -> str:
    if most is None:
        return say("text that is not empty") if least else say("text")
    return say("text of {least} to {most} characters", least=least, most=most)


def _list(least: int, most: int | None) -> str:
    if most is None:
        return say("a list that is not empty") if least else say("a list")
    return say("a list of {least} to {most} items", least=least, most=most)
