"""Split a selection into a request for each service, so that all speak of the same unit."""

from typing import Any

from msgspec.structs import asdict, replace

from drivefit_schemas.catalogue.options import ConfigureRequest, DrivingMotor, Options, Requirements
from drivefit_schemas.problems import invalid
from drivefit_schemas.selections import (
    BrakeDuty,
    Candidate,
    Duty,
    SelectionRequest,
    SelectionTiming,
    UnitAnswer,
    drives_coil,
)
from drivefit_schemas.sizing import MAX_CHANGEOVER_MS
from drivefit_schemas.thermal import ThermalCandidate, ThermalDuty
from drivefit_schemas.timing import BOOST_SUPPLY_VAC, TimingAnswer, TimingRequest, supply_for
from drivefit_wording.messages import say

NO_OPTIONS = Options()
NO_TIMING = SelectionTiming()
_IN_BOTH = ("bore_mm", "motor_frame", "input_bore_mm", "output_bore_mm", "chamber", "rectifier")
_TIME_LIMITS = {
    "start_time": "max_start_time_s",
    "stop_time": "max_stop_time_s",
    "unloaded_stop": "max_stop_time_s",
    "stop_distance": "max_stop_distance_mm",
    "stop_revolutions": "max_stop_revolutions",
    "stop_scatter": "max_stop_scatter_mm",
}
_FLAGS_IN_BOTH = ("switching_pin", "vertical")


def options_in_duty(request: SelectionRequest) -> dict[str, Any]:
    """The options given that are fields of the duty too, or a 422 where the two differ."""
    duty, given = request.duty, {}
    if request.options == NO_OPTIONS:
        return {}
    for name in _IN_BOTH + _FLAGS_IN_BOTH:
        chosen = getattr(request.options, name)
        if chosen is None or not hasattr(duty, name):
            continue
        if getattr(duty, name) not in (None, False, "standard", chosen):
            detail = say("Differs from the duty's `{name}`. Give only one.", name=name)
            raise invalid(f"/options/{name}", detail)
        if name != "rectifier" or isinstance(duty, BrakeDuty):
            given[name] = chosen
    return given


def narrows_choice(request: SelectionRequest) -> bool:
    """Whether an option may rule out a unit in a way that the calculator cannot see."""
    return replace(request.options, **dict.fromkeys(options_in_duty(request))) != NO_OPTIONS


def misses_in_time(duty: Duty, candidate: Candidate) -> bool:
    """Whether it misses a limit of the caller's that a board's delay counts against."""
    missed = (each.id for each in candidate.checks if each.status != "pass" and each.value)
    return any(getattr(duty, _TIME_LIMITS.get(id, ""), None) for id in missed)


def calculator_duty(request: SelectionRequest) -> Duty:
    """The duty as if it had said its options itself, and with the boost that its supply allows."""
    if request.timing is not None and not request.takes_board:
        detail = say("Only a 24 V clutch or clutch-brake with `board` true has a timing.")
        raise invalid("/timing", detail)
    fields = options_in_duty(request)
    if request.takes_board and _supply_vac(request) == BOOST_SUPPLY_VAC:
        # Units are ranked with boost, so that none is missed. Each is then judged on what it gets.
        fields["boost"] = True
    return replace(request.duty, **fields) if fields else request.duty


def configure_request(options: Options, duty: Duty, answer: UnitAnswer) -> ConfigureRequest:
    """The options, with what the duty and its motor settle about the leading unit."""
    candidate, motor, driving = answer.candidates[0], answer.duty.motor, None
    if isinstance(duty, ThermalDuty):
        fit = Options(
            chamber=candidate.chamber if isinstance(candidate, ThermalCandidate) else None,
            switching_pin=duty.switching_pin,
            vertical=duty.vertical,
            input_bore_mm=duty.input_bore_mm or _motor_shaft_mm(duty, answer),
            output_bore_mm=duty.output_bore_mm,
        )
    elif isinstance(duty, BrakeDuty):
        fit = Options(bore_mm=duty.bore_mm, motor_frame=duty.motor_frame, rectifier=duty.rectifier)
    else:
        fit = Options(bore_mm=duty.bore_mm)
        if frame := duty.motor_frame or (motor and motor.frame):
            driving = DrivingMotor(frame=frame, assumed=duty.motor_frame is None)
    requires = Requirements(
        protection=duty.protection,
        coil_voltage_vdc=getattr(duty, "coil_voltage_vdc", None),
        vertical=duty.vertical,
        max_diameter_mm=duty.max_diameter_mm if options.brake else None,
    )
    return ConfigureRequest(
        product=candidate.product, options=options, fit=fit, motor=driving, requires=requires
    )


def _motor_shaft_mm(duty: ThermalDuty, answer: UnitAnswer) -> float | None:
    """The motor's shaft, where the leading coupling takes it."""
    for check in answer.candidates[0].checks:
        if check.id == "bore" and check.status == "pass":
            if answer.duty.motor:
                return answer.duty.motor.shaft_mm
            return None if duty.output_bore_mm else check.value
    return None


def timing_request(request: SelectionRequest, product: str, duty_rate: float) -> TimingRequest:
    """The board must follow the duty's rate at least. A higher one of its own is a peak."""
    timing = request.timing or NO_TIMING
    fields = asdict(timing) if request.timing else {}
    fields["supply_vac"] = _supply_vac(request)
    fields["starts_per_hour"] = max(timing.starts_per_hour or 0.0, duty_rate)
    return TimingRequest(product=product, **fields)


def on_board(duty: Duty, timing: TimingAnswer | None) -> Duty:
    """With the board's debounce and delay, unless the caller's are longer, and with its boost."""
    if timing is None or not drives_coil(timing) or isinstance(duty, ThermalDuty):
        return duty
    changeover_ms = max(timing.figures.changeover_ms, duty.changeover_ms or 0.0)
    boost = timing.figures.fully_boosted
    return replace(duty, changeover_ms=min(changeover_ms, MAX_CHANGEOVER_MS), boost=boost)


def with_boost(request: SelectionRequest) -> SelectionRequest:
    timing = replace(
        request.timing or NO_TIMING,
        supply_vac=BOOST_SUPPLY_VAC,
        boost_ms=None,
        boost_clutch=None,
        boost_brake=None,
        transformer_va=None,
    )
    return replace(request, duty=plain(request.duty), timing=timing)


def plain(duty: Duty, **fields: Any) -> Duty:
    """The duty, asking for one candidate and nothing that is only there to be read."""
    if isinstance(duty, ThermalDuty):
        fields["trace"] = False
    return replace(duty, **{"limit": 1, "explain": False, "find_limits": False, **fields})


def for_product(duty: Duty, product: str | None) -> Duty:
    """The plain duty for another product, or for any: a chart's readings hold for one size."""
    if isinstance(duty, ThermalDuty) and product != duty.product:
        duty = replace(duty, power_limit_kw=None, dissipation_factor=None)
    return plain(duty, product=product)


def _supply_vac(request: SelectionRequest) -> float:
    stated = request.timing.supply_vac if request.timing else None
    return supply_for(boost=getattr(request.duty, "boost", False)) if stated is None else stated
