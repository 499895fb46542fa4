"""Narrow the ways a product is made to those that a caller's options leave."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from drivefit_catalogue.offers import (
    DEFAULTS,
    PILOTS,
    Chosen,
    Group,
    Offer,
    Span,
    meeting_demand,
    values_of,
)
from drivefit_schemas.catalogue.options import DESCRIPTIONS, OpenOption
from drivefit_schemas.problems import FieldError, invalid_fields


@dataclass
class Choice:
    # Every option of the product; None while it is open, and for the bore of a pilot.
    options: Chosen = field(default_factory=dict)
    open_options: dict[str, OpenOption] = field(default_factory=dict)


def choose(offer: Offer, options: Chosen, fit: Chosen) -> Choice:
    """Raise a 422 that lists the valid choices wherever the product is not made that way."""
    errors = _foreign_options(offer, options)
    choice = Choice()
    for group in offer.groups:
        left = _narrowed(offer, group, options, fit)
        if isinstance(left, FieldError):
            errors.append(left)
        else:
            _settle(left, choice)
    for name, span in offer.spans.items():
        errors += _span_errors(offer, name, span, options, fit)
        choice.options[name] = options.get(name, fit.get(name))
        if choice.options[name] is None:
            choice.open_options[name] = OpenOption(DESCRIPTIONS[name], (), *span or ())
    if errors:
        raise invalid_fields(*errors)
    return choice


def spelt(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value).lower() if isinstance(value, bool) else str(value)


def _listed(values: Iterable[object]) -> str:
    return ", ".join(spelt(value) for value in values)


def _foreign_options(offer: Offer, options: Chosen) -> list[FieldError]:
    names = offer.option_names()
    detail = f"{offer.designation} has no such option. It has {_listed(names) or 'none'}."
    return [
        FieldError(f"/options/{name}", detail, tuple(names))
        for name in options
        if name not in names
    ]


def _narrowed(offer: Offer, group: Group, options: Chosen, fit: Chosen) -> Group | FieldError:
    """The machine's demands go first, so that an option's valid choices are those that fit."""
    left, so_far = group, list[str]()
    for part, given in (("fit", fit), ("options", options)):
        for name in (name for name in group[0] if name in given):
            value = given[name]
            if part == "fit":
                meeting = [each for each in meeting_demand(group, name, value) if each in left]
            else:
                meeting = [each for each in left if each[name] == value]
            if not meeting:
                return _impossible(offer, left, f"/{part}/{name}", value, so_far)
            left = meeting
            so_far.append(f"{'the required ' if part == 'fit' else ''}{name} {spelt(value)}")
    # A bore that is made as it is wanted is not left to be finished from the pilot.
    defaults = DEFAULTS | {pilot: False for bore, pilot in PILOTS.items() if bore in fit}
    for name in (name for name in group[0] if name in defaults):
        left = [each for each in left if each[name] == defaults[name]] or left
    return left


def _impossible(
    offer: Offer, left: Group, pointer: str, value: object, so_far: list[str]
) -> FieldError:
    name = pointer.rpartition("/")[2]
    allowed = values_of(left, name)
    subject = offer.designation + (f" with {' and '.join(so_far)}" if so_far else "")
    detail = f"{subject} is not made with {name} {spelt(value)}. "
    detail += f"Choose from {_listed(allowed)}." if allowed else "Leave it out."
    if name in PILOTS and allowed and any(each[PILOTS[name]] for each in left):
        detail += f" Or set {PILOTS[name]}, for a bore that you finish yourself."
    return FieldError(pointer, detail, allowed)


def _settle(left: Group, choice: Choice) -> None:
    for name, value in left[0].items():
        settled = all(each[name] == value for each in left)
        choice.options[name] = value if settled else None
        if not settled:
            choice.open_options[name] = OpenOption(DESCRIPTIONS[name], values_of(left, name))


def _span_errors(
    offer: Offer, name: str, span: Span, options: Chosen, fit: Chosen
) -> list[FieldError]:
    for part, given in (("fit", fit), ("options", options)):
        if span and name in given and not span[0] <= given[name] <= span[1]:
            detail = (
                f"{offer.designation} is bored from {spelt(span[0])} to {spelt(span[1])} mm, "
                f"not to {spelt(given[name])}."
            )
            return [FieldError(f"/{part}/{name}", detail, span)]
    if name in options and fit.get(name, options[name]) != options[name]:
        detail = f"The machine requires {spelt(fit[name])} mm, not {spelt(options[name])}."
        return [FieldError(f"/options/{name}", detail, (fit[name],))]
    return []
