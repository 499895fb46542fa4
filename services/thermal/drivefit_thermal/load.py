"""The machine as a coupling's output shaft feels it."""

from msgspec import Struct

from drivefit_mechanics.reflection import Reflected, reflect
from drivefit_schemas.thermal import ThermalDuty
from drivefit_thermal import printed


class Load(Struct, gc=False):
    # n_FC
    speed_rpm: float
    # J; None where neither the load nor a part has one, as a gearbox's alone says nothing.
    inertia_kgm2: float | None
    # P_LOAD and M_LOAD, at the gearbox output.
    geared_power_kw: float
    geared_torque_nm: float
    # M_FC and P_2, which include the parts.
    torque_nm: float
    power_kw: float
    parts: Reflected
    # No load was given, so the motor's power stands for it.
    assumed: bool


def load_at(duty: ThermalDuty, slip_percent: float) -> Load:
    speed_rpm = printed.output_speed_rpm(duty.speed_rpm, slip_percent)
    parts = reflect(duty.parts, speed_rpm)
    ratio, efficiency = duty.gear_ratio, duty.gear_efficiency

    inertia_kgm2 = None
    if duty.load_inertia_kgm2 is not None or parts.gives_inertia:
        geared_kgm2 = (duty.load_inertia_kgm2 or 0.0) / (ratio * ratio) + duty.gear_inertia_kgm2
        inertia_kgm2 = geared_kgm2 + parts.driven_inertia_kgm2

    assumed = duty.load_power_kw is None and not parts.gives_torque
    geared_power_kw = duty.motor_power_kw * efficiency if assumed else duty.load_power_kw or 0.0
    geared_torque_nm = printed.torque_nm(geared_power_kw, speed_rpm / ratio)
    torque_nm = geared_torque_nm / (ratio * efficiency) + resisting_nm(parts)
    power_kw = torque_nm * speed_rpm / printed.NM_PER_KW_RPM
    return Load(
        speed_rpm,
        inertia_kgm2,
        geared_power_kw,
        geared_torque_nm,
        torque_nm,
        power_kw,
        parts,
        assumed,
    )


def resisting_nm(parts: Reflected) -> float:
    """A net weight counts as being lifted, which is the hotter way to start it."""
    return parts.driven_friction_nm + parts.driven_weight_nm
