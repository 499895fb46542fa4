"""The Litestar application of a service.

Litestar routes, answers CORS and runs the lifespan. Bodies and answers pass through it as bytes,
since its own parsing is lax, and since the gateway forwards and caches bytes.
"""

from collections.abc import Callable
from contextlib import AbstractAsyncContextManager
from functools import cache, partial
from typing import Any

from litestar import Litestar, Request, Response, route
from litestar.config.cors import CORSConfig
from litestar.exceptions import HTTPException
from litestar.handlers import HTTPRouteHandler
from litestar.types import ASGIApp, Receive, Scope, Send

from drivefit_chassis.messages import Call, Handler, Reply, json_reply, problem_reply
from drivefit_chassis.openapi import contract
from drivefit_chassis.runtime import Runtime
from drivefit_chassis.service import Service
from drivefit_chassis.serving.edge import Edge
from drivefit_chassis.telemetry import metrics
from drivefit_schemas import probes
from drivefit_schemas.problems import ProblemError, refusal
from drivefit_schemas.routes import Route

Lifespan = Callable[[], AbstractAsyncContextManager[Any]]

_UNMATCHED = Route(id="unmatched", method="GET", path="unmatched", summary="", public=True)


def create_app(
    service: Service, runtime: Runtime, edge: Edge, lifespan: Lifespan, *, show_metrics: bool
) -> ASGIApp:
    handlers = _probe_handlers(service, runtime, edge)
    if show_metrics:
        handlers[probes.METRICS] = _metrics
    for each, handler in service.handlers.items():
        handlers[each] = handler if each.public else runtime.tracing.serving(handler)
    served = {each: partial(edge.serve, each, handler) for each, handler in handlers.items()}

    origins = runtime.settings.origins() if service.name == "gateway" else []
    litestar = Litestar(
        route_handlers=[_route_handler(each, serve) for each, serve in served.items()],
        exception_handlers={HTTPException: partial(_unrouted, edge)},
        cors_config=_cors(origins) if origins else None,
        lifespan=[lambda _: lifespan()],
        openapi_config=None,
        logging_config=None,
    )
    posts = {each.path: serve for each, serve in served.items() if each.method == "POST"}

    async def app(scope: Scope, receive: Receive, send: Send) -> None:
        # A POST to an exact path needs no routing, which would cost more than a cached answer.
        serve = posts.get(scope["path"]) if scope.get("method") == "POST" else None
        if serve is None or (origins and any(name == b"origin" for name, _ in scope["headers"])):
            await litestar(scope, receive, send)
        else:
            await serve(scope, receive, send)

    return app


class _EdgeResponse(Response[bytes]):
    """Hands the connection to the edge, which reads the body and writes the reply."""

    def __init__(self, serve: ASGIApp) -> None:
        super().__init__(b"")
        self._serve = serve

    def to_asgi_response(self, *_: Any, **__: Any) -> Any:
        return self._serve


def _route_handler(declared: Route, serve: ASGIApp) -> HTTPRouteHandler:
    async def handle() -> Response[bytes]:
        return _EdgeResponse(serve)

    path = declared.path.replace("}", ":str}")
    methods: Any = ["GET", "HEAD"] if declared.method == "GET" else [declared.method]
    return route(path, http_method=methods, name=declared.id)(handle)


def _unrouted(edge: Edge, _: Request[Any, Any, Any], error: HTTPException) -> Response[bytes]:
    async def refuse(_: Call) -> Reply:
        return problem_reply(_routing_problem(error))

    return _EdgeResponse(partial(edge.serve, _UNMATCHED, refuse))


def _routing_problem(error: HTTPException) -> ProblemError:
    if error.status_code == 404:
        return refusal("not-found", "No such route. /openapi.json lists them.")
    if error.status_code == 405:
        allow = ", ".join(sorted((error.headers or {}).get("allow", "").split(", ")))
        return refusal("method-not-allowed", f"Use {allow}.", headers={"allow": allow})
    return refusal("unreadable", "The request line or its Host header is not valid.")


def _cors(origins: list[str]) -> CORSConfig:
    return CORSConfig(
        allow_origins=origins,
        allow_methods=["GET", "POST"],
        allow_headers=[
            "authorization",
            "cache-control",
            "content-type",
            "if-none-match",
            "traceparent",
            "x-api-key",
            "x-request-id",
        ],
        expose_headers=[
            "content-disposition",
            "content-language",
            "etag",
            "ratelimit",
            "ratelimit-limit",
            "ratelimit-policy",
            "ratelimit-remaining",
            "ratelimit-reset",
            "retry-after",
            "x-answer-version",
            "x-batch-notes",
            "x-batch-verdicts",
            "x-cache",
            "x-request-id",
            "x-verdict",
        ],
    )


def _probe_handlers(service: Service, runtime: Runtime, edge: Edge) -> dict[Route, Handler]:
    healthy = json_reply(probes.Health("ok", service.name))

    async def health(_: Call) -> Reply:
        return healthy

    async def readiness(_: Call) -> Reply:
        draining = edge.admission.draining
        if reason := "The process is shutting down." if draining else service.unready():
            raise refusal("unavailable", reason, service=service.name)
        return healthy

    @cache
    def document() -> Reply:
        return json_reply(contract(service.name, service.handlers, runtime.version))

    async def openapi(_: Call) -> Reply:
        return document()

    return {probes.HEALTH: health, probes.READINESS: readiness, probes.CONTRACT: openapi}


async def _metrics(_: Call) -> Reply:
    return Reply(metrics.exposition(), media_type=metrics.MEDIA_TYPE)
