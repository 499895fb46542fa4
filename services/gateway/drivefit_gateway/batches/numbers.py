"""Numbers that were typed as text, with either decimal mark and any grouping of thousands."""

import re
import unicodedata
from collections.abc import Iterable

from drivefit_gateway.batches.pacing import Steps
from drivefit_gateway.batches.table import DecimalMark
from drivefit_schemas.reading.faults import shown

_LONGEST = 60
# Whole numbers, and decimal points that cannot be anything else. Most cells are one of these.
_PLAIN = re.compile(r"-?(?:[0-9]{1,15}(?:\.(?:[0-9]{1,2}|[0-9]{4,20}))?|0\.[0-9]{3})")
_NUMBER = re.compile(
    r"([+-]?(?:[0-9]+(?:[.,' ][0-9]+)*[.,]?|[.,][0-9]+))(e[+-]?[0-9]{1,3})?\s*(.*)", re.IGNORECASE
)
_TWO_WAYS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_UNGROUPED = re.compile(r"[+-]?[0-9]*([.,]?)[0-9]*")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]*)?")
_AS_TEXT = re.compile(r'^="(.*)"$')
_THOUSANDS = re.compile(r"[+-]?[0-9]{4}")
_TYPED = str.maketrans({"−": "-", "–": "-", "’": "'", "º": "°"})
_OTHER: dict[str, DecimalMark] = {".": ",", ",": "."}


class CellError(Exception):
    """A cell cannot be read. The message says why."""


class Numbers:
    """Reads a file's numbers. Only `1.450` and `1,450` depend on the rest of the file."""

    def __init__(self, decimal: DecimalMark, certain: set[str], grouping: set[str]) -> None:
        # The mark to answer with, and the marks that the file has shown to be one or the other.
        self.decimal = decimal
        self._decimals = certain - grouping
        self._groupings = grouping - certain

    def read(self, text: str) -> tuple[float, str]:
        """The number, and whatever follows it."""
        if _PLAIN.fullmatch(text):
            return float(text), ""
        parts = _split(text)
        if parts is None:
            raise CellError(f"{shown(text)} is not a number.")
        digits, exponent, rest = parts
        if not exponent and (match := _TWO_WAYS.fullmatch(digits)):
            return self._settled(digits, match[1]), rest
        marks = _marks(digits)
        if marks is None:
            raise CellError(f"{shown(text)} is not a number.")
        decimal, grouping = marks
        digits = digits.replace(grouping, "") if grouping else digits
        return float((digits.replace(decimal, ".") if decimal else digits) + exponent), rest

    def _settled(self, digits: str, mark: str) -> float:
        small, large = digits.replace(mark, "."), digits.replace(mark, "")
        if mark in self._decimals:
            return float(small)
        if mark in self._groupings:
            return float(large)
        raise CellError(
            f"{shown(digits)} could be {float(small):g} or {large}, and the file does not settle "
            "which. Write it without a mark for thousands, or set `decimal` to point or comma."
        )


def stated(decimal: DecimalMark) -> Numbers:
    return Numbers(decimal, {decimal}, {_OTHER[decimal]})


def inferred(texts: Iterable[list[str]], usual: DecimalMark, *, is_certain: bool) -> Steps[Numbers]:
    """Go by the file's other numbers, a row at a time, and failing them by what is `usual`.

    Decimal commas do not show that a point groups thousands, as it may be one person's slip. That
    takes a number like `82.000,5`, or several like `1.450` and no thousand written without.
    """
    decimals: set[str] = set()
    groupings: set[str] = set()
    doubtful: dict[str, set[str]] = {".": set(), ",": set()}
    plain_thousands = False
    for row in texts:
        for text in row:
            if text.isdigit():
                plain_thousands |= len(text) > 3
            elif parts := _split(text):
                digits, exponent, _ = parts
                if not exponent and (match := _TWO_WAYS.fullmatch(digits)):
                    if len(doubtful[match[1]]) < 2:
                        doubtful[match[1]].add(digits)
                elif marks := _marks(digits):
                    decimals.add(marks[0] or _OTHER.get(marks[1], ""))
                    groupings.add(marks[1])
                    plain_thousands |= _THOUSANDS.match(digits) is not None
        yield
    decimals.discard("")
    if not decimals and is_certain:
        decimals.add(usual)
    if len(decimals) != 1:
        return Numbers(usual, set(), set())
    other = _OTHER[min(decimals)]
    if len(doubtful[other]) > 1 and not plain_thousands:
        groupings.add(other)
    return Numbers(_OTHER[other], decimals, groupings)


def _split(text: str) -> tuple[str, str, str] | None:
    """The digits with their sign and marks, the exponent, and the rest."""
    if len(text) > _LONGEST:
        return None
    if not text.isascii():
        # A raised digit must not become one more digit: 10³ is not 103.
        text = re.sub("(?<=[0-9])(?=[⁰¹²³⁴-⁹⁻₀-₉¼-¾⅐-⅞])", "^", text.translate(_TYPED))
        text = unicodedata.normalize("NFKC", text)
    # Spreadsheets mark a number as text with an apostrophe, and exports with ="…".
    match = _NUMBER.fullmatch(_AS_TEXT.sub(r"\1", text.strip()).removeprefix("'"))
    return (match[1], match[2] or "", match[3]) if match else None


def _marks(digits: str) -> tuple[str, str] | None:
    """The decimal mark and the grouping mark, either of which may be empty."""
    if match := _UNGROUPED.fullmatch(digits):
        return match[1], ""
    if match := _GROUPED.fullmatch(digits):
        return match[2] or "", match[1]
    return None
