"""What the services say of themselves, and of a stack that is put together wrongly."""

import shutil
import subprocess
from http.server import BaseHTTPRequestHandler

import pytest

from tests.support import processes
from tests.support.duties import DRUM, INDEXER, KNIFE
from tests.support.loopback import relaying, serving
from tests.support.metrics import samples, total
from tests.support.processes import ROOT, eventually


@pytest.fixture(scope="module")
def servers():
    with processes.stack(ratings_refresh_s=0.3, upstream_timeout_s=10) as servers:
        yield servers


def scraped(server):
    with server.client() as client:
        return client.get("/metrics").text


def versions(server):
    return [each.labels["version"] for each in samples(scraped(server), "drivefit_catalogue_info")]


def test_metrics_count_by_route_template_verdict_and_cache(servers):
    with servers["gateway"].client() as client:
        for duty in (KNIFE, KNIFE, INDEXER):
            client.post("/v1/sizing", json=duty)
        for path in ("/v1/catalogue/products/nff-09", "/v1/catalogue/products/NFF11", "/x", "/y"):
            client.get(path)
        text = client.get("/metrics").text
    requests = "drivefit_requests_total"
    assert total(text, requests, route="/v1/catalogue/products/{id}", status="200") == 2
    assert total(text, requests, route="unmatched", status="404") == 2
    assert total(text, "drivefit_request_duration_seconds_count", route="/v1/sizing") == 3
    assert total(text, "drivefit_request_duration_seconds_sum", route="/v1/sizing") > 0
    assert total(text, "drivefit_verdicts_total", route="/v1/sizing", verdict="fail") == 2
    assert total(text, "drivefit_cache_lookups_total", route="/v1/sizing") > 0


def test_promtool_finds_nothing_in_any_services_metrics(servers):
    promtool = shutil.which("promtool")
    assert promtool, "promtool is needed, and `make test` gets it"
    for text in map(scraped, servers.values()):
        assert "drivefit_requests_total{" in text
        checked = subprocess.run(
            [promtool, "check", "metrics"], input=text, capture_output=True, text=True
        )
        assert (checked.returncode, checked.stdout + checked.stderr) == (0, "")


def test_each_service_shows_its_one_catalogue_version_in_a_metric_and_its_log(servers):
    def shown_by_all():
        with servers["catalogue"].client() as client:
            version = client.get("/v1/catalogue/series").json()["catalogue_version"]
        for name, server in servers.items():
            line = f"The {name} service has catalogue version {version}."
            eventually(lambda server=server, line=line: line in server.log())
            assert versions(server) == [version]
        return version

    shipped = shown_by_all()
    servers["catalogue"].restart(catalogue_dir=ROOT / "examples/catalogue")
    assert shown_by_all() != shipped


class WebPage(BaseHTTPRequestHandler):
    """Answers everything with 200, as a default backend may."""

    def do_GET(self):
        self.rfile.read(int(self.headers.get("content-length", 0)))
        self.send_response(200)
        self.send_header("content-type", "application/json")
        self.send_header("content-length", "2")
        self.end_headers()
        self.wfile.write(b"{}")

    do_POST = do_GET  # noqa: N815

    def log_message(self, *_):
        pass


def test_a_url_that_leads_elsewhere_is_a_503_until_it_leads_to_its_service(servers):
    leads_to = servers["thermal"]
    with serving(WebPage) as stranger, relaying(lambda: leads_to.port) as address:
        urls = {
            "catalogue_url": servers["catalogue"].url,
            "timing_url": servers["timing"].url,
            "sizing_url": f"http://127.0.0.1:{address}",
            "thermal_url": f"http://127.0.0.1:{stranger}",
        }
        settings = {"connection_max_age_s": 0.5, "upstream_timeout_s": 10}
        with (
            processes.service("gateway", **urls, **settings) as gateway,
            gateway.wait().client() as client,
        ):
            for path, body, service in [
                ("/v1/batches", [INDEXER] * 3, "sizing"),
                ("/v1/selections", {"duty": INDEXER}, "sizing"),
                ("/v1/sizing", INDEXER, "sizing"),
                ("/v1/thermal", DRUM, "thermal"),
            ]:
                refused = client.post(path, json=body)
                assert (refused.status_code, refused.json()["service"]) == (503, service)
            wrong = samples(scraped(gateway), "drivefit_dependency_wrong_service")
            named = {each.labels["dependency"] for each in wrong if each.value}
            assert named == {"sizing", "thermal"}
            eventually(lambda: "DRIVEFIT_SIZING_URL leads to the thermal service" in gateway.log())
            leads_to = servers["sizing"]
            eventually(lambda: client.post("/v1/sizing", json=INDEXER).status_code == 200)


def test_a_lasting_mismatch_names_the_service_that_is_behind(servers):
    with (
        processes.service("catalogue", catalogue_dir=ROOT / "examples/catalogue") as newer,
        processes.service("catalogue") as older,
        processes.service("timing", catalogue_url=older.url) as timing,
        processes.service("sizing", catalogue_url=newer.url) as sizing,
        processes.service(
            "gateway",
            catalogue_url=newer.url,
            sizing_url=sizing.url,
            timing_url=timing.url,
            thermal_url=servers["thermal"].url,
            upstream_timeout_s=10,
        ) as gateway,
    ):
        for server in (timing, sizing, gateway):
            server.wait()
        with gateway.client() as client:
            refused = client.post("/v1/selections", json={"duty": INDEXER})
        assert (refused.status_code, refused.json()["service"]) == (503, "timing")
        assert versions(timing) != versions(sizing) == versions(newer)
