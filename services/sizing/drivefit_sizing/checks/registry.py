"""A check is a function named as its id, marked with the duties that it concerns."""

from collections.abc import Callable

from drivefit_mechanics.findings import WARN, Finding
from drivefit_sizing.cycle import Cycle
from drivefit_sizing.load import Load
from drivefit_sizing.units import Unit

# It gives None where it does not concern the unit.
CheckFunction = Callable[[Load, Unit, Cycle], Finding | None]
Concerns = Callable[[Load], object]

REGISTERED: dict[str, tuple[Concerns, CheckFunction]] = {}


def check(when: Concerns = lambda _: True) -> Callable[[CheckFunction], CheckFunction]:
    def register(function: CheckFunction) -> CheckFunction:
        REGISTERED[function.__name__] = (when, function)
        return function

    return register


def unrated(id: str, value: float | None, unit: str, advice: str) -> Finding:
    """The caller asked, and the catalogue prints nothing to hold it against."""
    return Finding(id, WARN, value, None, unit, "practice", advice)
