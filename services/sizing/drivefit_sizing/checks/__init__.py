"""Every check of a friction unit."""

from drivefit_sizing.checks import (  # noqa: F401  (they register)
    falling,
    fit,
    heat,
    motion,
    stopping,
    strength,
    surroundings,
)
from drivefit_sizing.checks.registry import LISTED, REGISTERED, checks_for

__all__ = ["checks_for"]

if _unwritten := set(LISTED) - set(REGISTERED):
    raise ImportError(f"`SizingCheckId` lists checks that have no function: {sorted(_unwritten)}.")
