"""From a customer's words to the fields or the value that they mean."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from drivefit_wording.spelling import LONGEST_NAME, words_of
from drivefit_wording.synonyms import phrases, words

Terms = frozenset[str]

# `ä` is also typed `ae`.
_SPELT_OUT = re.compile("(?<=[aou])e")
# What German puts at the end of a word, or between the parts of a compound.
_ENDINGS = ("", "s", "n", "e", "en", "es", "er")
_SHORTEST_PART = 3
_ABBREVIATIONS = [
    (re.compile(short, re.IGNORECASE), long)
    for short, long in {
        r"\bn[°º]|#": " no ",
        r"\bq[.']t": "qt",
        r"\bs\.f\b": "sf",
        r"\brun-down": "rundown",
        "⌀": " ø ",
    }.items()
]
# A shipping weight, a delivery time and a tax rate are no part of a duty.
_ALSO_COMMERCIAL = frozenset({"mass", "time", "frequency"})
_SEVERAL_KINDS = re.compile(r"(?i)(?:ches|kes|gen|sen|[on]ni|eni|ges|ins),? (?:and|und|e|et|&) ")
_NO_TITLE = re.compile(
    r"(?i)\b(?:note?|nota|nb|no|non|sans|hinweis|ltd|gmbh|inc|s\.?r\.?l|spa)\b(?!\W*\d)"
)
_MOST_WORDS_OF_A_TITLE = 7
# In German it is a load.
_ENGLISH_LAST = re.compile(r"(?i)\blast(?= (?:name|order|year|quote|revision|change))")
_BEFORE_A_PURPOSE = re.compile(r"\(|,| (?:for|für|per|pour) ")
_UNITS = frozenset({"clutch", "brake", "coupling"})


def _folded(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.casefold())
    return _SPELT_OUT.sub("", "".join(each for each in letters if not unicodedata.combining(each)))


_TERMS = {
    _folded(word): tuple(terms.split())
    for terms, others in words.WORDS.items()
    for word in (*others.split(), *([] if " " in terms else [terms]))
}
_FILLERS = frozenset(words.FILLERS.split()) | {*words_of(words.FILLERS)}
_KEYWORDS = frozenset(words.KEYWORDS.split())
_COMMERCIAL = frozenset(words.COMMERCIAL.split())
_TECHNICAL = _KEYWORDS - _ALSO_COMMERCIAL
# Long enough to be known within a compound whose other part is not.
_KEYWORD_PARTS = [word for word, of in _TERMS.items() if len(word) > 5 and _KEYWORDS & set(of)]


def terms_of(text: str) -> Terms:
    """A word that is not known stays as it is.

    >>> sorted(terms_of("Max. Bremszeit")), sorted(terms_of("Coppia resistente"))
    (['brake', 'max', 'time'], ['load', 'torque'])
    """
    return _terms_of(text[:LONGEST_NAME])


@lru_cache(maxsize=4096)
def _terms_of(text: str) -> Terms:
    words = words_of(_ENGLISH_LAST.sub("", spelt_out(text)))
    return frozenset(term for word in words for term in _parts(_folded(word)) or (word,))


def spelt_out(text: str) -> str:
    """Abbreviations whose signs would be lost between words: `N°`, `Q.tà` and `# of`."""
    for short, long in _ABBREVIATIONS:
        text = short.sub(long, text)
    return text


@lru_cache(maxsize=4096)
def _parts(word: str) -> tuple[str, ...] | None:
    if word in _TERMS:
        return _TERMS[word]
    for cut in range(len(word) - 1, _SHORTEST_PART - 1, -1):
        if first := _TERMS.get(word[:cut]):
            if word[cut:] in _ENDINGS and cut > _SHORTEST_PART:
                return first
            rests = (word[cut:].removeprefix(each) for each in _ENDINGS)
            for rest in rests:
                if len(rest) >= _SHORTEST_PART and (others := _parts(rest)):
                    return first + others
    return None


class _Phrase(NamedTuple):
    needed: list[Terms]
    allowed: Terms

    def fits(self, terms: Terms) -> bool:
        return terms <= self.allowed and all(terms & each for each in self.needed)


def _phrases(text: str) -> list[_Phrase]:
    found = []
    for phrase in text.split("|"):
        needed = [frozenset(each.split("/")) for each in phrase.partition("[")[0].split()]
        found.append(_Phrase(needed, _FILLERS.union(re.findall(r"\w+", phrase))))
    return found


_HEADERS = [
    (labels.split(), phrase, table is phrases.LOOSE_HEADERS)
    for table in (phrases.HEADERS, phrases.LOOSE_HEADERS)
    for labels, text in table.items()
    for phrase in _phrases(text)
]
_VALUES = {
    name: [(value, phrase) for value, text in values.items() for phrase in _phrases(text)]
    for name, values in phrases.VALUES.items()
}


def fields_meant(name: str) -> dict[str, bool]:
    """The fields that a header, less its unit, may mean, each with whether only loosely.

    >>> fields_meant("Temps de freinage maxi")
    {'max_stop_time_s': False}
    """
    terms = terms_of(name)
    found: dict[str, bool] = {}
    for labels, phrase, is_loose in _HEADERS:
        if phrase.fits(terms):
            for label in labels:
                found.setdefault(label, is_loose)
    return found


def value_meant(field_name: str, text: str) -> str | bool | None:
    """
    >>> value_meant("kind", "Kupplungs-Brems-Kombination"), value_meant("kind", "Frizione")
    ('clutch_brake', 'clutch')
    """
    # The stroke of `Bremse / Brake` is a word too.
    terms = terms_of(text) - {"per"}
    # In a header `no` is a number, and in `Clutch, no brake` it is not.
    if "number" in terms:
        return None
    return next((value for value, each in _VALUES.get(field_name, ()) if each.fits(terms)), None)


def kind_meant(text: str) -> str | None:
    """A kind may be followed by what it is for, unless that has a figure or a keyword.

    >>> kind_meant("Clutch for the infeed"), kind_meant("Brake for a hoist")
    ('clutch', None)
    """
    head, *rest = _BEFORE_A_PURPOSE.split(text[:LONGEST_NAME], 1)
    tail = "".join(rest)
    says_more = has_keyword(tail) or terms_of(tail) & _UNITS or any(map(str.isdigit, tail))
    kind = value_meant("kind", text) or (None if says_more else value_meant("kind", head))
    return str(kind) if kind else None


def names_a_kind(text: str) -> bool:
    return not _UNITS.isdisjoint(terms_of(text))


def kind_of_title(text: str) -> str | None:
    """The one kind that a short title names.

    >>> kind_of_title("Anfrage Motorbremsen"), kind_of_title("Clutches and brakes")
    ('brake', None)
    """
    if len(text.split()) > _MOST_WORDS_OF_A_TITLE or _SEVERAL_KINDS.search(text):
        return None
    named = " ".join(terms_of(text) & (_UNITS | {"fluid"}))
    # A bare `coupling` within a title may be any shaft's.
    is_vague = _NO_TITLE.search(text) or named in ("coupling", "fluid")
    return kind_meant(text) or (None if is_vague else kind_meant(named))


def has_keyword(name: str) -> bool:
    terms = terms_of(name)
    if terms >= {"service", "margin"}:
        return True
    return bool(terms & _KEYWORDS) or _has_keyword_within(terms - _TERMS.keys())


def _has_keyword_within(unknown: Iterable[str]) -> bool:
    return any(
        word.endswith(part) or word.startswith(part)
        for word in map(_folded, unknown)
        for part in _KEYWORD_PARTS
    )


def is_commercial(name: str) -> bool:
    """A price, a lead time or a shipping weight. `Torque margin` is none."""
    terms = terms_of(name)
    if "date" not in terms and (terms >= {"service", "margin"} or terms & _TECHNICAL):
        return False
    return bool(terms & _COMMERCIAL) or terms >= {"lead", "time"} or any(s in name for s in "€$£")


def is_total(text: str) -> bool:
    return not terms_of(text).isdisjoint(phrases.TOTALS)
