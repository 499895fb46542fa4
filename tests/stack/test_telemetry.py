import json
import shutil
import socket
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from opentelemetry.proto.collector.trace.v1.trace_service_pb2 import ExportTraceServiceRequest
from prometheus_client.parser import text_string_to_metric_families

from tests.support import processes
from tests.support.duties import INDEXER, KNIFE
from tests.support.processes import eventually

TRACE_ID = "4bf92f3577b34da6a3ce929d0e0e4736"
CALLER_SPAN = "00f067aa0ba902b7"


@pytest.fixture(scope="module")
def collector():
    spans = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["content-length"]))
            for each in ExportTraceServiceRequest.FromString(body).resource_spans:
                name = next(a for a in each.resource.attributes if a.key == "service.name")
                spans.extend(
                    (name.value.string_value, s) for c in each.scope_spans for s in c.spans
                )
            self.send_response(200)
            self.send_header("content-length", "0")
            self.end_headers()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", spans
        server.shutdown()


@pytest.fixture(scope="module")
def servers(collector):
    with processes.stack(
        OTEL_EXPORTER_OTLP_ENDPOINT=collector[0], OTEL_BSP_SCHEDULE_DELAY=50
    ) as up:
        yield up


def test_a_selection_is_one_trace_through_every_hop_and_every_log(servers, collector):
    headers = {"traceparent": f"00-{TRACE_ID}-{CALLER_SPAN}-01", "x-request-id": "quote-7"}
    with servers["gateway"].client() as client:
        response = client.post("/v1/selections", json={"duty": INDEXER}, headers=headers)
    assert response.headers["x-request-id"] == "quote-7"
    hops = {
        ("drivefit-gateway", "POST /v1/selections"),
        ("drivefit-sizing", "POST /v1/sizing"),
        ("drivefit-catalogue", "POST /v1/catalogue/configure"),
        ("drivefit-timing", "POST /v1/timing"),
    }

    def whole_trace():
        spans = [(name, span) for name, span in collector[1] if span.trace_id.hex() == TRACE_ID]
        return hops <= {(name, span.name) for name, span in spans} and spans

    spans = eventually(whole_trace)
    by_id = {span.span_id: (name, span) for name, span in spans}
    (root,) = (span for _, span in spans if span.parent_span_id.hex() == CALLER_SPAN)
    for name, span in spans:
        if name != "drivefit-gateway":
            caller, call = by_id[span.parent_span_id]
            assert (caller, call.parent_span_id) == ("drivefit-gateway", root.span_id)
    for name in ("gateway", "sizing", "catalogue", "timing"):
        eventually(lambda name=name: "quote-7" in servers[name].log())
        lines = [json.loads(line) for line in servers[name].log().splitlines()]
        assert {e["trace_id"] for e in lines if e.get("request_id") == "quote-7"} == {TRACE_ID}


def test_metrics_count_by_route_template_verdict_and_cache(servers):
    with servers["gateway"].client() as client:
        for duty in (KNIFE, KNIFE, INDEXER):
            client.post("/v1/sizing", json=duty)
        for path in ("/v1/catalogue/products/nff-09", "/v1/catalogue/products/NFF11", "/x", "/y"):
            client.get(path)
        families = text_string_to_metric_families(client.get("/metrics").text)
    samples = [sample for family in families for sample in family.samples]

    def total(name, **labels):
        return sum(
            s.value for s in samples if s.name == name and labels.items() <= s.labels.items()
        )

    assert total("drivefit_requests_total", route="/v1/catalogue/products/{id}", status="200") == 2
    assert total("drivefit_requests_total", route="unmatched", status="404") == 2
    assert total("drivefit_request_duration_seconds_count", route="/v1/sizing") == 3
    assert total("drivefit_verdicts_total", route="/v1/sizing", verdict="fail") == 2
    assert total("drivefit_cache_lookups_total", route="/v1/sizing") > 0


def test_promtool_finds_nothing_in_any_services_metrics(servers):
    promtool = shutil.which("promtool")
    assert promtool, "promtool is needed, and `make test` gets it"
    for server in servers.values():
        with server.client() as client:
            text = client.get("/metrics").text
        assert "drivefit_requests_total{" in text
        checked = subprocess.run(
            [promtool, "check", "metrics"], input=text, capture_output=True, text=True
        )
        assert (checked.returncode, checked.stdout + checked.stderr) == (0, "")


def test_a_collector_that_hangs_does_not_keep_a_process_from_stopping():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        endpoint = f"http://127.0.0.1:{silent.getsockname()[1]}"
        settings = {"OTEL_EXPORTER_OTLP_ENDPOINT": endpoint, "OTEL_EXPORTER_OTLP_TIMEOUT": 600}
        with processes.embedded(**settings) as server, server.client() as client:
            assert client.post("/v1/sizing", json=INDEXER).status_code == 200
            server.process.child.terminate()
            assert server.process.child.wait(25) == 0
