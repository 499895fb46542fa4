"""Bring a language's `.po` file up to date, and say what is wrong with a translation."""

import hashlib
import re
from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path
from string import Formatter

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

_HEADER = "# Drivefit's messages. They are model-translated, and no native speaker has read them."
# Fixed, so that a file changes only when a message does.
_DATE = datetime(2026, 1, 1, tzinfo=UTC)
_BACKTICKED = re.compile(r"`[^`]*`")


def path_of(root: Path, lang: str) -> Path:
    return root / "libs/wording/drivefit_wording/locales" / f"{lang}.po"


def read_translations(path: Path) -> dict[str, str]:
    """Each message in the file, with "" where it has no translation."""
    if not path.exists():
        return {}
    with path.open("rb") as file:
        return {str(each.id): str(each.string) for each in read_po(file) if each.id}


def write_translations(path: Path, messages: Catalog, translations: Mapping[str, str]) -> None:
    """Write every message of the source, and no other."""
    catalog = Catalog(
        locale=path.stem,
        header_comment=_HEADER,
        project="Drivefit",
        version="1",
        msgid_bugs_address="none",
        creation_date=_DATE,
        revision_date=_DATE,
        last_translator="a model",
        language_team="none",
        fuzzy=False,
    )
    for each in messages:
        if each.id:
            text = translations.get(str(each.id), "")
            catalog.add(each.id, text, each.locations, auto_comments=each.auto_comments)
    path.parent.mkdir(exist_ok=True)
    with path.open("wb") as file:
        write_po(file, catalog, width=100, include_lineno=False)


def tag_of(text: str) -> str:
    """A short name for a message, so that a translator need not type its English again."""
    return hashlib.sha256(text.encode()).hexdigest()[:7]


def placeholders(text: str) -> set[tuple[str, str]]:
    """Each placeholder's name and unit. Raises `ValueError` on a stray brace."""
    parsed = Formatter().parse(text)
    return {(name, spec or "") for _, name, spec, _ in parsed if name is not None}


def fault_in(english: str, translation: str) -> str | None:
    """What keeps a translation from standing for its message."""
    try:
        if differing := placeholders(english) ^ placeholders(translation):
            names = sorted(
                f"{{{name}:{unit}}}" if unit else f"{{{name}}}" for name, unit in differing
            )
            return f"The placeholders differ: {', '.join(names)}."
    except ValueError:
        return "A brace is not closed."
    if sorted(_BACKTICKED.findall(english)) != sorted(_BACKTICKED.findall(translation)):
        return "What stands between backticks must stay as it is."
    return None
