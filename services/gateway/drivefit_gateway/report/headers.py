"""Which format the caller takes, and what the download is called."""

import re
import unicodedata
from urllib.parse import quote

from drivefit_schemas.problems import refusal

_QUALITY = re.compile(r";\s*q\s*=\s*([01]?\.\d+|[01])")
# At four bytes a letter, this stays inside a file system's 255.
_MAX_NAME_LETTERS = 56


def chosen_type(accept: str, offered: tuple[str, ...]) -> str:
    """Follows RFC 9110, 12.5.1. Litestar's `Accept` would serve a type refused with `q=0`."""
    qualities = {}
    for entry in (accept.strip() or "*/*").lower().split(","):
        quality = _QUALITY.search(entry)
        qualities[entry.partition(";")[0].strip()] = float(quality[1]) if quality else 1.0

    def preference(media_type: str) -> tuple[float, int]:
        ranges = (media_type, media_type.partition("/")[0] + "/*", "*/*")
        found = ((qualities[it], -rank) for rank, it in enumerate(ranges) if it in qualities)
        return next(found, (0.0, 0))

    best = max(offered, key=preference)
    if preference(best)[0] == 0:
        detail = f"A calculation sheet comes as {' or '.join(offered)}. Name one in `Accept`."
        raise refusal("not-acceptable", detail)
    return best


def disposition(manner: str, reference: str, extension: str) -> str:
    """Only a reference's letters and digits reach the name, with a plain form for old clients."""
    letters = "".join(each if unicodedata.category(each)[0] in "LMN" else " " for each in reference)
    words = letters.strip()[:_MAX_NAME_LETTERS]
    unaccented = unicodedata.normalize("NFD", words).encode("ascii", "ignore").decode()
    plain, full = (
        f"drivefit-{'-'.join(each.split()) or 'sheet'}.{extension}" for each in (unaccented, words)
    )
    header = f'{manner}; filename="{plain}"'
    return header if full == plain else f"{header}; filename*=UTF-8''{quote(full)}"
