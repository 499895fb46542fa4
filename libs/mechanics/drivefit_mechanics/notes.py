"""Notes whose text never changes, written once for each language and system of units."""

from collections.abc import Callable

from drivefit_schemas.checks import Note
from drivefit_wording.messages import render
from drivefit_wording.voice import Voice, current_voice


def standing_note(code: str, text: str, **terms: object) -> Callable[[], Note]:
    written: dict[Voice, Note] = {}

    def note() -> Note:
        voice = current_voice()
        return written.get(voice) or written.setdefault(voice, Note(code, render(text, terms)))

    return note
