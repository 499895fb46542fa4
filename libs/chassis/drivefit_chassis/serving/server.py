"""Run an application on uvicorn, and stop it without dropping a request.

Granian would need no mending, but it passes 150 MB under `make overload`, and has one time-out
for both half-sent headers and an idle connection.
"""

import contextlib
import resource
import signal
import socket
import sys
from functools import partial
from time import monotonic
from types import FrameType
from typing import Any

import uvicorn
from litestar.types import ASGIApp

from drivefit_chassis.service import StartError
from drivefit_chassis.serving.acceptor import Acceptor
from drivefit_chassis.serving.admission import Admission
from drivefit_chassis.serving.connection import Connection
from drivefit_chassis.settings import Settings

BACKLOG = 4096


class _DrainingServer(uvicorn.Server):
    """SIGTERM races a pod's removal from its Service: go unready, keep serving, and then drain."""

    def __init__(
        self,
        config: uvicorn.Config,
        listener: socket.socket,
        admission: Admission,
        settings: Settings,
    ) -> None:
        super().__init__(config)
        self._listener = listener
        self._admission = admission
        self._settings = settings
        self._stop_at: float | None = None

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup([])
        connection = partial(
            Connection,
            config=self.config,
            server_state=self.server_state,
            app_state=self.lifespan.state,
            header_timeout_s=self._settings.header_timeout_s,
        )
        self._acceptor = Acceptor(self._listener, connection)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await self._acceptor.close()
        await super().shutdown([])

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        if self._stop_at is not None and sig == signal.SIGINT:
            self.force_exit = self.should_exit
            self._stop_at = monotonic()
        elif self._stop_at is None:
            delayed = sig == signal.SIGTERM
            self._stop_at = monotonic() + (self._settings.drain_delay_s if delayed else 0)
        self._admission.draining = True

    async def on_tick(self, counter: int) -> bool:
        if self._stop_at is not None and monotonic() >= self._stop_at:
            self.should_exit = True
        return await super().on_tick(counter)


def resolve(host: str, port: int) -> tuple[socket.AddressFamily, Any]:
    """The address that would be listened on, so that it can be judged before it is."""
    if not 0 <= port <= 65_535:
        raise StartError("--port: Must be from 0 to 65535.")
    try:
        family, *_, address = socket.getaddrinfo(
            host or None, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE
        )[0]
    except (OSError, UnicodeError) as error:
        raise StartError(f"--host: {host} is not an address of this machine ({error}).") from None
    return family, address


def listen(family: socket.AddressFamily, address: Any, *, shared: bool = False) -> socket.socket:
    """Bind now, so that a taken port is a plain error. Calls wait until `serve` accepts them."""
    try:
        return socket.create_server(
            address,
            family=family,
            backlog=BACKLOG,
            reuse_port=shared,
            dualstack_ipv6=address[0] == "::",
        )
    except OSError as error:
        raise StartError(f"Cannot listen: {error.strerror}.") from None


def listen_for_workers(
    family: socket.AddressFamily, address: Any, workers: int
) -> list[socket.socket]:
    """Linux deals connections out among sockets that share a port. Elsewhere one is shared."""
    with listen(family, address) as first:
        if workers == 1 or sys.platform != "linux":
            return [first.dup() for _ in range(workers)]
        # Bound alone first, since another server that shares its port would go unnoticed.
        address = first.getsockname()
    return [listen(family, address, shared=True) for _ in range(workers)]


async def serve(
    app: ASGIApp, listener: socket.socket, admission: Admission, settings: Settings
) -> None:
    """Serve until told to stop."""
    config = uvicorn.Config(
        app,
        interface="asgi3",
        http="httptools",
        ws="none",
        lifespan="off",
        log_config=None,
        log_level="warning",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_keep_alive=settings.keep_alive_s,
        timeout_graceful_shutdown=settings.drain_timeout_s,
    )
    allow_all_files()
    await _DrainingServer(config, listener, admission, settings).serve()


def allow_all_files() -> None:
    """A connection is a file, and the usual soft limit of 1024 is reached before any is shed."""
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    with contextlib.suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
