"""Tracing switched on: a span for each request served and each call made, named by route."""

import threading

from opentelemetry.context import Context
from opentelemetry.exporter.otlp.proto.http.trace_exporter import OTLPSpanExporter
from opentelemetry.sdk.resources import Resource
from opentelemetry.sdk.trace import TracerProvider
from opentelemetry.sdk.trace.export import BatchSpanProcessor
from opentelemetry.trace import Span, SpanKind, StatusCode
from opentelemetry.trace.propagation.tracecontext import TraceContextTextMapPropagator

from drivefit_chassis.messages import Call, Handler, Reply
from drivefit_chassis.telemetry.logs import current_request
from drivefit_chassis.telemetry.tracing import Tracing
from drivefit_schemas.problems import ProblemError

LAST_EXPORT_S = 5


class OtlpTracing(Tracing):
    def __init__(self, service_name: str, version: str) -> None:
        resource = Resource.create({"service.name": service_name, "service.version": version})
        self._provider = TracerProvider(resource=resource, shutdown_on_exit=False)
        self._provider.add_span_processor(BatchSpanProcessor(OTLPSpanExporter()))
        self._tracer = self._provider.get_tracer("drivefit")
        self._propagator = TraceContextTextMapPropagator()

    def serving(self, handler: Handler) -> Handler:
        async def traced(call: Call) -> Reply:
            parent = self._propagator.extract(call.headers)
            return await self._in_span(handler, call, SpanKind.SERVER, parent)

        return traced

    def calling(self, handler: Handler) -> Handler:
        async def traced(call: Call) -> Reply:
            # A call outside any request, such as a re-check of the ratings, starts no trace.
            if current_request.get() is None:
                return await handler(call)
            return await self._in_span(handler, call, SpanKind.CLIENT, None)

        return traced

    def close(self) -> None:
        # The SDK would wait half a minute for a collector that hangs.
        flushing = threading.Thread(target=self._provider.shutdown, daemon=True)
        flushing.start()
        flushing.join(LAST_EXPORT_S)

    async def _in_span(
        self, handler: Handler, call: Call, kind: SpanKind, parent: Context | None
    ) -> Reply:
        route = call.route
        attributes = {"http.request.method": route.method, "http.route": route.path}
        if kind is SpanKind.CLIENT:
            attributes["peer.service"] = f"drivefit-{route.service}"
        # An exception is not recorded, since its message may quote the request.
        with self._tracer.start_as_current_span(
            f"{route.method} {route.path}",
            parent,
            kind,
            attributes,
            record_exception=False,
            set_status_on_exception=False,
        ) as span:
            carrier: dict[str, str] = {}
            self._propagator.inject(carrier)
            if kind is SpanKind.CLIENT:
                call.headers = call.headers | carrier
            elif ids := current_request.get():
                ids.traceparent = carrier.get("traceparent")
            status = 500
            try:
                reply = await handler(call)
                status = reply.status
            except ProblemError as error:
                status = error.problem.status
                raise
            finally:
                _record_status(span, status)
            return reply


def _record_status(span: Span, status: int) -> None:
    span.set_attribute("http.response.status_code", status)
    if status >= 500:
        span.set_status(StatusCode.ERROR)
