"""The client between services, against real servers on loopback."""

import asyncio
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler

import pytest
import uvloop

from drivefit_chassis.calling.client import Client
from tests.support.loopback import relaying, self_signed, serving

OK = b"HTTP/1.1 200 OK\r\n"
CANNED = {
    "/chunks": OK + b"Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n2\r\nbc\r\n0\r\n\r\n",
    "/hint": b"HTTP/1.1 103 Early Hints\r\nLink: x\r\n\r\n" + OK + b"Content-Length: 3\r\n\r\nabc",
    "/closing": OK + b"Connection: close\r\nContent-Length: 3\r\n\r\nabc",
    "/twice": (OK + b"Content-Length: 3\r\n\r\nabc") * 2,
    "/cut": OK + b"Content-Length: 9\r\n\r\nabc",
    "/nonsense": b"-ERR unknown command\r\n",
    "/nothing": b"",
}
LET_GO = threading.Event()


class Echo(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        body = self.rfile.read(int(self.headers["content-length"]))
        if self.path in CANNED:
            self.wfile.write(CANNED[self.path])
            self.close_connection = self.path in ("/cut", "/nothing")
            return
        if self.path == "/late":
            LET_GO.wait(60)
        self.send_response(200)
        self.send_header("Path", self.path)
        self.send_header("Login", self.headers.get("authorization", ""))
        self.send_header("Port", self.client_address[1])
        self.send_header("Content-Length", len(body))
        with suppress(ConnectionError):  # The caller of /late has gone.
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def port():
    with serving(Echo) as port:
        yield port


def run(url, work, max_age_s=60):
    async def with_client():
        client = Client(url, max_age_s)
        try:
            return await work(lambda path, body=b"": client.request("POST", path, {}, body))
        finally:
            client.close_idle()

    return uvloop.run(with_client())


def test_concurrent_calls_each_get_their_own_answer_whole(port):
    bodies = [bytes([number]) * 100_000 * number for number in range(5)]

    async def work(post):
        return [await asyncio.gather(*(post("/", each) for each in bodies)) for _ in range(2)]

    for responses in run(f"http://127.0.0.1:{port}", work):
        assert [each.body for each in responses] == bodies


@pytest.mark.parametrize(("max_age_s", "connections"), [(60, 1), (0, 3)])
def test_a_connection_is_used_again_until_it_is_old(port, max_age_s, connections):
    async def work(post):
        return {(await post("/")).headers[b"port"] for _ in range(3)}

    assert len(run(f"http://127.0.0.1:{port}", work, max_age_s)) == connections


@pytest.mark.parametrize("path", ["/chunks", "/hint", "/closing", "/twice"])
def test_an_unusual_answer_is_read_and_spoils_no_later_call(port, path):
    async def work(post):
        return [(await post(each, b"next")).body for each in (path, "/")]

    assert run(f"http://127.0.0.1:{port}", work) == [b"abc", b"next"]


@pytest.mark.parametrize("path", ["/cut", "/nonsense", "/nothing"])
def test_a_broken_answer_is_an_error(port, path):
    with pytest.raises(ConnectionError):
        run(f"http://127.0.0.1:{port}", lambda post: post(path))


def test_the_answer_to_a_call_that_was_given_up_is_never_anothers(port):
    async def work(post):
        await post("/")
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(post("/late", b"first"), 0.05)
        LET_GO.set()
        return (await post("/", b"second")).body

    assert run(f"http://127.0.0.1:{port}", work) == b"second"


def test_a_url_may_have_tls_a_login_and_a_prefix(port, tmp_path, monkeypatch):
    with relaying(lambda: port, self_signed(tmp_path)) as proxy:
        url = f"https://Aladdin:open%20sesame@127.0.0.1:{proxy}/sizing"
        with pytest.raises(OSError, match="certificate"):
            run(url, lambda post: post("/v1"))
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.crt"))
        headers = run(url, lambda post: post("/v1")).headers
    # RFC 7617's own example.
    assert headers[b"login"] == b"Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=="
    assert headers[b"path"] == b"/sizing/v1"
