"""What the buyer should know about an order."""

from collections.abc import Iterator

from drivefit_gateway.selecting.search import Found, search
from drivefit_gateway.selecting.services import Services
from drivefit_gateway.selecting.unit import SEVERITY, Unit, is_too_hot, misses
from drivefit_schemas import splitting
from drivefit_schemas.checks import Check, Note, Rejected
from drivefit_schemas.names import designation_of
from drivefit_schemas.selections import (
    ClutchBrakeDuty,
    ClutchDuty,
    PassedOver,
    SelectionRequest,
    drives_coil,
)
from drivefit_schemas.timing import BOOST_SUPPLY_VAC, TimingAnswer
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
        reasons = each.not_made or _advice(misses(each.candidate.checks))
        message = render(text, {"unit": each.candidate.designation, "reasons": reasons})
        entries.append(PassedOver(each.product, message))
    return entries


def missed_as_ordered(found: Found) -> list[Rejected]:
    judged = [each.candidate for each in found.passed_over if each.configured]
    return [Rejected(c.product, tuple(each.id for each in misses(c.checks))) for c in judged]


def _advice(checks: list[Check]) -> str:
    return " ".join(each.message for each in checks if each.message)


def order_notes(request: SelectionRequest, unit: Unit, passed: list[PassedOver]) -> Iterator[Note]:
    if passed:
        more = say("`passed_over` has {count} more.", count=len(passed) - 1) if passed[1:] else ""
        yield Note("passed_over", f"{passed[0].message} {more}".rstrip())
    wants_board = request.board and isinstance(request.duty, ClutchDuty | ClutchBrakeDuty)
    if unit.timing and drives_coil(unit.timing):
        yield from _board_notes(request, unit, unit.timing)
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


def _board_notes(request: SelectionRequest, unit: Unit, timing: TimingAnswer) -> Iterator[Note]:
    if missed := unit.board_misses:
        message = say("The board's set-up does not pass. {reasons}", reasons=_advice(missed))
        yield Note("board_settings", message)
    for check in filter(is_too_hot, timing.checks):
        message = say(
            "The board needs a cooler place: it stands {limit:°C}, not {value:#°C}. Cool its "
            "cabinet, or mount it elsewhere. The unit is judged with the board's delay.",
            limit=check.limit,
            value=check.value,
        )
        yield Note("board_too_hot", message)
    stated = request.timing or splitting.NO_TIMING
    if getattr(request.duty, "ambient_c", None) is not None and stated.ambient_c is None:
        message = say("The duty's ambient is the unit's. Give the board's as `timing.ambient_c`.")
        yield Note("board_ambient", message)
    if (stated.starts_per_hour or 0) > unit.answer.duty.starts_per_hour:
        message = say(
            "`timing.starts_per_hour` is taken as a brief peak, for the board alone. The unit's "
            "heat and times are judged at the duty's rate: raise that if the peak lasts."
        )
        yield Note("peak_rate", message)
    if getattr(request.duty, "boost", False) and not timing.figures.fully_boosted:
        message = say("The board gives this unit no full boost, so it was judged without one.")
        yield Note("boost_not_counted", message)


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
