"""/docs: Swagger UI over the gateway's contract, with nothing from another host."""

from importlib.util import find_spec
from pathlib import Path

from drivefit_chassis.messages import Call, Handler, Reply
from drivefit_chassis.service import StaticFiles
from drivefit_schemas.report import HTML
from drivefit_schemas.routes import Route

DOCS = Route(
    id="docs",
    method="GET",
    path="/docs",
    summary="The API's reference",
    produces=(HTML,),
    public=True,
    listed=False,
)

_OURS = Path(__file__).parent
_HEADERS = {
    # Keys are typed into this page, so the browser is told to let nothing leave for another host.
    "content-security-policy": "default-src 'self'; img-src 'self' data:; "
    "style-src 'self' 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "cache-control": "no-cache",
}


def reference_handlers() -> dict[Route, Handler]:
    page = Reply((_OURS / "index.html").read_bytes(), 200, f"{HTML}; charset=utf-8", _HEADERS)

    async def serve(_: Call) -> Reply:
        return page

    return {DOCS: serve}


def reference_files() -> StaticFiles:
    # Found, not imported: only the package's files are used.
    package = find_spec("swagger_ui")
    assert package
    assert package.origin
    swagger = Path(package.origin).with_name("static")
    paths = [_OURS / "start.js", swagger / "swagger-ui-bundle.js", swagger / "swagger-ui.css"]
    return StaticFiles(DOCS.path, paths)
