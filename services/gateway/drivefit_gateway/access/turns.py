"""Long work, such as a PDF or a batch, is done for one key after another."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, nullcontext

from drivefit_chassis.messages import Call
from drivefit_schemas.partners import Caller
from drivefit_schemas.problems import refusal
from drivefit_wording.messages import say


class Turns:
    """Each key has a line of its own, and only the head of each line waits for a place.

    So however much one key sends, another waits for one piece of its work at most. The keys of
    one partner count as one.
    """

    def __init__(self, *, at_once: int, per_key: int) -> None:
        self._places = asyncio.Semaphore(at_once)
        self._per_key = per_key
        self._in_hand: Counter[str | None] = Counter()
        self._lines: dict[str, asyncio.Lock] = {}

    @asynccontextmanager
    async def turn(self, call: Call) -> AsyncIterator[None]:
        key = call.caller.share if isinstance(call.caller, Caller) else None
        if self._in_hand[key] >= self._per_key:
            detail = say("You have your share of this work in hand. Try again when some is done.")
            raise refusal("overloaded", detail, service="gateway")
        line = self._lines.setdefault(key, asyncio.Lock()) if key else nullcontext()
        self._in_hand[key] += 1
        try:
            async with line, self._places:
                yield
        finally:
            self._in_hand[key] -= 1
