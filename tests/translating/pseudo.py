"""A made-up language with no Latin letter, in which any English that is left stands out."""

import re
import shutil
import string
from pathlib import Path

from tests.translating.extraction import messages_in
from tests.translating.po_files import path_of, write_translations

LANG = "de"
_LETTERS = str.maketrans(string.ascii_letters, 2 * "абцдефгхийклмнопярстувшжыз")
_KEPT = re.compile(r"(\{[^}]*\}|`[^`]*`)")


def pseudo(text: str) -> str:
    parts = _KEPT.split(text)
    return "".join(it if place % 2 else it.translate(_LETTERS) for place, it in enumerate(parts))


def pseudo_wording(root: Path, folder: Path) -> Path:
    """Copy the wording, with `LANG` made up, and give the path to put on `PYTHONPATH`."""
    library = Path("libs/wording")
    shutil.copytree(root / library, folder / library)
    messages = messages_in(root)
    translations = {str(each.id): pseudo(str(each.id)) for each in messages}
    write_translations(path_of(folder, LANG), messages, translations)
    return folder / library
