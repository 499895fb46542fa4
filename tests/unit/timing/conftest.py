import msgspec
import pytest
from msgspec.structs import replace

from drivefit_schemas.timing import TimingRequest
from drivefit_timing.service import CALCULATOR


def _asker(ratings):
    rigs = CALCULATOR.prepare(ratings)

    def ask(product="nff-11", **fields):
        request = msgspec.convert({"product": product, **fields}, TimingRequest)
        return CALCULATOR.calculate(request, rigs)

    return ask


@pytest.fixture(scope="session")
def ask(ratings):
    return _asker(ratings)


@pytest.fixture(scope="session")
def ask_altered(ratings):
    """Ask about an NFF 11 with other ratings, as an operator's own catalogue might hold."""
    unit = next(each for each in ratings.friction_units if each.id == "nff-11")

    def altered(clutch=None, brake=None, **changes):
        changes["clutch"] = replace(unit.clutch, **clutch or {})
        changes["brake"] = replace(unit.brake, **brake or {})
        return _asker(replace(ratings, friction_units=(replace(unit, **changes),)))

    return altered
