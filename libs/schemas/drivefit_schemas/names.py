"""Product names as people type them."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

_SEPARATORS = re.compile(r"[\s._\-\u2010-\u2015]+")
_LEADING_ZEROS = re.compile(r"(?<=[a-z])0+(?=\d)")
# Series whose maker prints the name in another way than its id has it.
_PRINTED = {"DCS": "DC-S"}


def series_designation(series: str) -> str:
    return _PRINTED.get(series.upper(), series.upper())


def designation_of(product: str) -> str:
    """A product's name as its maker prints it, from its id. A series' name is taken too.

    >>> [designation_of(each) for each in ("nff-09", "dcs-80", "DCS")]
    ['NFF 09', 'DC-S 80', 'DC-S']
    """
    series, _, size = product.rpartition("-")
    if series and size.isdecimal():
        return f"{series_designation(series)} {size}"
    return series_designation(product)


def name_key(name: str) -> str:
    """Reduce a product's or series' name to what identifies it: `NFF 09` and `nff-09` to `nff9`."""
    return _LEADING_ZEROS.sub("", _SEPARATORS.sub("", name.casefold()))


def nearest_names(name: str, known: Iterable[str], count: int = 3) -> list[str]:
    """Return the known names that look most like a mistyped one, the likeliest first."""
    by_key = {name_key(each): each for each in known}
    return [by_key[key] for key in get_close_matches(name_key(name[:80]), by_key, count)]
