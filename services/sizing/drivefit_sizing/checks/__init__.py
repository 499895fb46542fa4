"""Every check of a friction unit, in the order in which an answer shows them."""

from typing import get_args

from drivefit_schemas.sizing import SizingCheckId
from drivefit_sizing.checks import fit, heat, motion, strength  # noqa: F401  (they register)
from drivefit_sizing.checks.registry import REGISTERED, CheckFunction
from drivefit_sizing.load import Load

_IN_ORDER = [REGISTERED[id] for id in get_args(SizingCheckId) if id in REGISTERED]


def checks_for(load: Load) -> list[CheckFunction]:
    return [function for concerns, function in _IN_ORDER if concerns(load)]
