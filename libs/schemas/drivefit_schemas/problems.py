"""Errors as RFC 9457 problem documents."""

from typing import Annotated, Literal

from msgspec import Meta

from drivefit_schemas.base import Output
from drivefit_wording.messages import msg, render

ProblemCode = Literal[
    "unreadable",
    "unauthorized",
    "forbidden",
    "not-found",
    "not-carried",
    "method-not-allowed",
    "not-acceptable",
    "request-timeout",
    "too-large",
    "unsupported-media-type",
    "invalid-input",
    "quota-exceeded",
    "internal-error",
    "unavailable",
    "overloaded",
]

PROBLEMS: dict[ProblemCode, tuple[int, str]] = {
    "unreadable": (400, msg("The request cannot be read")),
    "unauthorized": (401, msg("A valid API key is needed")),
    "forbidden": (403, msg("This key may not do that")),
    "not-found": (404, msg("Not found")),
    "not-carried": (404, msg("This series is not carried")),
    "method-not-allowed": (405, msg("Method not allowed")),
    "not-acceptable": (406, msg("No acceptable format")),
    "request-timeout": (408, msg("The request came too slowly")),
    "too-large": (413, msg("The request is too large")),
    "unsupported-media-type": (415, msg("Unsupported media type")),
    "invalid-input": (422, msg("The request has a wrong value")),
    "quota-exceeded": (429, msg("The key's quota is used up")),
    "internal-error": (500, msg("Internal error")),
    "unavailable": (503, msg("A service is unavailable")),
    "overloaded": (503, msg("The service is overloaded")),
}
TYPE_PREFIX = "urn:drivefit:problem:"


class FieldError(Output, omit_defaults=True):
    """One wrong value."""

    pointer: Annotated[
        str,
        Meta(description="A JSON pointer into the body, or `/name` for a query parameter."),
    ]
    detail: str
    allowed: Annotated[
        tuple[str | int | float | bool, ...],
        Meta(description="The valid or nearest choices, where they can be listed."),
    ] = ()


class Problem(Output, omit_defaults=True):
    """An RFC 9457 problem document."""

    type: Annotated[str, Meta(description="A stable name for the kind of problem.")]
    title: str
    status: int
    detail: str
    errors: tuple[FieldError, ...] = ()
    service: Annotated[str | None, Meta(description="The service that is unavailable.")] = None
    suggestions: Annotated[
        tuple[str, ...], Meta(description="The nearest valid names or codes.")
    ] = ()


class ProblemError(Exception):
    """Raised anywhere below a handler; the caller gets the problem document."""

    def __init__(self, problem: Problem, headers: dict[str, str] | None = None) -> None:
        super().__init__(problem.detail)
        self.problem = problem
        self.headers = headers or {}


def refusal(
    code: ProblemCode,
    detail: str,
    *,
    errors: tuple[FieldError, ...] = (),
    service: str | None = None,
    suggestions: tuple[str, ...] = (),
    headers: dict[str, str] | None = None,
) -> ProblemError:
    status, title = PROBLEMS[code]
    problem = Problem(
        type=TYPE_PREFIX + code,
        title=render(title),
        status=status,
        detail=detail,
        errors=errors,
        service=service,
        suggestions=suggestions,
    )
    return ProblemError(problem, headers)


def invalid_fields(*errors: FieldError) -> ProblemError:
    detail = " ".join(f"{error.pointer[1:] or 'body'}: {error.detail}" for error in errors)
    return refusal("invalid-input", detail, errors=errors)


def invalid(pointer: str, detail: str) -> ProblemError:
    return invalid_fields(FieldError(pointer, detail))
