"""The two ways to reach another service. Each is a `Handler`, and they answer alike."""

import asyncio
from time import monotonic
from urllib.parse import quote

import aiohttp
from yarl import URL

from drivefit_chassis.calling.breaker import Breaker
from drivefit_chassis.messages import (
    CACHE_HEADER,
    RECHECK_HEADER,
    STAMP_HEADER,
    VERDICT_HEADER,
    Call,
    Handler,
    Reply,
    problem_reply,
)
from drivefit_chassis.service import Service
from drivefit_chassis.settings import Settings
from drivefit_chassis.telemetry.logs import current_request
from drivefit_chassis.voices import voice_query
from drivefit_schemas.partners import SERIES_HEADER
from drivefit_schemas.problems import ProblemError, refusal
from drivefit_schemas.routes import JSON, PROBLEM_JSON, ServiceName
from drivefit_wording.voice import current_voice

# Shorter than the server's, so that the caller is the one to close an idle connection.
KEEP_ALIVE_S = 15
_SENT_HEADERS = (
    "if-none-match",
    "cache-control",
    "traceparent",
    "tracestate",
    RECHECK_HEADER,
    SERIES_HEADER,
)
_KEPT_HEADERS = ("etag", "cache-control", "retry-after", STAMP_HEADER, VERDICT_HEADER, CACHE_HEADER)


def direct(service: Service) -> Handler:
    """Reach a service in this process."""
    handlers = service.handlers

    async def call_directly(call: Call) -> Reply:
        try:
            return await handlers[call.route](call)
        except ProblemError as error:
            return problem_reply(error)

    return call_directly


class HttpUpstream:
    """Reach a service over HTTP, within a deadline. What goes wrong is a 503 that names it."""

    def __init__(self, name: ServiceName, settings: Settings) -> None:
        self._name = name
        self._base_url = settings.url_of(name)
        self._timeout_s = settings.upstream_timeout_s
        self._max_age_s = settings.connection_max_age_s
        # A hung service may hold only a part of the gateway's places, never all of them.
        self._free_places = max(1, settings.max_in_flight * 3 // 4)
        self._breaker = Breaker(name, self._answers)
        self._last_reply_at = 0.0
        self._session: aiohttp.ClientSession | None = None
        self._session_ends_at = 0.0
        self._retiring: set[asyncio.Task[None]] = set()

    async def send(self, call: Call) -> Reply:
        if self._breaker.tripped:
            return self._unavailable("does not answer")
        if not self._free_places:
            detail = f"The {self._name} service has too many requests waiting."
            return problem_reply(refusal("overloaded", detail, service=self._name))
        self._free_places -= 1
        started_at = monotonic()
        try:
            async with asyncio.timeout(self._timeout_s):
                try:
                    return await self._exchange(call)
                except aiohttp.ClientError:
                    # The pod may have just closed this connection. Every route is safe to repeat.
                    return await self._exchange(call)
        except TimeoutError:
            # One hung pod among several must not cut off the rest.
            if self._last_reply_at < started_at:
                self._breaker.trip("timed out")
            return self._unavailable(f"did not answer within {self._timeout_s:g} s")
        except aiohttp.ClientError:
            return self._unavailable("cannot be reached")
        finally:
            self._free_places += 1

    async def close(self) -> None:
        self._breaker.close()
        for task in self._retiring:
            task.cancel()
        await asyncio.gather(*self._retiring, return_exceptions=True)
        if self._session:
            await self._session.close()

    async def _exchange(self, call: Call) -> Reply:
        headers = {"content-type": JSON}
        if ids := current_request.get():
            headers["x-request-id"] = ids.request_id
            if ids.traceparent:
                headers["traceparent"] = ids.traceparent
        for name in _SENT_HEADERS:
            if (value := call.headers.get(name)) and value.isascii() and value.isprintable():
                headers[name] = value
        async with self._current_session().request(
            call.route.method,
            self._url_of(call),
            data=call.body or None,
            headers=headers,
            allow_redirects=False,
        ) as response:
            body = await response.read()
        self._last_reply_at = monotonic()
        received = response.headers
        media_type = received.get("content-type", JSON)
        if media_type != (JSON if response.status < 400 else PROBLEM_JSON):
            return self._unavailable("gave an answer that is not its own")
        kept = {name: received[name] for name in _KEPT_HEADERS if name in received}
        return Reply(body, response.status, media_type, kept)

    def _url_of(self, call: Call) -> URL:
        path = call.route.path
        if call.path_params:
            path = path.format_map({k: quote(v, safe="") for k, v in call.path_params.items()})
        voice = voice_query(current_voice()) if call.route.voiced else ""
        if query := "&".join(filter(None, (quote(call.query, safe="%&=+"), voice))):
            path += "?" + query
        return URL(self._base_url + path, encoded=True)

    def _current_session(self) -> aiohttp.ClientSession:
        """A ClusterIP balances connections, so they are all renewed in time, for new pods' sake."""
        if self._session is None or monotonic() > self._session_ends_at:
            if self._session:
                task = asyncio.create_task(self._retire(self._session))
                self._retiring.add(task)
                task.add_done_callback(self._retiring.discard)
            self._session = aiohttp.ClientSession(
                connector=aiohttp.TCPConnector(limit=0, keepalive_timeout=KEEP_ALIVE_S),
                timeout=aiohttp.ClientTimeout(),
                cookie_jar=aiohttp.DummyCookieJar(),
                skip_auto_headers=("Accept", "Accept-Encoding", "User-Agent"),
            )
            self._session_ends_at = monotonic() + self._max_age_s
        return self._session

    async def _retire(self, session: aiohttp.ClientSession) -> None:
        try:
            await asyncio.sleep(self._timeout_s)
        finally:
            await session.close()

    async def _answers(self) -> bool:
        try:
            async with (
                asyncio.timeout(self._timeout_s),
                self._current_session().get(f"{self._base_url}/healthz") as response,
            ):
                return response.ok
        except (TimeoutError, aiohttp.ClientError):
            return False

    def _unavailable(self, why: str) -> Reply:
        detail = f"The {self._name} service {why}."
        return problem_reply(refusal("unavailable", detail, service=self._name))
