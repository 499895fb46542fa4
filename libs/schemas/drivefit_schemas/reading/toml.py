"""TOML as editors save it."""

import re
import tomllib
import unicodedata
from typing import Any

from drivefit_schemas.reading.text import unicode_text
from drivefit_wording.messages import say


def parse_toml(data: bytes) -> dict[str, Any]:
    """Read TOML in any Unicode encoding, or raise a ValueError that says what to mend."""
    try:
        return tomllib.loads(_tidied(unicode_text(data)))
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        detail = say(
            "Line {line} is not valid {encoding}. Save it as UTF-8.",
            line=str(line),
            encoding=error.encoding,
        )
        raise ValueError(detail) from None
    except (ValueError, RecursionError) as error:
        raise ValueError(say("Not valid TOML: {reason}.", reason=error)) from None


def _tidied(text: str) -> str:
    """Undo what editors and pasting change unseen: line ends, accents and no-break spaces."""
    text = re.sub("[\u00a0\u202f]", " ", unicodedata.normalize("NFC", text))
    return re.sub(r"\r\r?\n|\r", "\n", text)
