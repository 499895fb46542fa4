"""What a selection asks a calculator besides its answer: changes that help, and safer units."""

from typing import Annotated, Any

from msgspec import Meta

from drivefit_schemas.base import Input, OpenObject, Output, ProductName
from drivefit_schemas.routes import Route
from drivefit_schemas.sizing import MAX_CHANGEOVER_MS, SIZING, SizingAnswer, SizingDuty
from drivefit_schemas.thermal import THERMAL, ThermalDuty

MAX_REMEDIES = 5
_ChangeoverMs = Annotated[float, Meta(ge=0, le=MAX_CHANGEOVER_MS)]

# A load that may drop, a fact that is missing and a unit that is no longer made.
NEVER_ACCEPTED = frozenset({"holding", "load_direction", "retired"})


class Leeway(Input, frozen=True, kw_only=True):
    """How far a search for changes may go."""

    fixed: Annotated[
        tuple[Annotated[str, Meta(max_length=40)], ...],
        Meta(max_length=50, description="Fields of the duty that must stay as they are."),
    ] = ()
    products: Annotated[
        Annotated[dict[ProductName, _ChangeoverMs | None], Meta(max_length=100)] | None,
        Meta(description="The units that can be ordered, with their changeovers. Null for all."),
    ] = None
    may_accept: Annotated[bool, Meta(description="Only warnings stand in the way.")] = False
    most: Annotated[int, Meta(ge=1, le=20, description="How many proposals are wanted.")] = 1


# Each is a duty, and does not hold one, so that it is kept to a partner's series like any other.
class UnmetSizingDuty(SizingDuty, frozen=True, kw_only=True):
    leeway: Leeway = Leeway()


class UnmetThermalDuty(ThermalDuty, frozen=True, kw_only=True, tag="fluid_coupling"):
    leeway: Leeway = Leeway()


class Change(Output):
    set: Annotated[OpenObject, Meta(description="A JSON merge patch on the duty.")]
    message: str


def merged(target: Any, patch: Any) -> Any:
    """Apply a JSON merge patch (RFC 7396).

    >>> merged({"a": {"b": 1, "c": 2}, "d": [1, 2], "e": 3}, {"a": {"b": 4}, "d": [5], "e": None})
    {'a': {'b': 4, 'c': 2}, 'd': [5]}
    """
    if not isinstance(patch, dict):
        return patch
    base = target if isinstance(target, dict) else {}
    changed = {name: merged(base.get(name), value) for name, value in patch.items()}
    return {name: value for name, value in (base | changed).items() if value is not None}


class Proposals(Output):
    catalogue_version: str
    proposals: Annotated[
        list[list[Change]],
        Meta(description="Each is the least change that passes, then the same with more margin."),
    ]
    first_step: Annotated[
        Change | None, Meta(description="With no proposal, a change that leaves only warnings.")
    ] = None


class SureUnits(Output):
    catalogue_version: str
    products: Annotated[list[str], Meta(description="Smallest first, up to `limit`.")]


def _internal(calculation: Route, name: str, summary: str, request: type, answer: type) -> Route:
    service = calculation.service
    return Route(
        id=f"{service}_{name}".replace("-", "_"),
        service=service,
        method="POST",
        path=f"/internal/{service}/{name}",
        summary=summary,
        description="For the gateway, as it composes a selection.",
        request=request,
        answer=answer,
        listed=False,
    )


_CHANGES = "Changes to a duty with which a unit passes"
_SURE = "The units that pass a duty and are not sensitive"
_OUTLINE = "A sizing's verdicts alone, with no figures, checks or confidence"
SIZING_OUTLINE = _internal(SIZING, "outline", _OUTLINE, SizingDuty, SizingAnswer)
SIZING_PROPOSALS = _internal(SIZING, "proposals", _CHANGES, UnmetSizingDuty, Proposals)
THERMAL_PROPOSALS = _internal(THERMAL, "proposals", _CHANGES, UnmetThermalDuty, Proposals)
SIZING_SURE_UNITS = _internal(SIZING, "sure-units", _SURE, SizingDuty, SureUnits)
THERMAL_SURE_UNITS = _internal(THERMAL, "sure-units", _SURE, ThermalDuty, SureUnits)
