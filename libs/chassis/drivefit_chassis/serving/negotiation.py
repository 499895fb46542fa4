"""Content negotiation by RFC 9110, 12.5.1. Litestar's would serve a type refused with `q=0`."""

import re
from collections.abc import Mapping, Sequence

from drivefit_schemas.problems import refusal

_QUALITY = re.compile(r";\s*q\s*=\s*([01]?\.\d+|[01])")


def preferred_types(
    accept: str, offered: Sequence[str], aliases: Mapping[str, str] | None = None
) -> list[str]:
    """The offered types that the caller likes best, all equally, or a 406."""
    qualities = {}
    for entry in (accept.strip() or "*/*").lower().split(","):
        name, quality = entry.partition(";")[0].strip(), _QUALITY.search(entry)
        qualities[(aliases or {}).get(name, name)] = float(quality[1]) if quality else 1.0

    def preference(media_type: str) -> tuple[float, int]:
        ranges = (media_type, media_type.partition("/")[0] + "/*", "*/*")
        found = ((qualities[it], -rank) for rank, it in enumerate(ranges) if it in qualities)
        return next(found, (0.0, 0))

    best = max(map(preference, offered))
    if best[0] == 0:
        raise refusal("not-acceptable", f"Name {' or '.join(offered)} in `Accept`.")
    return [each for each in offered if preference(each) == best]
