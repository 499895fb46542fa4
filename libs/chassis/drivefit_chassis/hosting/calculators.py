"""Make a service of a calculator: a copy of the ratings, a cache, and one route."""

from typing import Any, get_args

import msgspec

from drivefit_chassis.caching.cache import ProcessCache, SharedCache
from drivefit_chassis.calculator import Calculator
from drivefit_chassis.hosting.ratings_copy import RatingsCopy
from drivefit_chassis.messages import (
    CACHE_HEADER,
    RECHECK_HEADER,
    STAMP_HEADER,
    VERDICT_HEADER,
    Call,
    Handler,
    Reply,
)
from drivefit_chassis.runtime import Runtime
from drivefit_chassis.service import Service
from drivefit_schemas.checks import Status
from drivefit_schemas.problems import refusal
from drivefit_schemas.ratings import Ratings
from drivefit_schemas.reading.decoding import decode_json
from drivefit_schemas.routes import JSON, ServiceName

_encode = msgspec.json.Encoder().encode


class _Edition:
    """One version of the ratings with all that follows from it. A request sees just one."""

    def __init__(self, prepared: Any, stamp: str) -> None:
        self.prepared = prepared
        self.key_prefix = stamp.encode()
        self.hit_headers, self.miss_headers = (
            {
                verdict: {STAMP_HEADER: stamp, VERDICT_HEADER: verdict, CACHE_HEADER: result}
                for verdict in get_args(Status)
            }
            for result in ("hit", "miss")
        )


class _Calculating:
    def __init__(
        self,
        name: ServiceName,
        calculator: Calculator[Any, Any],
        catalogue: Handler,
        runtime: Runtime,
    ) -> None:
        settings, path = runtime.settings, calculator.route.path
        self._name = name
        self._calculator = calculator
        self._release = f"{runtime.version}+{runtime.source_digest}"
        self._edition: _Edition | None = None
        self._cache = ProcessCache(path, "process", settings.cache_mb << 20, settings.cache_ttl_s)
        redis = runtime.redis if settings.cache_in_redis else None
        self._shared = SharedCache(path, redis, settings.cache_ttl_s) if redis else None
        self.copy = RatingsCopy(catalogue, settings.ratings_refresh_s, self._adopt)

    def _adopt(self, ratings: Ratings) -> None:
        stamp = f"{self._release}/{ratings.catalogue_version}"
        self._edition = _Edition(self._calculator.prepare(ratings), stamp)

    def unready(self) -> str | None:
        if self._edition is None:
            return f"The {self._name} service has not yet had the ratings from the catalogue."
        return None

    async def answer(self, call: Call) -> Reply:
        request = decode_json(call.body, self._calculator.route.request)
        if occasion := call.headers.get(RECHECK_HEADER):
            await self.copy.refresh_once(occasion)
        edition = self._edition
        if edition is None:
            raise refusal("unavailable", self.unready() or "", service=self._name)
        if call.headers.get("cache-control") == "no-store":
            return self._calculated(request, edition)

        # Encoding the request again normalises its order, spacing, numbers and defaults.
        key = edition.key_prefix + _encode(request)
        if reply := self._cache.get(key):
            return reply
        if self._shared is None:
            reply = self._calculated(request, edition)
        else:
            reply = await self._shared_or_calculated(self._shared, key, request, edition)
        hit_headers = edition.hit_headers[reply.headers[VERDICT_HEADER]]
        self._cache.put(key, Reply(reply.body, 200, JSON, hit_headers))
        return reply

    def _calculated(self, request: Any, edition: _Edition) -> Reply:
        answer = self._calculator.calculate(request, edition.prepared)
        return Reply(_encode(answer), 200, JSON, edition.miss_headers[answer.verdict])

    async def _shared_or_calculated(
        self, shared: SharedCache, key: bytes, request: Any, edition: _Edition
    ) -> Reply:
        name = shared.name_for(key)
        if stored := await shared.get(name):
            verdict, _, body = stored.partition(b" ")
            return Reply(body, 200, JSON, edition.hit_headers[verdict.decode()])
        reply = self._calculated(request, edition)
        shared.put(name, reply.headers[VERDICT_HEADER].encode() + b" " + reply.body)
        return reply


def calculator_service(
    name: ServiceName, calculator: Calculator[Any, Any], catalogue: Handler, runtime: Runtime
) -> Service:
    calculating = _Calculating(name, calculator, catalogue, runtime)
    handlers = {calculator.route: calculating.answer}
    return Service(name, handlers, calculating.unready, calculating.copy.kept_fresh)
