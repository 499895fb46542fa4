"""`drivefit serve --workers`."""

import json
import socket
from contextlib import closing
from http.client import HTTPConnection

import httpx
import psutil
import pytest

from drivefit_partners.keyfile import add_key
from tests.support import processes
from tests.support.command import drivefit_process
from tests.support.duties import INDEXER
from tests.support.metrics import total
from tests.support.processes import eventually, has_ended

QUOTA = 30


@pytest.fixture(scope="module")
def server(redis_server, tmp_path_factory):
    keys, port = tmp_path_factory.mktemp("workers") / "keys.json", processes.free_port()
    key = add_key(keys, "tester", QUOTA, 3600)
    settings = {"redis_url": redis_server.url, "redis_timeout_s": 10, "metrics_port": port}
    with processes.embedded(workers=2, api_keys_file=keys, **settings) as server:
        server.key, server.metrics_url = key, f"http://127.0.0.1:{port}/metrics"
        yield server


def workers_of(server):
    return psutil.Process(server.process.child.pid).children()


def ask(server, method, path, body=None):
    """On a connection of its own, so that any worker may get it."""
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        connection.request(method, path, body, {"x-api-key": server.key})
        reply = connection.getresponse()
        # A request's id starts with its worker's mark.
        return reply.status, reply.headers["x-request-id"].partition("-")[0]


def test_the_workers_share_the_port_the_quota_and_the_metrics(server):
    replies = [ask(server, "POST", "/v1/sizing", json.dumps(INDEXER)) for _ in range(QUOTA + 10)]
    assert [status for status, _ in replies] == [200] * QUOTA + [429] * 10
    assert len({worker for _, worker in replies}) == 2

    def scraped():
        return httpx.get(server.metrics_url, trust_env=False, timeout=60).text

    eventually(lambda: total(scraped(), "drivefit_requests_total", status="429") == 10)
    text = scraped()
    assert total(text, "drivefit_request_duration_seconds_count", route="/v1/sizing") == QUOTA + 10
    assert total(text, "drivefit_dependency_up", dependency="redis") == 1
    assert total(text, "drivefit_catalogue_info", service="sizing") == 1


def test_a_second_server_cannot_share_the_port(server):
    second = drivefit_process("serve", "timing", "--workers", 2, "--port", server.port)
    assert second.returncode == 2
    assert "Cannot listen" in second.stderr


def test_a_killed_worker_is_replaced_and_its_connections_wait_for_that(server):
    killed = workers_of(server)[0]
    killed.kill()
    eventually(lambda: has_ended(killed.pid))
    assert {ask(server, "GET", "/readyz")[0] for _ in range(20)} == {200}
    eventually(lambda: len(workers_of(server)) == 2)


def test_sigterm_lets_a_request_finish_and_leaves_no_process(server):
    workers = workers_of(server)
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as slow:
        lines = f"X-API-Key: {server.key}\r\nExpect: 100-continue\r\nContent-Length: 2"
        slow.sendall(f"POST /v1/sizing HTTP/1.1\r\nHost: x\r\n{lines}\r\n\r\n".encode())
        assert slow.recv(100).startswith(b"HTTP/1.1 100 ")
        server.process.child.terminate()
        eventually(lambda: any(has_ended(each.pid) for each in workers))
        slow.sendall(b"{}")
        assert slow.recv(9) == b"HTTP/1.1 "
    assert server.process.child.wait(60) == 0
    assert all(has_ended(each.pid) for each in workers)


def test_the_workers_end_with_a_killed_supervisor():
    with processes.service("timing", workers=2) as server:
        eventually(lambda: len(workers_of(server)) == 2, timeout_s=60)
        workers = workers_of(server)
    eventually(lambda: all(has_ended(each.pid) for each in workers))
