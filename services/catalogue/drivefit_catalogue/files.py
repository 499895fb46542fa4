"""Find the data files of a directory, and read each as TOML."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from drivefit_schemas.reading.text import unicode_text

SHIPPED = Path(__file__).parent / "data"
MAX_FILE_BYTES = 4 * 1024 * 1024
# Notes that may lie beside the data. Any other file is taken to be meant as data.
_NOTES = re.compile(r"(readme|license)(\.txt)?|.*\.(md|pdf|png|jpe?g)|thumbs\.db|desktop\.ini")


def data_files(directory: Path, faults: list[str]) -> Iterator[Path]:
    try:
        paths = sorted(directory.iterdir())
    except OSError as error:
        faults.append(f"{directory}: Cannot be read as a directory: {error.strerror}.")
        return
    for path in paths:
        name = path.name.lower()
        # A ConfigMap mount keeps its files in hidden folders, and links to each from the top.
        hidden = name.startswith(".") and (name.startswith("._") or not name.endswith(".toml"))
        if hidden or name == "lost+found" or _NOTES.fullmatch(name):
            continue
        if path.is_dir():
            faults.append(f"{path}: Folders are not read. Move its data files up, or remove it.")
        elif name.endswith(".toml"):
            yield path
        else:
            faults.append(f"{path}: Only files named *.toml are read. Rename it, or remove it.")


def read_toml(path: Path, faults: list[str]) -> dict[str, Any] | None:
    try:
        if not path.is_file() or path.stat().st_size > MAX_FILE_BYTES:
            faults.append(f"{path}: Must be a file of at most 4 MB, or a link to one.")
            return None
        return tomllib.loads(_tidied(unicode_text(path.read_bytes())))
    except OSError as error:
        faults.append(f"{path}: Cannot be read: {error.strerror}.")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        faults.append(f"{path}: Line {line} is not valid {error.encoding}. Save it as UTF-8.")
    except (ValueError, RecursionError) as error:
        faults.append(f"{path}: Not valid TOML: {error}.")
    return None


def _tidied(text: str) -> str:
    """Undo what editors and pasting change unseen: line ends, accents and no-break spaces."""
    text = re.sub("[\u00a0\u202f]", " ", unicodedata.normalize("NFC", text))
    return re.sub(r"\r\r?\n|\r", "\n", text)
