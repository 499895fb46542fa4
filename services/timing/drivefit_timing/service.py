"""The timing service."""

from drivefit_chassis.calculator import Calculator
from drivefit_schemas.timing import TIMING
from drivefit_timing.calculation import calculate
from drivefit_timing.rigs import Rigs

CALCULATOR = Calculator(
    TIMING, Rigs, calculate, is_costly=lambda request: len(request.commands or ()) > 20
)
