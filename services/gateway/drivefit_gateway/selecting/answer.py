"""The whole answer of /v1/selections."""

import msgspec
from msgspec.structs import replace

from drivefit_chassis.messages import CACHE_HEADER, VERDICT_HEADER, Call, Handler, Reply, json_reply
from drivefit_gateway.access.callers import partner_of
from drivefit_gateway.selecting import notes
from drivefit_gateway.selecting.remedies import remedies_for
from drivefit_gateway.selecting.search import Found, safer_unit, search
from drivefit_gateway.selecting.services import Services, Upstreams, on_one_version
from drivefit_gateway.selecting.unit import Unit, equipped
from drivefit_schemas import splitting
from drivefit_schemas.advice import MAX_REMEDIES
from drivefit_schemas.catalogue.options import ConfigureRequest
from drivefit_schemas.partners import Partner, total_of
from drivefit_schemas.reading.decoding import decode_json
from drivefit_schemas.selections import Selection, SelectionRequest
from drivefit_schemas.sizing import SizingAnswer
from drivefit_schemas.thermal import ThermalAnswer

_BOARD = ConfigureRequest(product="acs-01")


def selection_handler(upstreams: Upstreams) -> Handler:
    async def answer(call: Call) -> Reply:
        request = decode_json(call.body, SelectionRequest)
        no_store = call.headers.get("cache-control") == "no-store"
        partner = partner_of(call)
        selection, cached = await select(request, upstreams, no_store=no_store, partner=partner)
        cache = "hit" if cached else "miss"
        return json_reply(selection, {VERDICT_HEADER: selection.verdict, CACHE_HEADER: cache})

    return answer


async def select(
    request: SelectionRequest,
    upstreams: Upstreams,
    *,
    no_store: bool = False,
    partner: Partner | None = None,
) -> tuple[Selection, bool]:
    """Give the selection, and whether every calculation in it came from a cache."""

    async def attempt(headers: dict[str, str]) -> tuple[Selection, bool]:
        services = Services(upstreams, headers, partner=partner)
        return await selection_of(request, services), services.all_cached

    return await on_one_version(attempt, no_store=no_store)


async def selection_of(request: SelectionRequest, services: Services) -> Selection:
    """A brief one has one candidate, one remedy, no limits and no `request`."""
    if brief := services.brief:
        request = replace(request, duty=splitting.plain(request.duty))
    found = await search(request, services)
    unit = found.unit
    selection = _settled(request, found)
    selection.answer_version = services.answer_version
    selection.request = None if brief else msgspec.to_builtins(request)
    if unit.configured and selection.is_retired:
        selection.notes[:0] = [each for each in unit.configured.notes if each.code == "retired"]
    elif unit.configured and selection.verdict != "fail":
        board = [await services.configure(_BOARD)] if selection.has_board else []
        selection.items = [services.item(e, request.quantity) for e in (unit.configured, *board)]
        selection.options = unit.configured.options
        selection.open_options = unit.configured.open_options
        selection.notes[:0] = unit.configured.notes
        if services.partner and services.partner.articles:
            selection.total = total_of(selection.items)
    if offer := await notes.boost_offer(request, found, services):
        selection.notes.append(offer)
    if selection.confidence == "sensitive":
        doubted = await _doubted(request, unit, services)
        selection.confidence = doubted.confidence
    if selection.confidence == "sensitive":
        selection.confirm = [*doubted.candidate.confirm, *doubted.board_questions]
        if selection.verdict == "pass" or request.duty.product:
            selection.safer = await safer_unit(request, services)
    if selection.verdict != "pass":
        most = 1 if brief else MAX_REMEDIES
        selection.remedies, steps = await remedies_for(request, found, services, most=most)
        selection.notes += steps
    return selection


async def _doubted(request: SelectionRequest, unit: Unit, services: Services) -> Unit:
    """The unit with the limits of its doubts. A miss, too, turns only as it would be ordered."""
    duty = unit.duty
    if unit.configured is None:
        unit = await equipped(request, unit, services)
        duty = splitting.on_board(duty, unit.timing)
    if services.brief and duty == unit.duty:
        return unit
    named = splitting.plain(duty, product=unit.product, find_limits=not services.brief)
    return replace(unit, answer=await services.size(named))


def _settled(request: SelectionRequest, found: Found) -> Selection:
    """The selection as far as the search settles it."""
    unit, answer, verdict = found.unit, found.unit.answer, found.unit.verdict
    passed_over = notes.passed_over(request, found)
    if found.passed_over:
        listed = {unit.product, *[each.product for each in answer.rejected]}
        missed = [each for each in notes.missed_as_ordered(found) if each.product not in listed]
        answer = replace(answer, rejected=answer.rejected + missed)
    return Selection(
        reference=request.reference,
        catalogue_version=answer.catalogue_version,
        recommended=unit.product if verdict == "pass" else None,
        fallback=unit.product if verdict == "warn" else None,
        verdict=verdict,
        provisional=unit.candidate.provisional,
        items=[],
        options={},
        open_options={},
        passed_over=passed_over,
        notes=list(notes.order_notes(request, unit, passed_over)),
        sizing=answer if isinstance(answer, SizingAnswer) else None,
        thermal=answer if isinstance(answer, ThermalAnswer) else None,
        timing=unit.timing,
        confidence=unit.confidence,
    )
