"""Messages: English beside the code that gives them, and gettext for the other languages.

A placeholder states its quantity's metric unit, so that the reader's units and number format can
be applied to it:

| placeholder | argument | gives |
| --- | --- | --- |
| `{load:N}` | a number, or a list of them | `700 N`, or `157.4 lbf` |
| `{load:#N}` | the same | `700`, or `157.4`, where the unit has been said |
| `{rise:K}` | a difference of temperature | `10 °C`, or `18 °F` |
| `{name}` | a plain number, text, a `Phrase`, or a list of those | itself; a list with "or" |

A message is a whole sentence or label, never a fragment: word order differs between languages.
Arguments are inserted as they are, so a caller's text cannot act as a placeholder.
"""

import math
from collections.abc import Mapping
from functools import cache
from string import Formatter

from drivefit_wording.numbers import figure, quantity
from drivefit_wording.translations import translated
from drivefit_wording.voice import Language, current_voice


def msg(text: str) -> str:
    """Mark English text for translation, to be put through `render` when it is needed."""
    return text


def say(text: str, /, **terms: object) -> str:
    """Write a message in the current voice.

    >>> say("The shaft bears {limit:N}, not {value:#N}.", limit=700, value=2000)
    'The shaft bears 700 N, not 2000.'
    """
    return render(text, terms)


class Phrase:
    """A message with its arguments, written only when it is read, in the voice of that moment."""

    __slots__ = ("terms", "text")

    def __init__(self, text: str, /, **terms: object) -> None:
        self.text = text
        self.terms = terms

    def __str__(self) -> str:
        return render(self.text, self.terms)


def render(text: str, terms: Mapping[str, object] | None = None) -> str:
    """As `say`, for text that was marked with `msg`."""
    pieces = _pieces(current_voice().lang, text)
    if not terms:
        return "".join([literal for literal, _, _ in pieces])
    return "".join(
        [
            literal + _written(terms[name], unit) if name else literal
            for literal, name, unit in pieces
        ]
    )


@cache
def _pieces(lang: Language, text: str) -> tuple[tuple[str, str | None, str], ...]:
    parsed = Formatter().parse(translated(lang, text))
    return tuple((literal, name, unit or "") for literal, name, unit, _ in parsed)


def _written(term: object, unit: str) -> str:
    if isinstance(term, str):
        return term
    if term is None or (isinstance(term, float) and not math.isfinite(term)):
        return say("none")
    if isinstance(term, int | float):
        return quantity(term, unit.lstrip("#"), bare=unit[0] == "#") if unit else figure(term)
    if isinstance(term, list | tuple):
        *others, last = term
        bare = "#" + unit.lstrip("#") if unit else ""
        text = _written(last, unit)
        for each in reversed(others):
            text = say("{one} or {other}", one=_written(each, bare), other=text)
        return text
    return str(term)
