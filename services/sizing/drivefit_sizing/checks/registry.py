"""Where the checks of a friction unit register."""

from collections.abc import Callable

from drivefit_mechanics.findings import Finding, unchecked
from drivefit_mechanics.registry import Registry
from drivefit_schemas.sizing import SizingCheckId
from drivefit_sizing.cycle import Cycle
from drivefit_sizing.load import Load
from drivefit_sizing.products import Unit
from drivefit_wording.messages import msg

# It gives None where it does not concern the unit.
CheckFunction = Callable[[Load, Unit, Cycle], Finding | None]

CHECKS: Registry[Load, CheckFunction] = Registry(SizingCheckId, "SizingCheckId")
check = CHECKS.check


def checks_for(load: Load) -> list[CheckFunction]:
    if load.checks is None:
        load.checks = CHECKS.concerning(load.duty, load)
    return load.checks


def needs_inertia(id: str, limit: float | None, unit: str) -> Finding:
    advice = msg(
        "This limit cannot be checked without the load’s inertia. Give `inertia_kgm2` (0 if it has "
        "none to speak of), `parts` or a `mechanism`."
    )
    return unchecked(id, limit, unit, advice, "/inertia_kgm2")
