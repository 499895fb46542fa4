"""Share a selection's fields out among the services, so that all speak of the same unit."""

from typing import Any

from msgspec.structs import asdict, replace

from drivefit_schemas.catalogue.options import Options
from drivefit_schemas.problems import invalid
from drivefit_schemas.selections import BrakeDuty, Duty, SelectionRequest, SelectionTiming
from drivefit_schemas.sizing import SizingCandidate
from drivefit_schemas.thermal import ThermalCandidate, ThermalDuty
from drivefit_schemas.timing import TimingRequest

BOOST_SUPPLY_VAC = 48.0
_PLAIN_SUPPLY_VAC = 24.0
_NO_OPTIONS = Options()
_NO_TIMING = SelectionTiming()
# The fields that a duty shares with the options, with the value that means "not asked for".
_SHARED: dict[str, Any] = {
    "bore_mm": None,
    "motor_frame": None,
    "input_bore_mm": None,
    "output_bore_mm": None,
    "chamber": None,
    "rectifier": "standard",
    "switching_pin": False,
    "vertical": False,
}


def takes_board(request: SelectionRequest) -> bool:
    return request.board and not isinstance(request.duty, BrakeDuty | ThermalDuty)


def duty_with_options(request: SelectionRequest) -> Duty:
    """The duty, with the options that change how a unit behaves: it is judged as it is ordered."""
    duty, options = request.duty, request.options
    if request.timing is not None and not takes_board(request):
        raise invalid("/timing", "Only a clutch or a clutch-brake with `board` true has a timing.")
    if options == _NO_OPTIONS:
        return duty
    for name, unasked in _SHARED.items():
        asked, chosen = getattr(duty, name, unasked), getattr(options, name)
        if asked != unasked and chosen not in (None, asked):
            raise invalid(f"/options/{name}", f"Differs from the duty's `{name}`. Give only one.")
    if isinstance(duty, ThermalDuty):
        return replace(
            duty,
            chamber=options.chamber or duty.chamber,
            switching_pin=options.switching_pin or duty.switching_pin,
            vertical=options.vertical or duty.vertical,
        )
    if isinstance(duty, BrakeDuty) and options.rectifier:
        return replace(duty, rectifier=options.rectifier)
    return duty


def demands_of(duty: Duty, candidate: SizingCandidate | ThermalCandidate) -> Options:
    """What the duty already settles about the order."""
    if isinstance(duty, ThermalDuty):
        return Options(
            chamber=candidate.chamber if isinstance(candidate, ThermalCandidate) else None,
            switching_pin=duty.switching_pin,
            vertical=duty.vertical,
            input_bore_mm=duty.input_bore_mm,
            output_bore_mm=duty.output_bore_mm,
        )
    return Options(bore_mm=duty.bore_mm, motor_frame=duty.motor_frame, rectifier=duty.rectifier)


def supply_vac(request: SelectionRequest) -> float:
    timing = request.timing or _NO_TIMING
    if timing.supply_vac is not None:
        return timing.supply_vac
    return BOOST_SUPPLY_VAC if getattr(request.duty, "boost", False) else _PLAIN_SUPPLY_VAC


def timing_request(request: SelectionRequest, product: str) -> TimingRequest:
    fields = asdict(request.timing) if request.timing else {}
    fields["supply_vac"] = supply_vac(request)
    peak_rate = fields.get("starts_per_hour") or 0.0
    fields["starts_per_hour"] = max(peak_rate, request.duty.starts_per_hour)
    return TimingRequest(product=product, **fields)


def with_boost(request: SelectionRequest) -> SelectionRequest:
    timing = replace(
        request.timing or _NO_TIMING,
        supply_vac=BOOST_SUPPLY_VAC,
        boost_ms=None,
        boost_clutch=None,
        boost_brake=None,
        transformer_va=None,
    )
    return replace(request, timing=timing)
