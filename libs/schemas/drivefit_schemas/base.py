"""The kinds of message, and the small types that every request uses."""

from typing import Annotated

from msgspec import Meta, Struct


class Input(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    """What a caller sends. Every number in one is bounded, so that no result overflows."""


class Output(Struct, gc=False):
    """What we answer. A figure that cannot be given is null rather than left out."""


class SharedOutput(Struct, frozen=True, gc=False):
    """A part of an answer that is made once and kept, so it cannot change and can be a key."""


ProductName = Annotated[
    str,
    Meta(
        min_length=1,
        max_length=40,
        description="A product id such as `nff-09`. `NFF 09` and `nff9` name the same product.",
    ),
]
CandidateLimit = Annotated[int, Meta(ge=1, le=100, description="How many candidates to show.")]
BoreMm = Annotated[float, Meta(gt=0, le=2000)]
SpeedRpm = Annotated[float, Meta(ge=0.001, le=100_000)]
