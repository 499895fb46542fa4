"""What the buyer should know about an order."""

from collections.abc import Iterator

from drivefit_gateway.selecting.search import Found, search
from drivefit_gateway.selecting.services import Services
from drivefit_gateway.selecting.unit import SEVERITY, Unit
from drivefit_schemas import splitting
from drivefit_schemas.boards import advice_of, board_notes, misses
from drivefit_schemas.checks import Note, Rejected
from drivefit_schemas.names import designation_of
from drivefit_schemas.selections import (
    ClutchBrakeDuty,
    ClutchDuty,
    PassedOver,
    SelectionRequest,
    drives_coil,
)
from drivefit_schemas.timing import BOOST_SUPPLY_VAC
from drivefit_wording.messages import all_of, msg, render, say

_CURED_BY_BOOST = frozenset(
    {"start_time", "stop_time", "unloaded_stop", "speed", "stop_distance", "stop_revolutions"}
)
_OPTIONS_BEHIND = {
    "motor_frame": ("motor_frame",),
    "bore": ("bore_mm", "input_bore_mm", "output_bore_mm"),
}


def passed_over(request: SelectionRequest, found: Found) -> list[PassedOver]:
    """First those that the options ruled out in the calculator, then those that it let through."""
    given = [n for n in splitting.options_in_duty(request) if getattr(request.duty, n) is None]
    entries = []
    for rejected in found.leader.answer.rejected if given else ():
        causes = [set(given).intersection(_OPTIONS_BEHIND.get(id, ())) for id in rejected.checks]
        if all(causes):
            message = say(
                "{unit} does not pass with the {options} in the options.",
                unit=designation_of(rejected.product),
                options=all_of(f"`{name}`" for name in sorted(set().union(*causes))),
            )
            entries.append(PassedOver(rejected.product, message))
    for each in found.passed_over:
        text = msg("{unit} misses with its options and its board's delay. {reasons}")
        if each.not_made:
            text = msg("{unit} cannot be had with these options. {reasons}")
        reasons = each.not_made or advice_of(misses(each.candidate.checks))
        message = render(text, {"unit": each.candidate.designation, "reasons": reasons})
        entries.append(PassedOver(each.product, message))
    return entries


def missed_as_ordered(found: Found) -> list[Rejected]:
    judged = [each.candidate for each in found.passed_over if each.configured]
    return [Rejected(c.product, tuple(each.id for each in misses(c.checks))) for c in judged]


def order_notes(request: SelectionRequest, unit: Unit, passed: list[PassedOver]) -> Iterator[Note]:
    if passed:
        more = say("`passed_over` has {count} more.", count=len(passed) - 1) if passed[1:] else ""
        yield Note("passed_over", f"{passed[0].message} {more}".rstrip())
    wants_board = request.board and isinstance(request.duty, ClutchDuty | ClutchBrakeDuty)
    if unit.timing and drives_coil(unit.timing):
        yield from board_notes(request, unit.timing, unit.answer.duty.starts_per_hour)
    elif unit.timing:
        message = say(
            "The ACS 01 cannot drive the {current:A} coil of {unit}, so it needs another supply of "
            "24 VDC, and no board is listed. Give that supply's delay as the duty's "
            "`changeover_ms`.",
            current=round(unit.timing.figures.coil_current_a, 2),
            unit=unit.candidate.designation,
        )
        yield Note("needs_other_supply", message)
    elif wants_board and unit.configured:
        message = say(
            "The ACS 01 feeds only coils of 24 VDC, so no board is listed. Give your own "
            "supply's delay as the duty's `changeover_ms`."
        )
        yield Note("needs_other_supply", message)


async def boost_offer(request: SelectionRequest, found: Found, services: Services) -> Note | None:
    """Boost takes another transformer, so it is offered and never assumed."""
    if not (request.takes_board and isinstance(request.duty, ClutchBrakeDuty)):
        return None
    unit, missed = found.unit, missed_as_ordered(found) + found.leader.answer.rejected
    # Beside a pass, boost matters only to a smaller unit that misses on nothing but time.
    helps = _CURED_BY_BOOST.issuperset if unit.verdict == "pass" else _CURED_BY_BOOST.intersection
    if not any(helps(each.checks) for each in missed):
        return None
    boosted = (await search(splitting.with_boost(request), services, in_full=False)).unit
    if boosted.timing is None or not boosted.timing.figures.fully_boosted:
        return None
    other = boosted.verdict == "pass" and boosted.product != unit.product
    if not (other or SEVERITY[boosted.verdict] < SEVERITY[unit.verdict]):
        return None
    message = say(
        "With boost, {unit} meets the time limits (verdict: `{verdict}`). It takes a transformer "
        "of {power:VA}: set `timing.supply_vac` to {supply}, and leave the boost to us.",
        unit=boosted.candidate.designation,
        verdict=boosted.verdict,
        power=boosted.timing.figures.min_transformer_va,
        supply=BOOST_SUPPLY_VAC,
    )
    return Note("boost_offered", message)
