"""`lang` and `units` in a query string: read from a caller's, and written into our own calls."""

from typing import Annotated, Any, NamedTuple, get_args
from urllib.parse import unquote_plus

from msgspec import Meta, Struct

from drivefit_schemas.reading.decoding import decode_query
from drivefit_wording.voice import PLAIN, Language, UnitSystem, Voice

_CHOICES = {"lang": get_args(Language), "units": get_args(UnitSystem)}


class VoiceQuery(Struct, frozen=True):
    lang: Annotated[
        Language,
        Meta(
            description="The language of prose and labels. A partner's key may set another default."
        ),
    ] = "en"
    units: Annotated[
        UnitSystem, Meta(description="The units in prose. Figures in JSON are always metric.")
    ] = "metric"


class AskedVoice(NamedTuple):
    """The right values that a query holds, its own words for them, and the rest of the query."""

    chosen: dict[str, Any]
    written: list[str]
    rest: str

    def voice(self, default_language: Language | None = None) -> Voice:
        return Voice(default_language or PLAIN.lang)._replace(**self.chosen)

    def check(self) -> None:
        """Raise a 422 for a wrong value, or for one that is given twice."""
        if len(self.written) > len(self.chosen):
            decode_query("&".join(self.written), VoiceQuery)


def asked_voice(query: str) -> AskedVoice:
    chosen, written, rest = {}, [], []
    for pair in query.split("&"):
        name, _, value = map(unquote_plus, pair.partition("="))
        if name in _CHOICES:
            written.append(pair)
            if value in _CHOICES[name]:
                chosen[name] = value
        else:
            rest.append(pair)
    return AskedVoice(chosen, written, "&".join(rest))


def voice_query(voice: Voice) -> str:
    """Empty for English and metric, so that it adds nothing to the usual URL, key or tag."""
    return "" if voice == PLAIN else f"lang={voice.lang}&units={voice.units}"
