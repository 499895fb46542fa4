from drivefit_chassis.calculator import Calculator
from drivefit_schemas.sizing import SIZING
from drivefit_sizing.selection import size
from drivefit_sizing.shelf import Shelf

CALCULATOR = Calculator(SIZING, Shelf, size)
