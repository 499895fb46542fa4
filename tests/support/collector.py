"""An OTLP collector on loopback, which keeps the spans that it is sent."""

from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler
from typing import NamedTuple

from opentelemetry.proto.collector.trace.v1.trace_service_pb2 import ExportTraceServiceRequest

from tests.support.loopback import serving


class Span(NamedTuple):
    service: str
    name: str
    trace_id: str
    id: str
    parent_id: str
    attributes: dict
    failed: bool


class Collector:
    def __init__(self, port, spans):
        self.spans = spans
        self.endpoint = f"http://127.0.0.1:{port}"
        self.settings = {
            "OTEL_EXPORTER_OTLP_ENDPOINT": self.endpoint,
            "OTEL_BSP_SCHEDULE_DELAY": 50,
        }

    def trace(self, trace_id):
        return [each for each in self.spans if each.trace_id == trace_id]


@contextmanager
def collecting():
    spans = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["content-length"]))
            spans.extend(list(_spans_in(body)))
            self.send_response(200)
            self.send_header("content-length", "0")
            self.end_headers()

        def log_message(self, *_):
            pass

    with serving(Handler) as port:
        yield Collector(port, spans)


def _spans_in(body):
    for batch in ExportTraceServiceRequest.FromString(body).resource_spans:
        service = _attributes(batch.resource)["service.name"]
        for span in (each for scope in batch.scope_spans for each in scope.spans):
            ids = (each.hex() for each in (span.trace_id, span.span_id, span.parent_span_id))
            failed = span.status.code == span.status.STATUS_CODE_ERROR
            yield Span(service, span.name, *ids, _attributes(span), failed)


def _attributes(holder):
    return {a.key: getattr(a.value, a.value.WhichOneof("value")) for a in holder.attributes}
