import msgspec
import pytest

from drivefit_schemas.sizing import SizingDuty
from drivefit_schemas.thermal import ThermalDuty
from drivefit_sizing.service import CALCULATOR as SIZING
from drivefit_thermal.service import CALCULATOR as THERMAL


@pytest.fixture(scope="session")
def answer(ratings):
    """The calculator's answer to a duty of any of the four kinds."""
    shelf, sizes = SIZING.prepare(ratings), THERMAL.prepare(ratings)

    def answer(duty, **changes):
        if (duty | changes)["kind"] == "fluid_coupling":
            return THERMAL.calculate(msgspec.convert(duty | changes, ThermalDuty), sizes)
        return SIZING.calculate(msgspec.convert(duty | changes, SizingDuty), shelf)

    return answer
