"""Redis as something that may be lost at any time."""

import asyncio
import contextvars
import logging
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import Any, Generic, TypeVar

from redis.asyncio import Redis
from redis.asyncio.retry import Retry
from redis.backoff import NoBackoff
from redis.exceptions import RedisError, ResponseError

from drivefit_chassis.calling.breaker import Breaker
from drivefit_chassis.service import StartError

Item = TypeVar("Item")
Result = TypeVar("Result")

log = logging.getLogger(__name__)


class RedisLink:
    def __init__(self, url: str, timeout_s: float) -> None:
        self._timeout_s = timeout_s
        try:
            # redis-py's own retries can block for a minute, so one deadline covers a whole command.
            self.client: Redis = Redis.from_url(
                url,
                protocol=2,
                retry=Retry(NoBackoff(), 0),
                socket_timeout=None,
                socket_connect_timeout=None,
            )
        except ValueError:
            raise StartError("DRIVEFIT_REDIS_URL: An option in the URL is not valid.") from None
        self.breaker = Breaker("redis", self._answers)
        self._last_refusal = ""

    async def attempt(self, command: Callable[[], Awaitable[Result]]) -> Result | None:
        """Run a command, or give None if Redis is down, slow or refuses it."""
        if self.breaker.tripped:
            return None
        try:
            async with asyncio.timeout(self._timeout_s):
                return await command()
        except ResponseError as error:
            if (reason := type(error).__name__) != self._last_refusal:
                self._last_refusal = reason
                log.warning("Redis refused a command (%s).", reason)
        except (RedisError, OSError) as error:
            self.breaker.trip(type(error).__name__)
        return None

    async def close(self) -> None:
        self.breaker.close()
        await self.client.aclose()

    async def _answers(self) -> bool:
        try:
            async with asyncio.timeout(self._timeout_s):
                await self.client.ping()
        except (RedisError, OSError):
            return False
        return True


class Batcher(Generic[Item, Result]):
    """Sends what concurrent requests ask of Redis as one command, with one in flight at a time.

    A round trip costs more than a sizing does, so it is shared. And since each batcher holds one
    connection at most, no load can fill the pool and so switch the quotas off.
    """

    def __init__(
        self, link: RedisLink, command: Callable[[list[Item]], Awaitable[Sequence[Result]]]
    ) -> None:
        self._link = link
        self._command = command
        self._items: list[Item] = []
        self._waiting: list[asyncio.Future[Any]] = []
        self._sending: asyncio.Task[None] | None = None

    def submit(self, item: Item) -> asyncio.Future[Result | None]:
        """The future gives None if Redis did not answer."""
        loop = asyncio.get_running_loop()
        future: asyncio.Future[Result | None] = loop.create_future()
        self._items.append(item)
        self._waiting.append(future)
        if self._sending is None:
            self._sending = loop.create_task(self._send(), context=contextvars.Context())
        return future

    async def _send(self) -> None:
        while self._items:
            items, waiting = self._items, self._waiting
            self._items, self._waiting = [], []
            results: Sequence[Result | None] | None = None
            try:
                results = await self._link.attempt(partial(self._command, items))
            except Exception:
                log.exception("Redis gave an answer that cannot be used.")
            for index, future in enumerate(waiting):
                if not future.done():
                    future.set_result(results[index] if results else None)
        self._sending = None
