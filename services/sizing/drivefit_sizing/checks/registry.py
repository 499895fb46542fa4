"""A check is a function named as its id, marked with the duties that it concerns."""

from collections.abc import Callable
from functools import cache, lru_cache
from operator import attrgetter
from typing import get_args

from drivefit_mechanics.findings import Finding, unchecked
from drivefit_schemas.sizing import SizingCheckId
from drivefit_sizing.cycle import Cycle
from drivefit_sizing.load import Load
from drivefit_sizing.products import Unit
from drivefit_wording.messages import msg

# It gives None where it does not concern the unit.
CheckFunction = Callable[[Load, Unit, Cycle], Finding | None]
Concerns = Callable[[Load], object]

LISTED: tuple[str, ...] = get_args(SizingCheckId)
REGISTERED: dict[str, tuple[str | None, Concerns | None, CheckFunction]] = {}


def check(
    when: Concerns | None = None, *, asked_by: str | None = None
) -> Callable[[CheckFunction], CheckFunction]:
    """It runs `when` that is true of the load, and the duty has the field `asked_by`."""

    def register(function: CheckFunction) -> CheckFunction:
        if function.__name__ not in LISTED:
            raise ImportError(f"The check `{function.__name__}` is not in `SizingCheckId`.")
        REGISTERED[function.__name__] = (asked_by, when, function)
        return function

    return register


def checks_for(load: Load) -> list[CheckFunction]:
    """Those that concern the load, in the order in which an answer shows them."""
    if load.checks is None:
        asked = tuple([value is not None and value is not False for value in _askers()(load.duty)])
        load.checks = [function for when, function in _asked(asked) if not when or when(load)]
    return load.checks


@cache
def _asking_fields() -> list[str]:
    return [field for field, _, _ in REGISTERED.values() if field]


@cache
def _askers() -> Callable[[object], tuple[object, ...]]:
    return attrgetter(*_asking_fields())


@lru_cache(maxsize=1024)
def _asked(asked: tuple[bool, ...]) -> list[tuple[Concerns | None, CheckFunction]]:
    given = {field for field, is_given in zip(_asking_fields(), asked, strict=True) if is_given}
    in_order = (REGISTERED[id] for id in LISTED)
    return [(when, function) for field, when, function in in_order if not field or field in given]


def needs_inertia(id: str, limit: float | None, unit: str) -> Finding:
    advice = msg(
        "This limit cannot be checked without the load’s inertia. Give `inertia_kgm2` (0 if it has "
        "none to speak of), `parts` or a `mechanism`."
    )
    return unchecked(id, limit, unit, advice, "/inertia_kgm2")
