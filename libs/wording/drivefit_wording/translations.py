"""The gettext catalogues, read from their `.po` files when a language is first spoken."""

from functools import cache
from importlib.resources import files

from babel.messages.pofile import read_po

from drivefit_wording.voice import Language


@cache
def _catalogue(lang: Language) -> dict[str, str]:
    path = files("drivefit_wording") / "locales" / f"{lang}.po"
    if not path.is_file():
        return {}
    with path.open("rb") as file:
        return {str(each.id): str(each.string) for each in read_po(file) if each.id and each.string}


def translated(lang: Language, text: str) -> str:
    return text if lang == "en" else _catalogue(lang).get(text, text)
