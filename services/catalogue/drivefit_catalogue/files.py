"""Find the data files of a directory, and read each as TOML."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from drivefit_schemas.reading.text import unicode_text
from drivefit_wording.messages import say

SHIPPED = Path(__file__).parent / "data"
MAX_FILE_BYTES = 4 * 1024 * 1024
# Notes that may lie beside the data. Any other file is taken to be meant as data.
_NOTES = re.compile(r"(readme|license)(\.txt)?|.*\.(md|pdf|png|jpe?g)|thumbs\.db|desktop\.ini")


def data_files(directory: Path, faults: list[str]) -> Iterator[Path]:
    try:
        paths = sorted(directory.iterdir())
    except OSError as error:
        faults.append(
            _at(directory, say("Cannot be read as a directory: {cause}.", cause=error.strerror))
        )
        return
    for path in paths:
        name = path.name.lower()
        # A ConfigMap mount keeps its files in hidden folders, and links to each from the top.
        hidden = name.startswith(".") and (name.startswith("._") or not name.endswith(".toml"))
        if hidden or name == "lost+found" or _NOTES.fullmatch(name):
            continue
        if path.is_dir():
            faults.append(
                _at(path, say("Folders are not read. Move its data files up, or remove it."))
            )
        elif name.endswith(".toml"):
            yield path
        else:
            faults.append(
                _at(path, say("Only files named *.toml are read. Rename it, or remove it."))
            )


def read_toml(path: Path, faults: list[str]) -> dict[str, Any] | None:
    try:
        if not path.is_file() or path.stat().st_size > MAX_FILE_BYTES:
            faults.append(_at(path, say("Must be a file of at most 4 MB, or a link to one.")))
            return None
        return tomllib.loads(_tidied(unicode_text(path.read_bytes())))
    except OSError as error:
        faults.append(_at(path, say("Cannot be read: {cause}.", cause=error.strerror)))
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        detail = say(
            "Line {line} is not valid {encoding}. Save it as UTF-8.",
            line=str(line),
            encoding=error.encoding,
        )
        faults.append(_at(path, detail))
    except (ValueError, RecursionError) as error:
        faults.append(_at(path, say("Not valid TOML: {cause}.", cause=str(error))))
    return None


def _at(path: Path, detail: str) -> str:
    return f"{path}: {detail}"


def _tidied(text: str) -> str:
    """Undo what editors and pasting change unseen: line ends, accents and no-break spaces."""
    text = re.sub("[\u00a0\u202f]", " ", unicodedata.normalize("NFC", text))
    return re.sub(r"\r\r?\n|\r", "\n", text)
