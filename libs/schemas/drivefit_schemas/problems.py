"""Errors as RFC 9457 problem documents."""

from typing import Annotated, Literal

from msgspec import Meta

from drivefit_schemas.base import Output

ProblemCode = Literal[
    "unreadable",
    "unauthorized",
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
    "unreadable": (400, "The request cannot be read"),
    "unauthorized": (401, "A valid API key is needed"),
    "not-found": (404, "Not found"),
    "not-carried": (404, "This series is not carried"),
    "method-not-allowed": (405, "Method not allowed"),
    "not-acceptable": (406, "No acceptable format"),
    "request-timeout": (408, "The body came too slowly"),
    "too-large": (413, "The request is too large"),
    "unsupported-media-type": (415, "Unsupported media type"),
    "invalid-input": (422, "The request has a wrong value"),
    "quota-exceeded": (429, "The key's quota is used up"),
    "internal-error": (500, "Internal error"),
    "unavailable": (503, "A service is unavailable"),
    "overloaded": (503, "The service is overloaded"),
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
    problem = Problem(TYPE_PREFIX + code, title, status, detail, errors, service, suggestions)
    return ProblemError(problem, headers)


def invalid_fields(*errors: FieldError) -> ProblemError:
    detail = " ".join(f"{error.pointer[1:] or 'body'}: {error.detail}" for error in errors)
    return refusal("invalid-input", detail, errors=errors)


def invalid(pointer: str, detail: str) -> ProblemError:
    return invalid_fields(FieldError(pointer, detail))
