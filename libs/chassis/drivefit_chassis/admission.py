"""Decide whether the process can take one more request."""

import asyncio


class Admission:
    """Counts requests in flight, and knows when the process is draining.

    A calculation never waits, so requests queue in the event loop rather than overlap. To see that
    queue, a request keeps its place until the loop's next turn.
    """

    def __init__(self, max_in_flight: int) -> None:
        self.in_flight = 0
        self.draining = False
        self._max_in_flight = max_in_flight
        self._finished = 0

    def enter(self) -> bool:
        if self.in_flight >= self._max_in_flight:
            return False
        self.in_flight += 1
        return True

    def leave(self) -> None:
        if not self._finished:
            asyncio.get_running_loop().call_soon(self._free_places)
        self._finished += 1

    def _free_places(self) -> None:
        self.in_flight -= self._finished
        self._finished = 0
