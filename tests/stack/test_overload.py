"""With every place taken, a request is shed at once, and the probes still answer."""

import json
import random
import socket
import time
from contextlib import ExitStack

import pytest

from tests.support import processes
from tests.support.duties import INDEXER, enquiry_csv
from tests.support.processes import eventually

BODY = json.dumps(INDEXER).encode()
HEAD = b"POST /v1/sizing HTTP/1.1\r\nHost: x\r\nContent-Length: %d\r\n\r\n" % len(BODY)


@pytest.fixture(scope="module")
def server():
    with processes.embedded(max_in_flight=4, body_timeout_s=2) as server:
        yield server


def connect(stack, server):
    return stack.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=20))


def test_bodies_that_never_come_are_cut_off_and_their_places_freed(server):
    with ExitStack() as stack, server.client() as client:
        stalled = [connect(stack, server) for _ in range(4)]
        for connection in stalled:
            connection.sendall(HEAD + BODY[:5])
        shed = client.post("/v1/sizing", json=INDEXER)
        assert (shed.status_code, shed.headers["retry-after"]) == (503, "1")
        assert shed.json()["type"].endswith(":overloaded")
        assert [client.get(path).status_code for path in ("/healthz", "/readyz")] == [200, 200]
        assert {connection.recv(12) for connection in stalled} == {b"HTTP/1.1 408"}
        eventually(lambda: client.post("/v1/sizing", json=INDEXER).status_code == 200)


def test_requests_that_queue_in_the_event_loop_are_shed_too(server):
    with ExitStack() as stack:
        connections = [connect(stack, server) for _ in range(40)]
        for connection in connections:
            connection.sendall(b"GET /healthz HTTP/1.1\r\nHost: x\r\n\r\n")
            received = b""
            while not received.endswith(b"}"):
                received += connection.recv(1000)
        server.freeze()
        for connection in connections:
            connection.sendall(HEAD + BODY)
        server.thaw()
        statuses = [connection.recv(12)[-3:] for connection in connections]
    assert set(statuses) == {b"200", b"503"}
    assert statuses.count(b"200") <= 8


def test_two_batches_run_at_once_and_one_whose_caller_hangs_up_gives_its_place_back(server):
    body = enquiry_csv(random.Random(1), 100)
    body += body.partition(b"\n")[2] * 499
    head = b"POST /v1/batches HTTP/1.1\r\nHost: x\r\nContent-Length: %d\r\n\r\n" % len(body)
    with server.client() as client:
        with ExitStack() as stack:
            for _ in range(2):
                connect(stack, server).sendall(head + body)
            refused = client.post("/v1/batches", json=[INDEXER])
            assert (refused.status_code, refused.headers["retry-after"]) == (503, "5")
            assert client.post("/v1/sizing", json=INDEXER).status_code == 200
            time.sleep(0.3)
        eventually(lambda: client.post("/v1/batches", json=[INDEXER]).status_code == 200)
        assert (
            'route="/v1/batches",service="gateway",status="408"} 2' in client.get("/metrics").text
        )
