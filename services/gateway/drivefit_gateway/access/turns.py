"""Fair shares of long work, such as PDFs and batches: no one key can keep the others out."""

import asyncio
from collections import Counter, defaultdict
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

from drivefit_chassis.messages import Call
from drivefit_schemas.partners import Caller
from drivefit_schemas.problems import ProblemError, refusal
from drivefit_schemas.routes import Route
from drivefit_wording.messages import say


class Turns:
    """Each key has a line of its own, and only the head of each line waits for a place.

    So however much one key sends, another waits for one piece of its work at most.
    """

    def __init__(self, *, at_once: int, per_key: int) -> None:
        self._places = asyncio.Semaphore(at_once)
        self._per_key = per_key
        self._in_hand: Counter[str | None] = Counter()
        self._lines: dict[str | None, asyncio.Lock] = {}

    @asynccontextmanager
    async def turn(self, call: Call) -> AsyncIterator[None]:
        key = call.caller.id if isinstance(call.caller, Caller) else None
        if self._in_hand[key] >= self._per_key:
            raise _share_taken()
        self._in_hand[key] += 1
        try:
            async with self._lines.setdefault(key, asyncio.Lock()), self._places:
                yield
        finally:
            self._in_hand[key] -= 1


class Places:
    """The places of a route with `max_at_once`, which an upload holds however slowly it comes.

    A key gets another only while it holds fewer than are free: of four, two at most.
    """

    def __init__(self) -> None:
        self._held: defaultdict[Route, Counter[str]] = defaultdict(Counter)

    @contextmanager
    def place_for(self, call: Call) -> Iterator[None]:
        if not isinstance(call.caller, Caller):
            yield
            return
        held, key = self._held[call.route], call.caller.id
        if held[key] and held[key] >= (call.route.max_at_once or 0) - held.total():
            raise _share_taken()
        held[key] += 1
        try:
            yield
        finally:
            held[key] -= 1


def _share_taken() -> ProblemError:
    detail = say("You have your share of this work in hand. Try again when some of it is done.")
    return refusal("overloaded", detail, service="gateway", headers={"retry-after": "5"})
