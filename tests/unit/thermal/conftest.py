import msgspec
import pytest

from drivefit_schemas.thermal import THERMAL, ThermalDuty
from drivefit_thermal.service import CALCULATOR


def _asker(ratings):
    sizes = CALCULATOR.prepare(ratings)

    def ask(**changes):
        """Answer the catalogue's worked example with these fields changed."""
        duty = msgspec.convert(THERMAL.examples["rotary_drum"] | changes, ThermalDuty)
        return CALCULATOR.calculate(duty, sizes)

    return ask


@pytest.fixture(scope="session")
def ask(ratings):
    return _asker(ratings)


@pytest.fixture(scope="session")
def verify(ask):
    """One product's candidate, and its checks by id."""

    def verify(product="krg-15", **changes):
        (candidate,) = ask(product=product, **changes).candidates
        return candidate, {check.id: check for check in candidate.checks}

    return verify


@pytest.fixture(scope="session")
def verify_with_data(ratings):
    """As `verify`, for a KRG 15 to which an operator has added these ratings."""

    def verify(data, **changes):
        couplings = tuple(
            msgspec.structs.replace(each, **data) if each.id == "krg-15" else each
            for each in ratings.couplings
        )
        ask = _asker(msgspec.structs.replace(ratings, couplings=couplings))
        (candidate,) = ask(product="krg-15", **changes).candidates
        return candidate, {check.id: check for check in candidate.checks}

    return verify
