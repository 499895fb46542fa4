"""Which unit is chosen: the first in the calculator's order that no other beats as ordered."""

from collections.abc import AsyncGenerator
from contextlib import aclosing
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from drivefit_gateway.selecting.services import Services
from drivefit_gateway.selecting.unit import FAIL, Unit, alone, as_ordered, equipped, led_by
from drivefit_schemas.selections import SelectionRequest
from drivefit_schemas.splitting import calculator_duty, for_product, narrows_choice, plain

_ALL = 100


class Found(Struct):
    unit: Unit
    # The calculator's own choice, before options and board.
    leader: Unit
    # Those that hold the duty alone, and as ordered are not made or do worse.
    passed_over: list[Unit]


async def search(request: SelectionRequest, services: Services, *, in_full: bool = True) -> Found:
    """Only a unit's own verdict counts here: a board that is set wrongly never buys a larger."""
    duty = calculator_duty(request)
    # Where a board's delay is still to come, the first answer is not the one that is shown.
    leader = await alone(duty, services, in_full=in_full and not request.takes_board)
    best, to_beat, worsened = None, FAIL, []
    async with aclosing(ranked(leader, services)) as units:
        async for each in units:
            if each.severity < to_beat:
                unit = await as_ordered(request, each, duty, services, in_full=in_full)
                if unit.severity > each.severity:
                    worsened.append(unit)
                if unit.configured and (best is None or unit.severity < to_beat):
                    best, to_beat = unit, unit.severity
            # Being ordered makes no unit better, so none that ranks lower can beat the best.
            if to_beat <= each.severity:
                break
    if best is None:
        best = await _nearest_miss(request, leader, services) if in_full else leader
    elif request.prefer == "price" and services.partner and best.verdict == "pass":
        best = await _cheapest(request, best, leader, services)
    return Found(best, leader, [each for each in worsened if each is not best or to_beat == FAIL])


async def ranked(leader: Unit, services: Services) -> AsyncGenerator[Unit, None]:
    """Every unit, alone. The first usually serves, so the rest are asked for only on need."""
    yield leader
    if leader.duty.product is None:
        answer = await services.outline(plain(leader.duty, limit=_ALL))
        for each in answer.candidates[1:]:
            yield Unit(leader.duty, replace(answer, candidates=[each]), in_full=False)


async def _nearest_miss(request: SelectionRequest, leader: Unit, services: Services) -> Unit:
    """Advice on a unit that is not made with the options would be of no use."""
    if leader.severity == FAIL and narrows_choice(request):
        async for each in ranked(leader, services):
            if (await equipped(request, each, services)).configured:
                return await led_by(each, leader.duty, services)
    return await led_by(leader, leader.duty, services)


async def safer_unit(request: SelectionRequest, services: Services) -> str | None:
    """The smallest unit that passes as ordered, and is not sensitive."""
    duty, seen = calculator_duty(request), 0
    for limit in (1, _ALL):
        sure = await services.sure_units(plain(duty, limit=limit))
        for product in sure[seen:]:
            named = await alone(for_product(duty, product), services, in_full=False)
            if (await as_ordered(request, named, named.duty, services)).passes("robust"):
                return product
        if not (seen := len(sure)):
            break
    return None


async def _cheapest(
    request: SelectionRequest, smallest: Unit, leader: Unit, services: Services
) -> Unit:
    """Of the units that pass and are as sure as the smallest. At one price, the smaller."""

    def price(unit: Unit) -> Decimal:
        amount = unit.configured and services.item(unit.configured, 1).price
        return amount if isinstance(amount, Decimal) else Decimal("Infinity")

    duty, best = calculator_duty(request), smallest
    if not smallest.in_full:
        smallest = await as_ordered(request, smallest, duty, services)
    async for each in ranked(leader, services):
        if each.candidate.verdict != "pass":
            break
        unit = await as_ordered(request, each, replace(duty, product=each.product), services)
        if unit.passes(smallest.confidence):
            best = min(best, unit, key=price)
    return best
