"""The way of every request: ids, admission, the caller, the body, the handler, and the record."""

import itertools
import logging
import re
import secrets
from collections.abc import Awaitable, Callable
from datetime import UTC, datetime
from time import perf_counter
from typing import Any

from drivefit_chassis.messages import VERDICT_HEADER, Call, Handler, Reply, problem_reply
from drivefit_chassis.service import Service
from drivefit_chassis.serving.admission import Admission
from drivefit_chassis.serving.bodies import BodyReader, Receive, unless_hung_up
from drivefit_chassis.serving.places import Places
from drivefit_chassis.settings import Settings
from drivefit_chassis.telemetry import metrics
from drivefit_chassis.telemetry.logs import LogLine, LogWriter, RequestIds, current_request
from drivefit_chassis.voices import AskedVoice, asked_voice
from drivefit_schemas.partners import Caller
from drivefit_schemas.problems import ProblemError, refusal
from drivefit_schemas.routes import Route
from drivefit_wording.messages import say
from drivefit_wording.voice import Voice, speaking

Send = Callable[[Any], Awaitable[None]]

_REQUEST_ID = re.compile(r"[A-Za-z0-9_.:-]{1,64}")
_TRACEPARENT = re.compile(r"00-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}")
_METHODS = frozenset({"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"})

log = logging.getLogger(__name__)


class Edge:
    def __init__(self, service: Service, settings: Settings, writer: LogWriter | None) -> None:
        self._name = service.name
        self._identify = service.identify
        self._read_body = BodyReader(settings.body_timeout_s).read
        self.admission = Admission(settings.max_in_flight)
        self._writer = writer
        self._places = Places(service.name)
        self._id_prefix = secrets.token_hex(6)
        self._id_numbers = itertools.count(1)
        self._meters: dict[tuple[str, str, int, str | None], Callable[[float], None]] = {}
        metrics.IN_FLIGHT.labels(service.name).set_function(lambda: self.admission.in_flight)

    async def serve(
        self, route: Route, handler: Handler, scope: Any, receive: Receive, send: Send
    ) -> None:
        started_at = perf_counter()
        headers = {
            name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]
        }
        ids = self._ids(headers)
        current_request.set(ids)
        query = scope["query_string"].decode(errors="replace")
        voiced = route.voiced or scope["path"].startswith("/v1/")
        asked = asked_voice(query if voiced else "")
        call = Call(
            route, b"", headers, scope.get("path_params") or {}, asked.rest if voiced else query
        )

        with speaking(asked.voice()):
            if route.public:
                reply = await self._answer(call, asked, handler, receive)
            elif self.admission.enter():
                try:
                    reply = await self._answer(call, asked, handler, receive)
                finally:
                    self.admission.leave()
            else:
                detail = say(
                    "The {service} service has too many requests at once.", service=self._name
                )
                reply = problem_reply(refusal("overloaded", detail, service=self._name))
        if voiced:
            reply = reply.with_headers({"content-language": self._voice(call, asked).lang})
        if reply.status == 503 and not route.public:
            await self.admission.pace_refusal()

        await send(self._start_message(reply, ids))
        await send({"type": "http.response.body", "body": reply.body})
        self._record(scope["method"], call, reply, ids, perf_counter() - started_at)

    def _voice(self, call: Call, asked: AskedVoice) -> Voice:
        partner = call.caller.partner if isinstance(call.caller, Caller) else None
        return asked.voice(partner and partner.language)

    async def _answer(
        self, call: Call, asked: AskedVoice, handler: Handler, receive: Receive
    ) -> Reply:
        route = call.route
        try:
            if self._identify and not route.public:
                call.caller = self._identify(call)
            with speaking(self._voice(call, asked)):
                asked.check()
                if route.max_at_once:
                    with self._places.held(call, route.max_at_once):
                        call.body = await self._read_body(route, call.headers, receive)
                        return await unless_hung_up(handler(call), receive)
                if route.method == "POST":
                    call.body = await self._read_body(route, call.headers, receive)
                return await handler(call)
        except ProblemError as error:
            return problem_reply(error)
        except Exception:
            log.exception("%s %s failed.", route.method, route.path)
            return problem_reply(refusal("internal-error", "The fault is ours, and is logged."))

    def _ids(self, headers: dict[str, str]) -> RequestIds:
        """A caller's ids are kept only in a form that is safe in a header and a log."""
        request_id = headers.get("x-request-id")
        if not (request_id and _REQUEST_ID.fullmatch(request_id)):
            request_id = f"{self._id_prefix}-{next(self._id_numbers):x}"
        traceparent = headers.get("traceparent")
        if traceparent and not _TRACEPARENT.fullmatch(traceparent):
            traceparent = None
        return RequestIds(request_id, traceparent)

    def _start_message(self, reply: Reply, ids: RequestIds) -> dict[str, Any]:
        headers = [(name.encode(), value.encode()) for name, value in reply.headers.items()]
        headers.append((b"x-request-id", ids.request_id.encode()))
        if reply.status != 304:
            headers.append((b"content-type", reply.media_type.encode()))
            headers.append((b"content-length", b"%d" % len(reply.body)))
        if self.admission.draining:
            headers.append((b"connection", b"close"))
        return {"type": "http.response.start", "status": reply.status, "headers": headers}

    def _record(
        self, method: str, call: Call, reply: Reply, ids: RequestIds, duration_s: float
    ) -> None:
        path = call.route.path
        labels = (
            method if method in _METHODS else "OTHER",
            path,
            reply.status,
            reply.headers.get(VERDICT_HEADER),
        )
        meter = self._meters.get(labels) or self._meters.setdefault(labels, self._meter(*labels))
        meter(duration_s)
        # Probes and re-checks of the ratings would drown the rest.
        if self._writer and not (call.route.public and reply.status < 400) and reply.status != 304:
            self._writer.write(
                LogLine(
                    datetime.now(UTC),
                    "info",
                    self._name,
                    "request",
                    ids.request_id,
                    ids.trace_id(),
                    labels[0],
                    path,
                    reply.status,
                    int(duration_s * 1e5) / 100,
                    None if call.caller is None else str(call.caller),
                )
            )

    def _meter(
        self, method: str, path: str, status: int, verdict: str | None
    ) -> Callable[[float], None]:
        """Look the series up once: `labels` costs more than counting does."""
        requests = metrics.REQUESTS.labels(self._name, method, path, status)
        duration = metrics.DURATION.labels(self._name, method, path)
        verdicts = metrics.VERDICTS.labels(self._name, path, verdict) if verdict else None

        def meter(duration_s: float) -> None:
            requests.inc()
            duration.observe(duration_s)
            if verdicts:
                verdicts.inc()

        return meter
