"""Compare a stored selection with today's answer for the unit that it quoted."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import get_args

from drivefit_schemas.checks import Status
from drivefit_schemas.names import designation_of, name_key
from drivefit_schemas.recheck import Difference, StoredItem, StoredSelection
from drivefit_schemas.selections import OrderItem, Selection
from drivefit_wording.labels import field_label, value_label
from drivefit_wording.messages import all_of, say

_FIGURE = re.compile("[0-9]+")
_severity = get_args(Status).index
# Another of these is another thing to deliver. Another of those is only other terms.
_WHAT_IT_IS = ("designation", "order_code", "quantity")
_ITS_TERMS = ("part_number", "price", "currency", "lead_time_days")


def withdrawn(product: str, reason: str) -> Difference:
    message = say(
        "{unit} can no longer be ordered. {reason}", unit=designation_of(product), reason=reason
    )
    return Difference("product", product, None, message, breaks=True)


def nothing_quoted(today: Selection | None) -> Difference:
    message = say("The selection quotes no unit, so there is nothing to stand behind.")
    now = today and (today.recommended or today.fallback)
    return Difference("product", None, now or None, message, breaks=True)


def differences(stored: StoredSelection, today: Selection) -> Iterator[Difference]:
    unit = today.candidate
    retired = [each.message for each in today.notes if each.code == "retired"]
    retired += [each.message or "" for each in unit.checks if each.id == "retired"]
    if retired:
        yield withdrawn(unit.product, retired[0])
        return
    if today.verdict != stored.verdict:
        worse = _severity(today.verdict) > _severity(stored.verdict)
        change = _changed("verdict", stored.verdict, today.verdict, breaks=worse)
        reasons = [n.message for n in today.notes if n.code in ("board_settings", "passed_over")]
        change.message = " ".join([change.message, *reasons])
        yield change
    yield from _checks_that_worsened(stored, today)
    if stored.confidence and today.confidence != stored.confidence:
        yield _changed("confidence", stored.confidence, today.confidence, breaks=False)
    if stored.items and today.items:
        yield from _changed_items(stored, today.items)
        for name, now in today.options.items():
            # A bore is not always in the designation. What was open may have been settled since.
            if (was := stored.options.get(name)) is not None and was != now:
                yield _changed(name, was, now, breaks=True)


def _checks_that_worsened(stored: StoredSelection, today: Selection) -> Iterator[Difference]:
    """A quote that was given with one warning does not cover another."""
    answer = stored.sizing or stored.thermal
    checks = answer.candidates[0].checks if answer and answer.candidates else ()
    statuses = {each.id: each.status for each in checks}
    # With its checks not stored, any of them may have been the cause of its verdict.
    unlisted = "pass" if checks else stored.verdict
    for check in today.candidate.checks:
        if not check.accepted and _severity(check.status) > _severity(
            statuses.get(check.id, unlisted)
        ):
            was = statuses.get(check.id)
            yield Difference(check.id, was, check.status, check.message or "", breaks=True)


def _changed_items(stored: StoredSelection, today: list[OrderItem]) -> Iterator[Difference]:
    was, now = [each.product for each in stored.items], [each.product for each in today]
    if was != now:
        message = say("The order is now for {items}.", items=all_of(e.designation for e in today))
        yield Difference("items", ", ".join(was), ", ".join(now), message, breaks=True)
    # A designation also grows as an open option is settled, so the options tell more truly.
    breaking = ("order_code", "quantity") if stored.options else _WHAT_IT_IS
    for old, new in zip(stored.items, today, strict=False):
        for name in _WHAT_IT_IS + _ITS_TERMS if old.product == new.product else ():
            before, after = getattr(old, name), getattr(new, name)
            if not _same(name, before, after) and (before is not None or name in _ITS_TERMS):
                change = _changed(name, before, after, breaks=name in breaking)
                change.message = f"{new.designation}: {change.message}"
                yield change
        if old.product == new.product and (text := _text_of_another(old, new)):
            message = say("The order is now for {items}.", items=new.line)
            yield Difference("order_text", text, new.order_text, message, breaks=True)


def _text_of_another(old: StoredItem, new: OrderItem) -> str | None:
    """An item's text may grow or be reworded, but not name another size or bore."""
    sizes = set(_FIGURE.findall(f"{new.designation} {new.order_text}"))
    texts = filter(None, (old.order_text, old.designation))
    return next((text for text in texts if not sizes.issuperset(_FIGURE.findall(text))), None)


def _same(name: str, before: object, after: object) -> bool:
    if name == "designation":
        return name_key(str(before)) == name_key(str(after))
    # A signalling NaN, which JSON can spell as a price, cannot be compared.
    return not (isinstance(before, Decimal) and before.is_nan()) and before == after


def _changed(name: str, before: object, after: object, *, breaks: bool) -> Difference:
    was, now = (None if each is None else str(each) for each in (before, after))
    message = say(
        "{label} was {was}, and is now {now}.",
        label=field_label(name),
        was=was and value_label(name, was),
        now=now and value_label(name, now),
    )
    return Difference(name, was, now, message, breaks)
