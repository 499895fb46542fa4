"""The language and the units that prose is written in, for the work in hand."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple, get_args

Language = Literal["en", "it", "de", "fr"]
UnitSystem = Literal["metric", "us"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
TRANSLATED = tuple(lang for lang in LANGUAGES if lang != "en")
UNIT_SYSTEMS: tuple[UnitSystem, ...] = get_args(UnitSystem)


class Voice(NamedTuple):
    lang: Language = "en"
    units: UnitSystem = "metric"


PLAIN = Voice()

_voice: ContextVar[Voice] = ContextVar("voice", default=PLAIN)
current_voice = _voice.get


@contextmanager
def speaking(voice: Voice) -> Iterator[None]:
    """Tasks started inside inherit the voice. Another thread or process must be handed it."""
    token = _voice.set(voice)
    try:
        yield
    finally:
        _voice.reset(token)
