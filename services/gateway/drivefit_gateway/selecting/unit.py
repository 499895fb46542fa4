"""One unit, judged as it would be ordered: with its options and its board."""

from msgspec import Struct
from msgspec.structs import replace

from drivefit_gateway.selecting import requests
from drivefit_gateway.selecting.services import Configured, Services
from drivefit_schemas.checks import Check, Status
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.selections import (
    Candidate,
    Duty,
    PassedOver,
    SelectionRequest,
    UnitAnswer,
    drives_coil,
)
from drivefit_schemas.sizing import MAX_CHANGEOVER_MS
from drivefit_schemas.thermal import ThermalDuty
from drivefit_schemas.timing import TimingAnswer
from drivefit_wording.messages import say

SEVERITY: dict[Status, int] = {"pass": 0, "warn": 1, "fail": 2}


class Unit(Struct):
    # The duty that it was judged on, and the calculator's answer to that, which it leads.
    duty: Duty
    answer: UnitAnswer
    # None for the nearest miss, where nothing can be ordered.
    configured: Configured | None = None
    timing: TimingAnswer | None = None

    @property
    def candidate(self) -> Candidate:
        return self.answer.candidates[0]

    @property
    def board_misses(self) -> list[Check]:
        """A board that is too weak is left out, and one that is too hot is moved."""
        if self.timing is None or self.timing.verdict == "pass" or not drives_coil(self.timing):
            return []
        return [each for each in misses(self.timing.checks) if not is_too_hot(each)]

    @property
    def verdict(self) -> Status:
        if self.configured is None:
            return "fail"
        statuses = [self.candidate.verdict, *[each.status for each in self.board_misses]]
        return max(statuses, key=SEVERITY.__getitem__)


def misses(checks: list[Check]) -> list[Check]:
    return [each for each in checks if each.status != "pass" and not each.accepted]


def is_too_hot(check: Check) -> bool:
    return check.id == "ambient" and check.status == "fail" and check.bound == "max"


def advice_of(checks: list[Check]) -> str:
    return " ".join(each.message for each in checks if each.message)


async def configured(
    request: SelectionRequest, alone: Unit, services: Services
) -> Configured | PassedOver:
    asked = requests.configure_request(request.options, alone.duty, alone.answer)
    try:
        answer = await services.configure(asked)
        reasons = [each.message for each in answer.notes if each.code == "bore_too_large"]
    except ProblemError as error:
        if error.problem.status != 422:
            raise
        reasons = [f"`{e.pointer.rpartition('/')[2]}`: {e.detail}" for e in error.problem.errors]
    if not reasons:
        return answer
    message = say(
        "{unit} cannot be had with these options. {reasons}",
        unit=alone.candidate.designation,
        reasons=" ".join(reasons),
    )
    return PassedOver(asked.product, message)


async def as_ordered(
    request: SelectionRequest, alone: Unit, shown: Duty, services: Services
) -> Unit | PassedOver:
    """Configure a unit, set its board, and judge it again on `shown` with that board."""
    product, duty = alone.candidate.product, shown
    configuration = await configured(request, alone, services)
    if isinstance(configuration, PassedOver):
        return configuration
    timing = await _timing(request, alone, services) if request.takes_board else None
    if timing and drives_coil(timing) and not isinstance(duty, ThermalDuty):
        changeover_ms = max(timing.figures.changeover_ms, duty.changeover_ms or 0.0)
        duty = replace(
            duty,
            changeover_ms=min(changeover_ms, MAX_CHANGEOVER_MS),
            boost=timing.figures.fully_boosted,
        )
    answer = alone.answer if duty == alone.duty else await services.size(duty)
    if answer.candidates[0].product != product:
        answer = await services.size(replace(duty, product=product))
        answer.rejected = [each for each in alone.answer.rejected if each.product != product]
    return Unit(duty, answer, configuration, timing)


async def _timing(
    request: SelectionRequest, alone: Unit, services: Services
) -> TimingAnswer | None:
    product, rate = alone.candidate.product, alone.answer.duty.starts_per_hour
    try:
        return await services.time(requests.timing_request(request, product, rate))
    except ProblemError as error:
        # An operator's own series may have a coil that is not for the board's voltage.
        if [each.pointer for each in error.problem.errors] != ["/timing/product"]:
            raise
        return None
