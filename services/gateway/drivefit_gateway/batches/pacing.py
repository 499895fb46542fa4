"""Long work on the event loop, in slices so short that other callers hardly notice it.

A thread would not do: it holds the GIL for 5 ms each time that the loop lets go of it.
"""

import asyncio
from collections.abc import Generator
from time import perf_counter
from typing import TypeVar

T = TypeVar("T")
# Work that yields wherever it may be paused, and then returns its result.
Steps = Generator[None, None, T]

_SLICE_S = 0.0005


class Pace:
    """One slice for each turn of the loop, shared by all the tasks of a batch."""

    def __init__(self) -> None:
        self._ends_at = 0.0
        self._renewing = False

    async def turn(self) -> None:
        while perf_counter() > self._ends_at:
            if not self._renewing:
                self._renewing = True
                asyncio.get_running_loop().call_soon(self._renew)
            await asyncio.sleep(0)

    async def run(self, steps: Steps[T]) -> T:
        try:
            while True:
                await self.turn()
                while perf_counter() <= self._ends_at:
                    next(steps)
        except StopIteration as finished:
            result: T = finished.value
            return result

    def _renew(self) -> None:
        self._renewing = False
        self._ends_at = perf_counter() + _SLICE_S
