"""Which unit is chosen: the first in the calculator's order that no other beats as ordered."""

from collections.abc import AsyncIterator
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from drivefit_gateway.selecting import requests
from drivefit_gateway.selecting.services import Configured, Services
from drivefit_gateway.selecting.unit import SEVERITY, Unit, as_ordered
from drivefit_schemas.checks import Confidence
from drivefit_schemas.partners import Partner
from drivefit_schemas.selections import Duty, OrderItem, PassedOver, SelectionRequest

_ALL_CANDIDATES = 100
_DOUBT = {"firm": 0, "robust": 1, "sensitive": 2, None: 3}
_UNPRICED = Decimal("Infinity")


class Found(Struct):
    unit: Unit
    # The calculator's own choice, before options and board.
    leader: Unit
    # Those that hold the duty alone, and as ordered are not made or do worse.
    passed_over: list[PassedOver | Unit]


async def search(request: SelectionRequest, services: Services) -> Found:
    """Only a unit's own verdict counts here: a board that is set wrongly never buys a larger."""
    duty = requests.calculator_duty(request)
    # Where a board's delay is still to come, the first answer is not the one that is shown.
    leader = await _alone(requests.plain(duty) if request.takes_board else duty, services)
    best: Unit | None = None
    passed_over: list[PassedOver | Unit] = []
    async for alone in ranked(leader, services):
        if alone.candidate.verdict == "fail":
            break
        unit = await as_ordered(request, alone, duty, services)
        if isinstance(unit, PassedOver) or _severity(unit) > _severity(alone):
            passed_over.append(unit)
        if isinstance(unit, Unit) and (best is None or _severity(unit) < _severity(best)):
            best = unit
        # Being ordered makes no unit better, so none that ranks lower can beat this one.
        if best and _severity(best) <= _severity(alone):
            break
    if best is None:
        best = leader if leader.duty == duty else await _alone(duty, services)
    elif request.prefer == "price" and services.partner and best.verdict == "pass":
        best = await _cheapest(request, best, leader, services.partner, services)
    stands = best.candidate.verdict != "fail"
    return Found(best, leader, [each for each in passed_over if not (stands and each is best)])


async def ranked(leader: Unit, services: Services) -> AsyncIterator[Unit]:
    """Every unit, alone. The first usually serves, so the rest are asked for only on need."""
    yield leader
    if leader.duty.product is None:
        duty = requests.plain(leader.duty, limit=_ALL_CANDIDATES)
        answer = await services.size(duty)
        for each in answer.candidates[1:]:
            yield Unit(duty, replace(answer, candidates=[each]))


async def safer_unit(request: SelectionRequest, services: Services) -> str | None:
    """The smallest unit that passes as ordered, and is not sensitive."""
    duty = requests.calculator_duty(request)
    for product in await services.sure_units(requests.plain(duty)):
        alone = await _alone(requests.for_product(duty, product), services)
        unit = await as_ordered(request, alone, alone.duty, services)
        if isinstance(unit, Unit) and _passes(unit, "robust"):
            return product
    return None


def item_of(configured: Configured, quantity: int, partner: Partner | None) -> OrderItem:
    item = OrderItem(
        product=configured.product,
        designation=configured.designation,
        order_code=configured.order_code,
        order_text=configured.order_text,
        quantity=quantity,
        maker=configured.maker,
        supply=configured.supply,
    )
    return partner.priced(item) if partner else item


async def _cheapest(
    request: SelectionRequest, smallest: Unit, leader: Unit, partner: Partner, services: Services
) -> Unit:
    """Of the units that pass and are as sure as the smallest. At one price, the smaller."""

    def price(unit: Unit) -> Decimal:
        amount = item_of(unit.configured, 1, partner).price if unit.configured else None
        return _UNPRICED if amount is None else amount

    duty, best = requests.calculator_duty(request), smallest
    async for alone in ranked(leader, services):
        if alone.candidate.verdict != "pass":
            break
        pinned = replace(duty, product=alone.candidate.product)
        unit = await as_ordered(request, alone, pinned, services)
        if isinstance(unit, Unit) and _passes(unit, smallest.candidate.confidence):
            best = min(best, unit, key=price)
    return best


def _passes(unit: Unit, at_least: Confidence | None) -> bool:
    return unit.verdict == "pass" and _DOUBT[unit.candidate.confidence] <= _DOUBT[at_least]


async def _alone(duty: Duty, services: Services) -> Unit:
    return Unit(duty, await services.size(duty))


def _severity(unit: Unit) -> int:
    return SEVERITY[unit.candidate.verdict]


# Kept until the sheet reads `Selection.has_board`.
from drivefit_schemas.selections import Candidate as Candidate  # noqa: E402
from drivefit_schemas.selections import drives_coil as board_drives  # noqa: E402, F401
