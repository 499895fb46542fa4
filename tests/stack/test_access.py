"""Keys and quotas, on two gateways that share a Redis."""

import itertools
import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis

from drivefit_partners.keyfile import add_key
from tests.support import processes
from tests.support.command import drivefit, drivefit_process
from tests.support.duties import INDEXER
from tests.support.processes import eventually

NAMES = (f"partner-{number}" for number in itertools.count())
PORTAL = "https://portal.example"


@pytest.fixture(scope="module")
def keys_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("keys") / "keys.json"
    add_key(path, "first", 10, 60)
    return path


@pytest.fixture(scope="module")
def metrics_port():
    return processes.free_port()


@pytest.fixture(scope="module")
def gateways(keys_file, redis_server, metrics_port):
    # A time-out on a busy machine would rightly send a gateway to its own count.
    settings = {"api_keys_file": keys_file, "redis_url": redis_server.url, "redis_timeout_s": 3}
    with (
        processes.service(**settings, metrics_port=metrics_port, cors_origins=PORTAL) as one,
        processes.service(**settings) as two,
    ):
        yield one.wait(), two.wait()


@pytest.fixture
def new_key(keys_file, gateways):
    def new_key(quota=1000, window_s=600):
        key = add_key(keys_file, next(NAMES), quota, window_s)
        for gateway in gateways:
            # The first call that each gateway admits is charged too.
            eventually(lambda gateway=gateway: call(gateway, key).status_code != 401)
        return key

    return new_key


def call(gateway, key, body=INDEXER):
    with gateway.client() as client:
        return client.post("/v1/sizing", json=body, headers={"x-api-key": key})


def test_a_key_is_needed_and_comes_in_either_header(gateways, new_key):
    key = new_key()
    with gateways[0].client() as client:
        for headers, status in [
            ({}, 401),
            ({"x-api-key": key[:-1]}, 401),
            ({"x-api-key": "clé".encode()}, 401),
            ({"authorization": f"Basic {key}"}, 401),
            ({"authorization": f"bearer {key}"}, 200),
            ({"x-api-key": key}, 200),
        ]:
            response = client.post("/v1/sizing", json=INDEXER, headers=headers)
            assert response.status_code == status
            assert ("www-authenticate" in response.headers) == (status == 401)


def test_every_v1_route_is_closed_and_the_probes_and_pages_are_open(gateways):
    with gateways[0].client() as client:
        paths = client.get("/openapi.json").json()["paths"]
        closed = [(m, p) for p, methods in paths.items() for m in methods if p.startswith("/v1/")]
        closed.remove(("get", "/v1/batches/template"))
        assert len(closed) >= 12
        assert {client.request(method, path).status_code for method, path in closed} == {401}
        assert {client.get(p).status_code for p in ("/healthz", "/readyz", "/", "/docs")} == {200}


def test_metrics_are_on_their_own_port_and_not_for_partners(gateways, new_key, metrics_port):
    with gateways[0].client() as client:
        assert client.get("/metrics", headers={"x-api-key": new_key()}).status_code == 404
        assert "drivefit_requests" in client.get(f"http://127.0.0.1:{metrics_port}/metrics").text


def test_two_gateways_admit_exactly_one_quota_between_them(gateways, new_key):
    key = new_key(quota=102)

    def forty_calls(gateway):
        with gateway.client(headers={"x-api-key": key}) as client:
            return [client.post("/v1/sizing", json=INDEXER) for _ in range(40)]

    with ThreadPoolExecutor(8) as pool:
        responses = list(itertools.chain(*pool.map(forty_calls, gateways * 4)))
    assert Counter(each.status_code for each in responses) == {200: 100, 429: 220}
    left = sorted(int(r.headers["ratelimit-remaining"]) for r in responses if r.status_code == 200)
    assert left == list(range(100))
    refused = next(each for each in responses if each.status_code == 429)
    assert 500 < int(refused.headers["retry-after"]) <= 600
    assert refused.headers["ratelimit-policy"] == '"key";q=102;w=600'


def test_a_cached_answer_and_a_refused_one_are_both_charged(gateways, new_key):
    key = new_key(quota=4)
    responses = [call(gateways[0], key, body) for body in (INDEXER, {}, INDEXER)]
    assert [each.status_code for each in responses] == [200, 422, 429]
    assert [each.headers["ratelimit-remaining"] for each in responses] == ["1", "0", "0"]
    assert responses[0].headers["x-cache"] == "hit"


def test_a_quota_is_renewed_when_its_window_ends(gateways, new_key):
    key = new_key(quota=1, window_s=1)
    eventually(lambda: call(gateways[0], key).status_code == 429)
    assert eventually(lambda: call(gateways[0], key).status_code == 200)


def test_a_count_never_expires_and_a_corrupt_one_starts_again(gateways, new_key, redis_server):
    key = new_key(quota=50)
    with redis.Redis.from_url(redis_server.url) as store:
        for name in store.keys("drivefit:quota:*"):
            assert store.ttl(name) == -1
            store.delete(name)
            store.rpush(name, "junk")
    assert call(gateways[0], key).headers["ratelimit-remaining"] == "49"
    assert call(gateways[1], key).headers["ratelimit-remaining"] == "48"


def test_without_redis_a_gateway_goes_on_from_the_last_count(gateways, new_key, redis_server):
    key = new_key(quota=5)
    redis_server.kill()
    try:
        assert [call(gateways[1], key).status_code for _ in range(5)] == [200] * 3 + [429] * 2
    finally:
        redis_server.restart()
    eventually(lambda: call(gateways[1], key).status_code == 200)


def test_the_command_makes_lists_and_revokes_a_key_with_no_restart(gateways, keys_file):
    key = drivefit("keys", "new", "Müller GmbH", "--quota", 77, api_keys_file=keys_file).stdout
    key = key.strip()
    assert key not in keys_file.read_text()
    assert call(gateways[0], key).headers["ratelimit-limit"] == "77"
    # A gateway looks at the file every 20 ms at most, which is less than a process takes to start.
    assert drivefit_process("keys", "revoke", "Müller GmbH", "--file", keys_file).returncode == 0
    assert [call(gateway, key).status_code for gateway in gateways] == [401, 401]
    row = drivefit("keys", "list", "--file", keys_file).stdout.splitlines()[-1]
    assert row.startswith("Müller GmbH")
    assert row.endswith("Z")


@pytest.mark.parametrize("content", [None, "", "{", json.dumps({"format_version": 3, "keys": []})])
def test_a_file_that_becomes_unreadable_never_opens_the_gateway(
    gateways, keys_file, new_key, content
):
    key, good, errors = new_key(), keys_file.read_bytes(), gateways[0].log().count("stay in force")
    keys_file.unlink()
    if content is not None:
        keys_file.write_text(content)
    try:
        eventually(lambda: call(gateways[0], key) and gateways[0].log().count("in force") > errors)
        assert [call(gateways[0], each).status_code for each in ("", "x", key)] == [401, 401, 200]
    finally:
        keys_file.write_bytes(good)


def test_no_key_and_no_body_reaches_a_log(gateways, new_key):
    key, gateway = new_key(), gateways[0]
    with gateway.client(headers={"x-api-key": key}) as client:
        client.post("/v1/selections", json={"reference": "SECRET-1", "duty": INDEXER})
        client.post(f"/v1/sizing?key={key}", json={"SECRET-2": "SECRET-3"})
        client.get(f"/{key}", headers={"x-request-id": 'SECRET-4"'})
        client.post("/v1/sizing", json=INDEXER, headers={"x-request-id": "last-one"})
    eventually(lambda: "last-one" in gateway.log())
    assert "SECRET" not in gateway.log()
    assert "dfk_" not in gateway.log()
    last = [json.loads(line) for line in gateway.log().splitlines()][-1]
    assert (last["route"], last["status"], last["caller"][:8]) == ("/v1/sizing", 200, "partner-")


def test_only_the_origins_that_are_set_may_call_from_a_browser(gateways):
    ask = {"access-control-request-method": "POST", "access-control-request-headers": "x-api-key"}
    with gateways[0].client() as with_cors, gateways[1].client() as without:
        preflight = with_cors.options("/v1/sizing", headers=ask | {"origin": PORTAL})
        assert preflight.headers["access-control-allow-origin"] == PORTAL
        for client, origin, allowed in [
            (with_cors, PORTAL, PORTAL),
            (with_cors, "https://other.example", None),
            (without, PORTAL, None),
        ]:
            response = client.post("/v1/sizing", json=INDEXER, headers={"origin": origin})
            assert response.status_code == 401
            assert response.headers.get("access-control-allow-origin") == allowed


def test_the_gateway_refuses_to_start_open_off_loopback_or_on_a_bad_key_file(tmp_path):
    refused = drivefit_process("serve", "--host", "0.0.0.0", "--port", 0)
    assert (refused.returncode, "DRIVEFIT_ALLOW_OPEN" in refused.stderr) == (2, True)
    refused = drivefit_process(
        "serve", "gateway", api_keys_file=tmp_path / "none.json", allow_open="true"
    )
    assert (refused.returncode, "none.json cannot be read" in refused.stderr) == (2, True)
