"""The sheet as an A4 PDF. It reaches typst as JSON, so no text in it is ever read as markup."""

import asyncio
import logging
import subprocess
import sys
import unicodedata

import msgspec

from drivefit_gateway.report.view import Sheet
from drivefit_schemas.problems import refusal

MAX_IN_HAND = 8
_TIMEOUT_S = 20
_TYPESETTER = (sys.executable, "-P", "-m", "drivefit_gateway.report.typesetter")

log = logging.getLogger(__name__)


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
    view = msgspec.json.encode(sheet).decode()
    done = _typeset(view)
    if done.returncode:
        # typst 0.15 panics at some line breaks in right-to-left text with stray combining marks.
        log.warning("A PDF could not be set, and is tried again without its right-to-left text.")
        done = _typeset("".join(map(_left_to_right, view)))
    if done.returncode:
        complaint = done.stderr.decode(errors="replace")
        raise RuntimeError(f"The typesetter ended with status {done.returncode}. {complaint}")
    return done.stdout


def _typeset(view: str) -> subprocess.CompletedProcess[bytes]:
    """In a process of its own, as typst would keep hundreds of MB of past layouts in ours."""
    try:
        return subprocess.run(
            _TYPESETTER, input=view.encode(), capture_output=True, timeout=_TIMEOUT_S
        )
    except subprocess.TimeoutExpired:
        detail = f"The PDF was not ready in {_TIMEOUT_S} s. Try again, or ask for HTML."
        raise refusal("overloaded", detail, service="gateway") from None


def _left_to_right(letter: str) -> str:
    # An unassigned code point has no class here, and may be right-to-left to typst.
    return "\ufffd" if unicodedata.bidirectional(letter) in ("R", "AL", "AN", "NSM", "") else letter
