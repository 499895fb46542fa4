"""What to change. A calculator proposes, and each proposal is run as a whole selection."""

import msgspec
from msgspec.structs import replace

from drivefit_gateway.selecting.search import Found, ranked, search
from drivefit_gateway.selecting.services import Services
from drivefit_gateway.selecting.unit import Unit, equipped
from drivefit_schemas import splitting
from drivefit_schemas.advice import Change, Leeway, merged
from drivefit_schemas.boards import board_misses
from drivefit_schemas.checks import Note
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.selections import Remedy, SelectionRequest
from drivefit_wording.messages import say

# The calculator knows only a part of what a board does, so some proposals fall.
_SPARE_PROPOSALS = 2


async def remedies_for(
    request: SelectionRequest, found: Found, services: Services, *, most: int
) -> tuple[list[Remedy], list[Note]]:
    """With no remedy, a note may name a change after which only warnings are left."""
    if board_misses(found.unit.timing):
        # No change to the duty sets a board right, and its checks say what does.
        return [], []
    fixed = list(splitting.options_in_duty(request))
    if request.timing and request.timing.supply_vac is not None:
        fixed.append("boost")
    leeway = Leeway(
        fixed=tuple(fixed),
        products=await _orderable(request, found, services),
        may_accept=found.unit.verdict == "warn",
        most=most + _SPARE_PROPOSALS if most > 1 else most,
    )
    judged = found.unit if leeway.products is None else found.leader
    proposed = await services.propose(splitting.plain(judged.duty), leeway)
    remedies: list[Remedy] = []
    for changes in proposed.proposals:
        for change in changes if len(remedies) < most else ():
            unit = await _applied(request, change, services)
            if unit and unit.product != found.unit.product and _accepts_a_size(request, change):
                # Accepted, a warning no longer rules out the units that miss by far more.
                change.set["product"] = found.unit.product
                unit = await _applied(request, change, services)
            if unit and unit.verdict == "pass":
                then = say("Then {unit} passes.", unit=unit.candidate.designation)
                remedies.append(Remedy(change.set, unit.product, f"{change.message} {then}"))
                break
    if step := proposed.first_step:
        unit = await _applied(request, step, services)
        if unit and unit.verdict == "warn":
            then = say("Then {unit} only warns.", unit=unit.candidate.designation)
            return remedies, [Note("first_step", f"{step.message} {then}")]
    return remedies, []


def _accepts_a_size(request: SelectionRequest, change: Change) -> bool:
    """Every warning but `fail_safe` is about one unit."""
    return bool(set(change.set.get("accept", ())) - {*request.duty.accept, "fail_safe"})


async def _applied(request: SelectionRequest, change: Change, services: Services) -> Unit | None:
    patched = merged(msgspec.to_builtins(request.duty), change.set)
    try:
        duty = splitting.plain(msgspec.convert(patched, type(request.duty)))
        return (await search(replace(request, duty=duty), services, in_full=False)).unit
    except msgspec.ValidationError:
        return None
    except ProblemError as error:
        if error.problem.status != 422:
            raise
        return None


async def _orderable(
    request: SelectionRequest, found: Found, services: Services
) -> dict[str, float | None] | None:
    """The units that are made with the options, each with its changeover. None if neither tells."""
    timed = request.takes_board and splitting.misses_in_time(request.duty, found.unit.candidate)
    if not (timed or splitting.narrows_choice(request)):
        return None
    units = [await equipped(request, u, services) async for u in ranked(found.leader, services)]
    duties = {e.product: splitting.on_board(e.duty, e.timing) for e in units if e.configured}
    return {product: getattr(duty, "changeover_ms", None) for product, duty in duties.items()}
