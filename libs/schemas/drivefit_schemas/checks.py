"""The parts of an answer that all three calculators share."""

from typing import Annotated, Literal

from msgspec import Meta

from drivefit_schemas.base import Output

Status = Literal["pass", "warn", "fail"]
Basis = Literal["catalogue", "request", "estimate", "practice"]


class Check(Output, omit_defaults=True):
    """One figure held against one limit."""

    id: str
    status: Status
    value: Annotated[float | None, Meta(description="Null where there is no finite figure.")]
    limit: Annotated[float | None, Meta(description="Null where no rating is printed.")]
    unit: str
    basis: Annotated[
        Basis,
        Meta(
            description="Whose limit it is: the maker's (`catalogue`), the caller's (`request`), "
            "our `estimate` of a missing rating, or general engineering `practice`."
        ),
    ]
    message: Annotated[str | None, Meta(description="On a miss, what to change.")] = None
    bound: Annotated[
        Literal["max", "min", "match"],
        Meta(description="Whether the limit is a ceiling, a floor or a value to match."),
    ] = "max"
    accepted: Annotated[
        bool, Meta(description="The caller accepted this warning, so the verdict ignores it.")
    ] = False


class Note(Output):
    """Something to know. A `code` that starts with `estimate_` names an estimate that was used."""

    code: str
    message: str


class Rejected(Output):
    """A smaller product that was passed over, and the checks that ruled it out."""

    product: str
    checks: tuple[str, ...]


class Step(Output):
    """One line of a calculation, to be followed by hand."""

    name: Annotated[str, Meta(examples=["Slip time on a start"])]
    formula: Annotated[str, Meta(examples=["t = J ω / (T − A)"])]
    numbers: Annotated[str, Meta(examples=["0.01056 × 146.6 / (12.75 − 4)"])]
    value: float | None
    unit: str
