"""The sheet as an A4 PDF. It reaches typst as JSON, so no text in it is ever read as markup."""

import asyncio
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from drivefit_gateway.report.view import Sheet
from drivefit_schemas.problems import refusal

if TYPE_CHECKING:
    from typst import Fonts

MAX_IN_HAND = 8
_TEMPLATE = Path(__file__).with_name("templates") / "sheet.typ"


class Press:
    """Sets one PDF at a time, off the event loop, and keeps only a short queue."""

    def __init__(self) -> None:
        self._turn = asyncio.Lock()
        self._in_hand = 0

    async def print(self, sheet: Sheet) -> bytes:
        if self._in_hand >= MAX_IN_HAND:
            detail = "Too many PDFs are being made at once. Try again, or ask for HTML."
            raise refusal("overloaded", detail, service="gateway")
        self._in_hand += 1
        try:
            async with self._turn:
                return await asyncio.to_thread(as_pdf, sheet)
        finally:
            self._in_hand -= 1


def as_pdf(sheet: Sheet) -> bytes:
    import typst

    inputs = {"sheet": msgspec.json.encode(sheet).decode()}
    return typst.compile(_TEMPLATE, font_paths=_fonts(), sys_inputs=inputs)


@cache
def _fonts() -> "Fonts":
    """Only those built into typst, so that every machine gives the same bytes."""
    import typst

    return typst.Fonts(include_system_fonts=False)
