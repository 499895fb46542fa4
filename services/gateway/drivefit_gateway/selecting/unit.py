"""One unit, judged as it would be ordered: with its options and its board."""

from typing import get_args

from msgspec import Struct
from msgspec.structs import replace

from drivefit_gateway.selecting.services import Configured, Services
from drivefit_schemas.boards import board_misses, misses
from drivefit_schemas.checks import Confidence, Confirmation, Status
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.selections import Candidate, Duty, SelectionRequest, UnitAnswer
from drivefit_schemas.splitting import configure_request, on_board, plain, timing_request
from drivefit_schemas.timing import TimingAnswer

SEVERITY: dict[Status, int] = {"pass": 0, "warn": 1, "fail": 2}
FAIL = SEVERITY["fail"]
_BRISK_STARTS_PER_HOUR = 3600
_doubt = (*get_args(Confidence), None).index


class Unit(Struct):
    # The duty that it was judged on, and the calculator's answer to that, which it leads.
    duty: Duty
    answer: UnitAnswer
    # False where the answer is an outline: verdicts, with no figures, prose or confidence.
    in_full: bool = True
    # None until it is ordered, and where it cannot be.
    configured: Configured | None = None
    timing: TimingAnswer | None = None
    # Why it is not made with the options, if it is not.
    not_made: str = ""

    @property
    def candidate(self) -> Candidate:
        return self.answer.candidates[0]

    @property
    def product(self) -> str:
        return self.candidate.product

    @property
    def severity(self) -> int:
        """Its own, whatever the board's checks say."""
        return FAIL if self.not_made else SEVERITY[self.candidate.verdict]

    @property
    def verdict(self) -> Status:
        statuses = [self.candidate.verdict, *[each.status for each in board_misses(self.timing)]]
        return max(statuses, key=SEVERITY.__getitem__) if self.configured else "fail"

    @property
    def board_questions(self) -> list[Confirmation]:
        unchecked = [each for each in board_misses(self.timing) if each.value is None]
        return [Confirmation(each.id, each.message or "") for each in unchecked]

    @property
    def confidence(self) -> Confidence | None:
        own = self.candidate.confidence
        board_fails = any(each.status == "fail" for each in board_misses(self.timing))
        if self.not_made or board_fails or self.verdict == "fail" != self.candidate.verdict:
            # The options or the board fail it, and no estimate can turn that.
            return "robust" if own == "sensitive" else own
        return "sensitive" if self.board_questions else own

    def passes(self, at_least: Confidence | None) -> bool:
        return self.verdict == "pass" and _doubt(self.confidence) <= _doubt(at_least)


async def alone(duty: Duty, services: Services, *, in_full: bool = True) -> Unit:
    """The unit that leads the calculator's answer, before its options and its board."""
    answer = await (services.size(duty) if in_full else services.outline(plain(duty)))
    return Unit(duty, answer, in_full)


async def equipped(request: SelectionRequest, unit: Unit, services: Services) -> Unit:
    """Configure a unit and, if it is made with the options, set its board."""
    try:
        made = await services.configure(configure_request(request.options, unit.duty, unit.answer))
        reasons = [each.message for each in made.notes if each.code == "bore_too_large"]
    except ProblemError as error:
        if error.problem.status != 422:
            raise
        reasons = [f"`{e.pointer.rpartition('/')[2]}`: {e.detail}" for e in error.problem.errors]
    if reasons:
        return replace(unit, not_made=" ".join(reasons))
    timing = await _timing(request, unit, services) if request.takes_board else None
    return replace(unit, configured=made, timing=timing)


async def as_ordered(
    request: SelectionRequest, unit: Unit, duty: Duty, services: Services, *, in_full: bool = True
) -> Unit:
    """Equip a unit, and judge it again on `duty` with its board."""
    unit = await equipped(request, unit, services)
    if unit.not_made:
        return unit
    judged = await led_by(unit, on_board(duty, unit.timing), services, in_full=in_full)
    return replace(judged, configured=unit.configured, timing=unit.timing)


async def led_by(unit: Unit, duty: Duty, services: Services, *, in_full: bool = True) -> Unit:
    """The answer to `duty`, narrowed to this unit if another would lead it."""
    if duty == unit.duty and (unit.in_full or not in_full):
        return unit
    if in_full and not services.brief:
        judged = await alone(duty, services)
        if judged.product == unit.product:
            return judged
    named = await alone(replace(duty, product=unit.product), services, in_full=in_full)
    rejected = [each for each in unit.answer.rejected if each.product != unit.product]
    return Unit(duty, replace(named.answer, rejected=rejected), in_full)


async def _timing(request: SelectionRequest, unit: Unit, services: Services) -> TimingAnswer | None:
    rate = unit.answer.duty.starts_per_hour
    try:
        if services.brief and request.timing is None and not getattr(unit.duty, "boost", False):
            # With no boost the rate moves no setting, so rows share the board of a brisk rate.
            brisk = max(rate, _BRISK_STARTS_PER_HOUR)
            shared = await services.time(timing_request(request, unit.product, brisk))
            if all(each.id != "cycle_time" for each in misses(shared.checks)):
                return shared
        return await services.time(timing_request(request, unit.product, rate))
    except ProblemError as error:
        # An operator's own series may have a coil that is not for the board's voltage.
        if [each.pointer for each in error.problem.errors] != ["/timing/product"]:
            raise
        return None
