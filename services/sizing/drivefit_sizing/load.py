"""What a duty asks of any unit, worked out once for a request."""

from msgspec import Struct

from drivefit_mechanics.estimates import friction as estimates
from drivefit_mechanics.findings import exceeds
from drivefit_mechanics.inertia import RAD_S_PER_RPM
from drivefit_mechanics.reflection import Reflected, reflect
from drivefit_schemas.problems import invalid
from drivefit_schemas.ratings import Ratings
from drivefit_schemas.sizing import LoadDirection, SizingDuty
from drivefit_sizing import factors

# The clutch catalogues' constants: Nm from kW and rpm, and rpm from rad/s.
NM_RPM_PER_KW = 9552
RPM_PER_RAD_S = 9.55

_NO_PARTS = Reflected()


class Demand(Struct, gc=False):
    """One start or one stop."""

    inertia_kgm2: float
    speed_change_rpm: float
    # A: the load torque that works against the unit; negative where it helps.
    against_nm: float
    # The load torque that adds to the slip speed while the unit is not yet engaged.
    runaway_nm: float
    caller_limit_s: float | None
    allowed_s: float
    # J Δn / (9.55 t), with the caller's J and the time allowed.
    accelerating_nm: float

    def required_nm(self, speed_factor: float = 1.0) -> float:
        required_nm = self.accelerating_nm * speed_factor + self.against_nm
        return required_nm if required_nm > 0 else 0.0


class Load(Struct, gc=False):
    duty: SizingDuty
    direction: LoadDirection
    speed_rad_s: float
    # Any inertia, be it only that of a brake's motor; and that of the load.
    inertia_given: bool
    load_inertia_given: bool
    torque_given: bool
    motor_nm: float | None
    # The greatest torque of steady running, and the part of it that pulls on a shaft at rest.
    steady_nm: float
    hanging_nm: float
    start: Demand | None
    stop: Demand | None
    speed_factor: float
    service_factor: float
    # K times the greater of the load's torque and the motor's; None if neither is known.
    service_nm: float | None
    # The rate at which the table of K ends, where the duty is beyond it.
    beyond_service_table: float | None

    @property
    def can_overhaul(self) -> bool:
        return self.direction != "resisting" or self.hanging_nm > 0

    def motor_start_factors(self) -> tuple[float | None, float | None]:
        """ξ and γ: the caller's readings, else our estimates, else None for want of an input."""
        duty = self.duty
        xi, gamma = duty.load_factor, duty.inertia_factor
        if xi is None and (duty.motor_start_torque_nm or not self.steady_nm):
            xi = estimates.load_factor(self.steady_nm, duty.motor_start_torque_nm or 1.0)
        if gamma is None and duty.motor_inertia_kgm2 and self.stop and self.load_inertia_given:
            load_kgm2 = self.stop.inertia_kgm2 - duty.motor_inertia_kgm2
            gamma = estimates.inertia_factor(load_kgm2, duty.motor_inertia_kgm2)
        return xi, gamma


def load_of(duty: SizingDuty, ratings: Ratings) -> Load:
    parts = reflect(duty.parts, duty.speed_rpm) if duty.parts else _NO_PARTS
    load_inertia_given = duty.inertia_kgm2 is not None or parts.gives_inertia
    inertia_given = load_inertia_given or duty.motor_inertia_kgm2 is not None
    torque_given = duty.load_torque_nm is not None or parts.gives_torque
    power_kw = duty.motor_power_kw
    motor_nm = NM_RPM_PER_KW * power_kw / duty.speed_rpm if power_kw else None
    if not (inertia_given or torque_given or motor_nm):
        raise invalid(
            "/inertia_kgm2",
            "There is nothing to size: give `inertia_kgm2`, `load_torque_nm`, `parts` or "
            "`motor_power_kw`.",
        )

    direction = duty.load_direction or ("both" if parts.weight_nm else "resisting")
    given_nm = (duty.load_torque_nm if torque_given else motor_nm) or 0.0
    if duty.kind == "brake" and motor_nm and not torque_given and direction == "resisting":
        direction = "overhauling"
    steady_nm = given_nm + parts.driven_weight_nm + parts.driven_friction_nm
    if exceeds(duty.min_load_torque_nm, steady_nm):
        raise invalid("/min_load_torque_nm", f"Must be at most the load torque, {steady_nm:.5g}.")

    bands = ratings.service_factors[duty.driver]
    service_factor = factors.service_factor(bands, duty.starts_per_hour)
    table_end = bands[-1].to_starts_per_hour
    return Load(
        duty,
        direction,
        duty.speed_rpm * RAD_S_PER_RPM,
        inertia_given,
        load_inertia_given,
        torque_given,
        motor_nm,
        steady_nm,
        parts.weight_nm + (0.0 if direction == "resisting" else given_nm),
        None if duty.kind == "brake" else _start(duty, parts, direction, given_nm, steady_nm),
        None if duty.kind == "clutch" else _stop(duty, parts, direction, given_nm),
        factors.speed_factor(ratings.speed_factors, duty.speed_rpm),
        service_factor,
        service_factor * max(steady_nm, motor_nm or 0.0) if torque_given or motor_nm else None,
        table_end if table_end and duty.starts_per_hour > table_end else None,
    )


def _start(
    duty: SizingDuty, parts: Reflected, direction: LoadDirection, given_nm: float, steady_nm: float
) -> Demand:
    against_nm = steady_nm
    if direction == "overhauling":
        # The load helps, but the machine's friction still has to be overcome.
        against_nm = parts.driven_friction_nm - given_nm - parts.driving_weight_nm
    return _demand(
        duty,
        (duty.inertia_kgm2 or 0.0) + parts.driven_inertia_kgm2,
        duty.speed_rpm - duty.initial_speed_rpm,
        against_nm,
        given_nm + parts.weight_nm if direction == "both" else 0.0,
        duty.max_start_time_s,
    )


def _stop(duty: SizingDuty, parts: Reflected, direction: LoadDirection, given_nm: float) -> Demand:
    load_nm = given_nm + parts.weight_nm
    resisting = direction == "resisting"
    return _demand(
        duty,
        (duty.inertia_kgm2 or 0.0) + parts.inertia_kgm2 + (duty.motor_inertia_kgm2 or 0.0),
        duty.speed_rpm,
        # Friction is never set against an overhauling load: it may be gone when it is needed.
        -(load_nm + parts.friction_nm) if resisting else load_nm,
        0.0 if resisting else load_nm,
        duty.max_stop_time_s,
    )


def _demand(
    duty: SizingDuty,
    inertia_kgm2: float,
    speed_change_rpm: float,
    against_nm: float,
    runaway_nm: float,
    caller_limit_s: float | None,
) -> Demand:
    allowed_s = 1800 / duty.starts_per_hour
    if caller_limit_s is not None and caller_limit_s < allowed_s:
        allowed_s = caller_limit_s
    accelerating_nm = inertia_kgm2 * speed_change_rpm / (RPM_PER_RAD_S * allowed_s)
    return Demand(
        inertia_kgm2,
        speed_change_rpm,
        against_nm,
        runaway_nm,
        caller_limit_s,
        allowed_s,
        accelerating_nm,
    )
