"""Answers that a caller may keep, and check again by their ETag."""

import hashlib

from drivefit_chassis.messages import Call, Reply
from drivefit_chassis.voices import voice_query
from drivefit_wording.voice import current_voice


def tagged(reply: Reply, cache_control: str) -> Reply:
    """The tag is of the body in the current voice."""
    digest = hashlib.sha256(voice_query(current_voice()).encode() + reply.body)
    etag = f'"{digest.hexdigest()[:20]}"'
    return reply.with_headers({"etag": etag, "cache-control": cache_control})


def unless_held(call: Call, reply: Reply) -> Reply:
    """Answer 304 to a caller who holds this reply. Proxies that compress weaken a tag to `W/`."""
    held = {
        tag.strip().removeprefix("W/") for tag in call.headers.get("if-none-match", "").split(",")
    }
    if held & {reply.headers["etag"], "*"}:
        return Reply(b"", 304, headers=reply.headers)
    return reply
