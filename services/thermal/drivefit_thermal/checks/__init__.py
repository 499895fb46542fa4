"""Every check of a fluid coupling."""

from drivefit_thermal.checks import fit, heat, starting, strength  # noqa: F401  (they register)
from drivefit_thermal.checks.registry import CHECKS, findings_on

__all__ = ["findings_on"]

CHECKS.close()
