"""A calculator's checks. Each is a function named as its id, marked with what it concerns."""

from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter
from typing import Generic, TypeVar, get_args

from drivefit_mechanics.findings import Finding

L = TypeVar("L")
F = TypeVar("F", bound=Callable[..., Finding | None])


class Registry(Generic[L, F]):
    """`ids` is the schema's list of checks, called `name`. It and the functions must agree."""

    def __init__(self, ids: object, name: str) -> None:
        self._listed: tuple[str, ...] = get_args(ids)
        self._name = name
        self._entries: dict[str, tuple[str | None, Callable[[L], object] | None, F]] = {}
        self._asked = lru_cache(maxsize=1024)(self._asked_by)

    def check(
        self, when: Callable[[L], object] | None = None, *, asked_by: str | None = None
    ) -> Callable[[F], F]:
        """It runs `when` that is true of the load, and the duty has the field `asked_by`."""

        def register(function: F) -> F:
            if function.__name__ not in self._listed:
                raise ImportError(f"The check `{function.__name__}` is not in `{self._name}`.")
            self._entries[function.__name__] = (asked_by, when, function)
            return function

        return register

    def close(self) -> None:
        """Call it once every check is imported."""
        if unwritten := sorted(set(self._listed) - set(self._entries)):
            raise ImportError(f"`{self._name}` lists checks that have no function: {unwritten}.")
        self._fields = [field for field, _, _ in self._entries.values() if field]
        self._askers = attrgetter(*self._fields)

    def concerning(self, duty: object, load: L) -> list[F]:
        """In the order in which an answer shows them."""
        asked = tuple([value is not None and value is not False for value in self._askers(duty)])
        return [function for when, function in self._asked(asked) if not when or when(load)]

    def _asked_by(self, asked: tuple[bool, ...]) -> list[tuple[Callable[[L], object] | None, F]]:
        given = {field for field, is_given in zip(self._fields, asked, strict=True) if is_given}
        entries = (self._entries[id] for id in self._listed)
        return [(when, check) for field, when, check in entries if not field or field in given]
