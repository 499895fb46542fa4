"""The thermal service, as the frame runs it."""

from drivefit_chassis.calculator import Calculator
from drivefit_schemas.thermal import THERMAL
from drivefit_thermal.selection import select_coupling
from drivefit_thermal.sizes import Sizes

CALCULATOR = Calculator(THERMAL, Sizes, select_coupling)
