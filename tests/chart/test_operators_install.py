"""The real services, with an operator's keys, partners, catalogue, collector and Redis over TLS."""

from base64 import b64encode
from http.server import BaseHTTPRequestHandler

import pytest
import redis

from drivefit_partners.keyfile import add_key, revoke_key
from tests.chart.cluster import Cluster
from tests.chart.manifests import config_map, secret
from tests.support.helm import CHART, render
from tests.support.loopback import relaying, self_signed, serving
from tests.support.processes import ROOT, eventually, local_redis


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("operator")


@pytest.fixture(scope="module")
def own_redis():
    with local_redis() as server:
        yield server


@pytest.fixture(scope="module")
def tls_port(folder, own_redis):
    """TLS ends in front of Redis, since not every build of Redis has it."""
    with relaying(lambda: own_redis.port, tls=self_signed(folder)) as port:
        yield port


@pytest.fixture(scope="module")
def collector():
    received = []

    class Collector(BaseHTTPRequestHandler):
        def do_POST(self):
            received.append((self.path, self.rfile.read(int(self.headers["content-length"]))))
            self.send_response_only(200)
            self.end_headers()

    with serving(Collector) as port:
        yield f"http://127.0.0.1:{port}", received


@pytest.fixture(scope="module")
def key(folder):
    return add_key(folder / "keys.json", "test", 10_000, 3600)


@pytest.fixture(scope="module")
def cluster(folder, key, tls_port, collector):
    values = {
        "apiKeys": {"existingSecret": "keys"},
        "partners": {"existingConfigMap": "partners"},
        "tracing": {"endpoint": collector[0], "sampleRatio": 1},
        "networkPolicy": {"enabled": False},
        "defaults": {"extraEnv": [{"name": "OTEL_BSP_SCHEDULE_DELAY", "value": "100"}]},
    }
    new_size = rf"catalogueData.files.new-size\.toml={ROOT}/examples/catalogue/new-size.toml"
    outside = CHART / "values-external-redis.yaml"
    release = render("--values", outside, "--set-file", new_size, values=values)
    assert not release.all("Secret")
    assert "redis" not in release.pods()
    release += [
        config_map("partners", ROOT / "examples/partners"),
        # A key saved from `drivefit keys new` ends in a newline.
        secret("keys", {"keys.json": (folder / "keys.json").read_text(), "test-key": key + "\n"}),
        secret("drivefit-redis-url", {"url": f"rediss://127.0.0.1:{tls_port}/0"}),
        secret("drivefit-redis-ca", {"ca.crt": (folder / "ca.crt").read_text()}),
    ]
    with Cluster(release) as running:
        running.start()
        yield running


def test_the_charts_own_test_passes_with_the_operators_key(cluster):
    done = cluster.helm_test()
    assert done.returncode == 0, done.stderr


def test_the_charts_own_test_says_when_it_has_no_key(cluster, monkeypatch):
    monkeypatch.delitem(cluster.release.named("Secret", "keys")["data"], "test-key")
    done = cluster.helm_test()
    assert done.returncode == 1
    assert "has no test-key" in done.stderr


def test_the_operators_catalogue_is_served(cluster, key):
    with cluster.client(key) as client:
        assert client.get("/v1/catalogue/products/ems-190").json()["max_speed_rpm"] == 3900


def test_quotas_are_counted_in_the_outside_redis(cluster, key, own_redis, duty):
    with cluster.client(key) as client, redis.Redis.from_url(own_redis.url) as store:
        eventually(lambda: client.post("/v1/sizing", json=duty) and store.keys("drivefit:quota:*"))


def test_spans_reach_the_collector(cluster, key, collector, duty):
    _, received = collector
    with cluster.client(key) as client:
        client.post("/v1/sizing", json=duty | {"speed_rpm": 1234})
    eventually(lambda: any(b"drivefit-sizing" in body for _, body in received))
    assert {path for path, _ in received} == {"/v1/traces"}


def publish(cluster, key_file):
    cluster.release.named("Secret", "keys")["data"]["keys.json"] = b64encode(key_file.read_bytes())
    cluster.pods["gateway"].mount()


def test_a_partner_is_read_from_the_config_map_and_follows_a_change(cluster, folder, duty):
    def speaks(language):
        answer = client.post("/v1/sizing", json=duty)
        return (answer.status_code, answer.headers["content-language"]) == (200, language)

    files = cluster.release.named("ConfigMap", "partners")["binaryData"]
    with cluster.client(add_key(folder / "keys.json", "shop", partner="example")) as client:
        publish(cluster, folder / "keys.json")
        eventually(lambda: speaks("en"))
        files["example.toml"] = b64encode(b'format = 1\nlanguage = "fr"')
        cluster.pods["gateway"].mount()
        eventually(lambda: speaks("fr"))


def test_a_change_of_the_secret_needs_no_restart(cluster, folder, duty):
    file = folder / "keys.json"
    with cluster.client(add_key(file, "partner", 1000, 3600)) as client:
        assert client.post("/v1/sizing", json=duty).status_code == 401
        publish(cluster, file)
        eventually(lambda: client.post("/v1/sizing", json=duty).status_code == 200)
        revoke_key(file, "partner")
        publish(cluster, file)
        eventually(lambda: client.post("/v1/sizing", json=duty).status_code == 401)
