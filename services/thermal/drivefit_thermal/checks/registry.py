"""Where the checks of a fluid coupling register."""

from collections.abc import Callable

from drivefit_mechanics.findings import Finding
from drivefit_mechanics.registry import Registry
from drivefit_schemas.thermal import ThermalCheckId
from drivefit_thermal.load import Load
from drivefit_thermal.run import Run

# A check gives None where it does not concern the coupling.
CHECKS: Registry[Load, Callable[[Run], Finding | None]] = Registry(ThermalCheckId, "ThermalCheckId")
check = CHECKS.check


def findings_on(run: Run) -> list[Finding]:
    load = run.load
    if load.checks is None:
        load.checks = CHECKS.concerning(load.duty, load)
    return [finding for each in load.checks if (finding := each(run))]
