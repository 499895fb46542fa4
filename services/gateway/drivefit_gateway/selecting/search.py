"""Find the first unit that holds the duty as ordered: with its options and its board."""

from collections.abc import AsyncIterator

from msgspec import Struct
from msgspec.structs import replace

from drivefit_gateway.selecting import wishes
from drivefit_gateway.selecting.services import Configured, Services, UnitAnswer
from drivefit_schemas.catalogue.options import ConfigureRequest
from drivefit_schemas.checks import Rejected, Status
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.selections import Duty, PassedOver, SelectionRequest
from drivefit_schemas.sizing import MAX_CHANGEOVER_MS, SizingCandidate
from drivefit_schemas.thermal import ThermalCandidate, ThermalDuty
from drivefit_schemas.timing import TimingAnswer

Candidate = SizingCandidate | ThermalCandidate

SEVERITY: dict[Status, int] = {"pass": 0, "warn": 1, "fail": 2}
_ALL_CANDIDATES = 100


class Pick(Struct):
    """A unit, judged as it would be ordered."""

    candidate: Candidate
    # The duty that it was judged on, with the board's delay and boost.
    duty: Duty
    configured: Configured | None = None
    timing: TimingAnswer | None = None

    @property
    def has_board(self) -> bool:
        return self.timing is not None and board_drives(self.timing)


class Search(Struct):
    # With no `configured`, nothing can be ordered, and the pick is the nearest miss.
    pick: Pick
    first_answer: UnitAnswer
    passed_over: list[PassedOver]
    # Those of them that sizing ruled out once it saw them as ordered.
    missed: list[Rejected]


def board_drives(timing: TimingAnswer) -> bool:
    return not any(each.id == "coil_current" and each.status == "fail" for each in timing.checks)


def misses(candidate: Candidate) -> tuple[str, ...]:
    return tuple(c.id for c in candidate.checks if c.status != "pass" and not c.accepted)


async def search(request: SelectionRequest, services: Services) -> Search:
    duty = wishes.duty_with_options(request)
    if wishes.takes_board(request) and wishes.supply_vac(request) == wishes.BOOST_SUPPLY_VAC:
        # Hope for the boost, so that no unit is missed; each is then judged on what it gets.
        duty = replace(duty, boost=True)
    first = await services.size(replace(duty, limit=1, explain=False))
    found = Search(Pick(first.candidates[0], duty), first, [], [])
    best: Pick | None = None
    async for candidate in _in_rank_order(duty, first, services):
        if candidate.verdict == "fail" or (best and _severity(best) <= SEVERITY[candidate.verdict]):
            break
        pick = await _as_ordered(request, duty, candidate, services, found)
        if pick and (best is None or _severity(pick) < _severity(best)):
            best = pick
        if pick and pick.candidate.verdict == candidate.verdict:
            break
    if best:
        found.pick = best
        product = best.candidate.product
        if best.candidate.verdict != "fail":
            found.passed_over = [each for each in found.passed_over if each.product != product]
            found.missed = [each for each in found.missed if each.product != product]
    return found


def _severity(pick: Pick) -> int:
    return SEVERITY[pick.candidate.verdict]


async def _in_rank_order(
    duty: Duty, first: UnitAnswer, services: Services
) -> AsyncIterator[Candidate]:
    """The first usually serves, so the rest are asked for only when it does not."""
    yield first.candidates[0]
    if duty.product is None:
        rest = await services.size(replace(duty, limit=_ALL_CANDIDATES, explain=False))
        for candidate in rest.candidates[1:]:
            yield candidate


async def _as_ordered(
    request: SelectionRequest, duty: Duty, candidate: Candidate, services: Services, found: Search
) -> Pick | None:
    product = candidate.product
    fit = wishes.demands_of(duty, candidate)
    try:
        configured = await services.configure(
            ConfigureRequest(product=product, options=request.options, fit=fit)
        )
    except ProblemError as error:
        if error.problem.status != 422:
            raise
        reasons = " ".join(
            f"`{each.pointer.rpartition('/')[2]}`: {each.detail}" for each in error.problem.errors
        )
        message = f"{candidate.designation} cannot be had with these options. {reasons}"
        found.passed_over.append(PassedOver(product, message))
        return None
    if isinstance(duty, ThermalDuty):
        return Pick(candidate, duty, configured)

    # The catalogue takes any bore where it prints none, so sizing must see one that is ordered.
    bore_mm = request.options.bore_mm
    ordered = replace(duty, bore_mm=bore_mm) if bore_mm else duty
    timing = None
    if wishes.takes_board(request):
        timing = await services.time(wishes.timing_request(request, product))
    if timing and board_drives(timing):
        changeover_ms = max(timing.figures.changeover_ms, duty.changeover_ms or 0.0)
        ordered = replace(
            ordered,
            changeover_ms=min(changeover_ms, MAX_CHANGEOVER_MS),
            boost=timing.figures.fully_boosted,
        )
    if ordered is duty:
        return Pick(candidate, duty, configured, timing)

    again = await services.size(replace(ordered, product=product, limit=1, explain=False))
    judged = again.candidates[0]
    if SEVERITY[judged.verdict] > SEVERITY[candidate.verdict]:
        reasons = " ".join(c.message for c in judged.checks if c.message and not c.accepted)
        message = f"{judged.designation} misses with its options and its board's delay. {reasons}"
        found.passed_over.append(PassedOver(product, message))
        found.missed.append(Rejected(product, misses(judged)))
    return Pick(judged, ordered, configured, timing)
