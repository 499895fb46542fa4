"""/docs: Swagger UI over the gateway's contract, with nothing from another host."""

from functools import cache
from importlib.resources import files

from drivefit_chassis.messages import Call, Handler, Reply
from drivefit_schemas.routes import Route

_OURS = "drivefit_gateway.reference"
_SWAGGER_UI = "swagger_ui"
_SCRIPT = "text/javascript"
_FILES = {
    "/docs": (_OURS, "index.html", "text/html"),
    "/docs/start.js": (_OURS, "start.js", _SCRIPT),
    "/docs/swagger-ui-bundle.js": (_SWAGGER_UI, "static/swagger-ui-bundle.js", _SCRIPT),
    "/docs/swagger-ui.css": (_SWAGGER_UI, "static/swagger-ui.css", "text/css"),
}
_HEADERS = {
    # Keys are typed into this page, so the browser is told to let nothing leave for another host.
    "content-security-policy": "default-src 'self'; img-src 'self' data:; "
    "style-src 'self' 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "cache-control": "public, max-age=3600",
}


def reference_handlers() -> dict[Route, Handler]:
    routes = [
        Route(id=path, method="GET", path=path, summary="", public=True, listed=False)
        for path in _FILES
    ]
    return dict.fromkeys(routes, _serve)


async def _serve(call: Call) -> Reply:
    return _reply(call.route.path)


@cache
def _reply(path: str) -> Reply:
    package, name, media_type = _FILES[path]
    body = files(package).joinpath(name).read_bytes()
    return Reply(body, 200, f"{media_type}; charset=utf-8", _HEADERS)
