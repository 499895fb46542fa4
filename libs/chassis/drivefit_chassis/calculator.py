"""A pure calculation, and all that is needed to make a service of it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

from drivefit_schemas.checks import Status
from drivefit_schemas.ratings import Ratings
from drivefit_schemas.routes import Route


class Answer(Protocol):
    @property
    def verdict(self) -> Status: ...


Request = TypeVar("Request")
Prepared = TypeVar("Prepared")


@dataclass(frozen=True)
class Calculator(Generic[Request, Prepared]):
    route: Route
    # Run once for each version of the ratings.
    prepare: Callable[[Ratings], Prepared]
    calculate: Callable[[Request, Prepared], Answer]
    # Further POST routes, each a pure function like `calculate`. Their answers need no verdict.
    extras: Mapping[Route, Callable[[Any, Prepared], object]] = field(default_factory=dict)
    # Whether a request takes longer than asking Redis for its answer would.
    is_costly: Callable[[Request], bool] = lambda _: False
    # The extras that never do. The others are taken always to.
    cheap_extras: Collection[Route] = ()
