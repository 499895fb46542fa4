"""Serve the selector page and its files, from package data."""

from functools import cache

from drivefit_chassis.messages import Call, Handler, Reply
from drivefit_chassis.serving.etags import tagged, unless_held
from drivefit_page import STATIC
from drivefit_schemas.problems import refusal
from drivefit_schemas.routes import Route

PAGE = Route(
    id="page", method="GET", path="/", summary="The selector page", public=True, listed=False
)
PAGE_FILE = Route(
    id="page_file",
    method="GET",
    path="/page/{name}",
    summary="A script, style sheet or image of the selector page",
    public=True,
    listed=False,
)

_MEDIA_TYPES = {
    "html": "text/html; charset=utf-8",
    "css": "text/css; charset=utf-8",
    "js": "text/javascript; charset=utf-8",
    "svg": "image/svg+xml",
}
_HEADERS = {
    # With trusted types the browser itself refuses to read any string as markup.
    "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'; require-trusted-types-for 'script'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
}


def page_handlers() -> dict[Route, Handler]:
    return {PAGE: _serve, PAGE_FILE: _serve}


async def _serve(call: Call) -> Reply:
    reply = _replies().get(call.path_params.get("name", "index.html"))
    if reply is None:
        raise refusal("not-found", "The selector page has no such file.")
    return unless_held(call, reply)


@cache
def _replies() -> dict[str, Reply]:
    replies = {}
    for file in STATIC.iterdir():
        if media_type := _MEDIA_TYPES.get(file.name.rpartition(".")[2]):
            # Checked on every visit, so that modules of two releases never meet.
            reply = Reply(file.read_bytes(), 200, media_type, _HEADERS)
            replies[file.name] = tagged(reply, "no-cache")
    return replies
