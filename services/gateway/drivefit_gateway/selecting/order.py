"""From the unit that was found to what to order, and what the buyer should know."""

from msgspec import Struct

from drivefit_gateway.selecting import wishes
from drivefit_gateway.selecting.search import SEVERITY, Pick, Search, search
from drivefit_gateway.selecting.services import Configured, Services
from drivefit_schemas.catalogue.options import ConfigureRequest
from drivefit_schemas.checks import Note, Status
from drivefit_schemas.selections import ClutchBrakeDuty, OrderItem, SelectionRequest

_BOARD = ConfigureRequest(product="acs-01")
_CURED_BY_BOOST = frozenset({"start_time", "stop_time", "unloaded_stop", "speed"})


class Order(Struct):
    """All that a selection decides. A batch row and a whole answer are both made from it."""

    found: Search
    verdict: Status
    items: list[OrderItem]
    notes: list[Note]

    @property
    def recommended(self) -> str | None:
        return self.found.pick.candidate.product if self.verdict == "pass" else None

    @property
    def fallback(self) -> str | None:
        return self.found.pick.candidate.product if self.verdict == "warn" else None


async def decide(request: SelectionRequest, services: Services) -> Order:
    found = await search(request, services)
    pick = found.pick
    order = Order(found, _verdict(pick), [], [])
    if pick.configured and order.verdict != "fail":
        order.items.append(_item(pick.configured))
        order.notes += pick.configured.notes
        if pick.has_board:
            order.items.append(_item(await services.configure(_BOARD)))
    order.notes += _notes(request, found)
    if offer := await _boost_offer(request, order, services):
        order.notes.append(offer)
    return order


def _verdict(pick: Pick) -> Status:
    if pick.configured is None:
        return "fail"
    if pick.timing and pick.has_board:
        return max(pick.candidate.verdict, pick.timing.verdict, key=SEVERITY.__getitem__)
    return pick.candidate.verdict


def _item(it: Configured) -> OrderItem:
    return OrderItem(it.product, it.designation, it.order_code, it.order_text, 1)


def _notes(request: SelectionRequest, found: Search) -> list[Note]:
    pick, timing = found.pick, found.pick.timing
    notes = []
    if found.passed_over:
        more = len(found.passed_over) - 1
        others = f" `passed_over` has {more} more." if more else ""
        notes.append(Note("passed_over", found.passed_over[0].message + others))
    if timing and not pick.has_board:
        message = (
            f"The ACS 01 cannot drive the {timing.figures.coil_current_a:.3g} A coil of "
            f"{pick.candidate.designation}, so it needs another supply of 24 V DC, and no board is "
            "listed. Give that supply's delay as the duty's `changeover_ms`."
        )
        notes.append(Note("needs_other_supply", message))
    elif timing and timing.verdict != "pass":
        reasons = " ".join(check.message for check in timing.checks if check.message)
        notes.append(Note("board_settings", f"The board's set-up does not pass. {reasons}"))
    if request.timing and (request.timing.starts_per_hour or 0) > request.duty.starts_per_hour:
        message = (
            "`timing.starts_per_hour` is taken as a brief peak, for the board alone. The unit's "
            "heat and times are judged at the duty's rate: raise that if the peak lasts."
        )
        notes.append(Note("peak_rate", message))
    if timing and getattr(request.duty, "boost", False) and not timing.figures.fully_boosted:
        message = "The board gives this unit no full boost, so it was judged without one."
        notes.append(Note("boost_not_counted", message))
    return notes


async def _boost_offer(request: SelectionRequest, order: Order, services: Services) -> Note | None:
    """Boost takes another transformer, so it is offered and never assumed."""
    found = order.found
    if not (request.board and isinstance(request.duty, ClutchBrakeDuty)):
        return None
    missed = found.missed + found.first_answer.rejected
    # Beside a pass, boost matters only to a smaller unit that misses on nothing but time.
    only_time = (_CURED_BY_BOOST.issuperset(each.checks) for each in missed)
    any_time = (_CURED_BY_BOOST.intersection(each.checks) for each in missed)
    if not any(only_time if order.recommended else any_time):
        return None
    boosted = (await search(wishes.with_boost(request), services)).pick
    if boosted.timing is None or not boosted.timing.figures.fully_boosted:
        return None
    unit, verdict = boosted.candidate, _verdict(boosted)
    better = SEVERITY[verdict] < SEVERITY[order.verdict]
    if not (better or (verdict == "pass" and unit.product != order.recommended)):
        return None
    message = (
        f"With boost, {unit.designation} meets the time limits (verdict: {verdict}). It takes a "
        f"transformer of {boosted.timing.figures.min_transformer_va:g} VA: set `timing.supply_vac` "
        f"to {wishes.BOOST_SUPPLY_VAC:g}, and leave the boost to us."
    )
    return Note("boost_offered", message)
