"""The whole answer of /v1/selections."""

from msgspec.structs import replace

from drivefit_chassis.messages import (
    CACHE_HEADER,
    VERDICT_HEADER,
    Call,
    Handler,
    Reply,
    json_reply,
)
from drivefit_gateway.selecting.order import decide
from drivefit_gateway.selecting.search import Search
from drivefit_gateway.selecting.services import Services, UnitAnswer, Upstreams, on_one_version
from drivefit_schemas.reading.decoding import decode_json
from drivefit_schemas.selections import Selection, SelectionRequest
from drivefit_schemas.sizing import SizingAnswer
from drivefit_schemas.thermal import ThermalAnswer


def selection_handler(upstreams: Upstreams) -> Handler:
    async def answer(call: Call) -> Reply:
        request = decode_json(call.body, SelectionRequest)
        no_store = call.headers.get("cache-control") == "no-store"
        selection, cached = await select(request, upstreams, no_store=no_store)
        cache = "hit" if cached else "miss"
        return json_reply(selection, {VERDICT_HEADER: selection.verdict, CACHE_HEADER: cache})

    return answer


async def select(
    request: SelectionRequest, upstreams: Upstreams, *, no_store: bool = False
) -> tuple[Selection, bool]:
    """Give the selection, and whether every calculation in it came from a cache."""

    async def attempt(headers: dict[str, str]) -> tuple[Selection, bool]:
        services = Services(upstreams, headers)
        return await selection_of(request, services), services.all_cached

    return await on_one_version(attempt, no_store=no_store)


async def selection_of(
    request: SelectionRequest, services: Services, *, brief: bool = False
) -> Selection:
    """`brief` is for a batch's row: one candidate, one remedy, no limits and no `request`."""
    if brief:
        request = replace(request, duty=replace(request.duty, limit=1, explain=False))
    order = await decide(request, services)
    pick = order.found.pick
    unit = await _unit_answer(order.found, services)
    configured = pick.configured if order.items else None
    return Selection(
        request.reference,
        unit.catalogue_version,
        order.recommended,
        order.fallback,
        order.verdict,
        pick.candidate.provisional,
        order.items,
        configured.options if configured else {},
        configured.open_options if configured else {},
        order.found.passed_over,
        order.notes,
        unit if isinstance(unit, SizingAnswer) else None,
        unit if isinstance(unit, ThermalAnswer) else None,
        pick.timing,
    )


async def _unit_answer(found: Search, services: Services) -> UnitAnswer:
    """The calculator's own answer to the duty as judged, narrowed if another unit would lead it."""
    pick = found.pick
    product = pick.candidate.product
    answer = await services.size(pick.duty)
    if answer.candidates[0].product != product:
        answer = await services.size(replace(pick.duty, product=product))
        rejected = found.first_answer.rejected + found.missed
        answer.rejected = [each for each in rejected if each.product != product]
    return answer
