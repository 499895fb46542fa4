"""uvicorn's HTTP/1.1 connection, mended where real clients trip over it."""

import asyncio
from typing import Any

import httptools
from uvicorn.protocols.http.httptools_impl import STATUS_LINE, HttpToolsProtocol

from drivefit_chassis.messages import problem_reply
from drivefit_chassis.serving.outbox import Outbox
from drivefit_schemas.problems import ProblemError, refusal
from drivefit_wording.messages import say

_MAX_HEAD_BYTES = 256 * 1024
# How long the rest of a refused upload is read and dropped before the connection is closed.
_LINGER_S = 30


class Connection(HttpToolsProtocol):
    """Ignores `Upgrade`, bounds the wait for headers, and lets an early refusal arrive."""

    def __init__(self, *args: Any, header_timeout_s: float, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._header_timeout_s = header_timeout_s
        self._deadline: asyncio.TimerHandle | None = None
        # How much has come of a request line and headers that are not yet whole.
        self._head_bytes: int | None = None
        self._lingering = False

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._outbox = Outbox(transport, self.loop)
        self.transport = self._outbox  # type: ignore[assignment]
        self._deadline = self.loop.call_later(self._header_timeout_s, self._head_is_late)

    def eof_received(self) -> None:
        """A caller who shuts its own side still gets a reply that is ready."""
        self._outbox.send()

    def connection_lost(self, exc: Exception | None) -> None:
        self._clear_deadlines()
        super().connection_lost(exc)

    def data_received(self, data: bytes) -> None:
        if self._lingering:
            return
        try:
            self._parse(data)
        except httptools.HttpParserError:
            self._refuse(refusal("unreadable", say("The request is not valid HTTP.")))
            return
        if self._head_bytes is not None:
            self._await_rest_of_head(len(data))

    def on_message_begin(self) -> None:
        self._head_bytes = 0
        super().on_message_begin()

    def on_headers_complete(self) -> None:
        self._head_bytes = None
        self._clear_deadlines()
        before = self.cycle
        super().on_headers_complete()
        if self.cycle is not before:
            self.cycle.transport = _ReplyTransport(self)  # type: ignore[assignment]

    def close_after_reply(self) -> None:
        """Closing on unread bytes sends a reset, which takes the reply with it."""
        if not self.cycle.more_body or self.transport.is_closing():
            self.transport.close()
        elif not self._lingering:
            self._lingering = True
            self.transport.write_eof()
            self._deadline = self.loop.call_later(_LINGER_S, self.transport.abort)

    def _should_upgrade(self) -> bool:
        """Has uvicorn leave every request with `Upgrade` alone, for `_parse` to send again."""
        return True

    def _parse(self, data: bytes) -> None:
        """The parser stops before the body of such a request, so it is given it anew without."""
        while True:
            try:
                self.parser.feed_data(data)
            except httptools.HttpParserUpgrade as upgrade:
                data = self._head_without_upgrade() + data[upgrade.args[0] :]
                self.parser = httptools.HttpRequestParser(self)
                self.parser.set_dangerous_leniencies(lenient_data_after_close=True)
            else:
                return

    def _head_without_upgrade(self) -> bytes:
        method, version = self.parser.get_method(), self.parser.get_http_version().encode()
        if method == b"CONNECT":
            raise httptools.HttpParserError
        lines = [b"%s: %s\r\n" % each for each in self.headers if each[0] != b"upgrade"]
        return b"%s %s HTTP/%s\r\n%s\r\n" % (method, self.url, version, b"".join(lines))

    def _await_rest_of_head(self, received: int) -> None:
        # The first piece is not counted, as it may end the body of the request before.
        self._head_bytes = self._head_bytes + received if self._head_bytes else 1
        if self._head_bytes > _MAX_HEAD_BYTES:
            self._refuse(refusal("too-large", say("The headers are too long.")))
        elif self._deadline is None:
            self._deadline = self.loop.call_later(self._header_timeout_s, self._head_is_late)

    def _head_is_late(self) -> None:
        if self.cycle and not self.cycle.response_complete:
            self.cycle.keep_alive = False
        elif self._head_bytes is None:
            self.transport.close()
        else:
            self._refuse(refusal("request-timeout", say("The headers did not arrive in time.")))

    def _refuse(self, error: ProblemError) -> None:
        reply = problem_reply(error)
        head = b"content-type: %s\r\ncontent-length: %d\r\nconnection: close\r\n\r\n"
        if not self.transport.is_closing():
            self.transport.write(STATUS_LINE[reply.status])
            self.transport.write(head % (reply.media_type.encode(), len(reply.body)) + reply.body)
            self.transport.close()

    def _clear_deadlines(self) -> None:
        """Only whole headers end the keep-alive's wait: stray bytes would hold a connection."""
        self._unset_keepalive_if_required()
        if self._deadline:
            self._deadline.cancel()
            self._deadline = None


class _ReplyTransport:
    """What a request writes its reply to: closing it waits for the rest of an upload."""

    __slots__ = ("close", "is_closing", "write")

    def __init__(self, connection: Connection) -> None:
        self.write = connection.transport.write
        self.is_closing = connection.transport.is_closing
        self.close = connection.close_after_reply
