"""Answers that a caller may keep, and check again by their ETag."""

import hashlib

from drivefit_chassis.messages import Call, Reply


def tagged(reply: Reply, cache_control: str) -> Reply:
    etag = f'"{hashlib.sha256(reply.body).hexdigest()[:20]}"'
    return reply.with_headers({"etag": etag, "cache-control": cache_control})


def unless_held(call: Call, reply: Reply) -> Reply:
    """Answer 304 to a caller who holds this reply. Proxies that compress weaken a tag to `W/`."""
    held = {
        tag.strip().removeprefix("W/") for tag in call.headers.get("if-none-match", "").split(",")
    }
    if held & {reply.headers["etag"], "*"}:
        return Reply(b"", 304, headers=reply.headers)
    return reply
