"""The three calculator routes go straight to the edge: routing costs more than a cached answer."""

from collections.abc import Mapping
from typing import Any

from litestar.types import ASGIApp, Receive, Send

from drivefit_chassis.messages import Handler
from drivefit_chassis.serving.compression import compressing
from drivefit_chassis.serving.edge import Edge
from drivefit_schemas.routes import Route
from drivefit_schemas.sizing import SIZING
from drivefit_schemas.thermal import THERMAL
from drivefit_schemas.timing import TIMING

# Compressing a usual answer would add about half to its cost, so only long ones are.
_COMPRESSED_FROM_BYTES = 32 * 1024


def with_fast_lane(
    litestar: ASGIApp, handlers: Mapping[Route, Handler], edge: Edge, *, cors: bool
) -> ASGIApp:
    lane = {each.path: each for each in (SIZING, THERMAL, TIMING) if each in handlers}
    visits = edge.visits

    async def app(scope: Any, receive: Receive, send: Send) -> None:
        route = lane.get(scope["path"]) if scope.get("method") == "POST" else None
        if route is None or (cors and b"origin" in dict(scope["headers"])):
            await litestar(scope, receive, send)
            return
        visit = visits.arrive(route, scope)
        reply = await edge.answer(visit, handlers[route], receive)
        headers = reply.encoded_headers() + edge.closing_headers(visit)
        if len(reply.body) >= _COMPRESSED_FROM_BYTES:
            send = compressing(send, scope)
        await send({"type": "http.response.start", "status": reply.status, "headers": headers})
        await send({"type": "http.response.body", "body": reply.body, "more_body": False})
        visits.leave(visit, reply.status)

    return app
