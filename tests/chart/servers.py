"""Small servers on loopback, for the length of a test."""

import select
import socket
from contextlib import contextmanager, suppress
from http.server import ThreadingHTTPServer
from socketserver import BaseRequestHandler
from threading import Thread


@contextmanager
def serving(handler):
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield server.server_port
        finally:
            server.shutdown()


def relaying(choose_port, tls=None):
    """Pass each connection on, whole, as a ClusterIP or a TLS proxy does."""

    class Relay(BaseRequestHandler):
        def handle(self):
            with (
                suppress(OSError),
                tls.wrap_socket(self.request, server_side=True) if tls else self.request as front,
                socket.create_connection(("127.0.0.1", choose_port())) as back,
            ):
                while data := (end := select.select([front, back], [], [])[0][0]).recv(65_536):
                    (back if end is front else front).sendall(data)

    return serving(Relay)
