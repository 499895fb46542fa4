"""Duties whose fields are each in range, but make no sense together."""

from drivefit_schemas.problems import invalid
from drivefit_schemas.sizing import SizingDuty

_BRAKE_FIELDS = (
    "motor_inertia_kgm2",
    "motor_start_torque_nm",
    "no_load_starts_per_hour",
    "load_factor",
    "inertia_factor",
)


def refuse_contradictions(duty: SizingDuty) -> None:
    """A limit that cannot be checked is refused, since a pass would seem to cover it."""
    if duty.kind == "clutch" and duty.max_stop_time_s is not None:
        raise invalid("/max_stop_time_s", "A clutch stops nothing. Use the kind `clutch_brake`.")
    if duty.kind == "brake" and duty.max_start_time_s is not None:
        raise invalid("/max_start_time_s", "A brake starts nothing. Use the kind `clutch_brake`.")
    if duty.initial_speed_rpm > duty.speed_rpm:
        raise invalid("/initial_speed_rpm", f"Must be at most `speed_rpm`, {duty.speed_rpm:g}.")
    if duty.kind != "brake":
        if duty.rectifier != "standard":
            raise invalid("/rectifier", "Only the kind `brake` has a rectifier.")
        for name in _BRAKE_FIELDS:
            if getattr(duty, name) is not None:
                raise invalid(
                    f"/{name}",
                    "Only for the kind `brake`: behind a clutch the motor never starts or stops.",
                )
