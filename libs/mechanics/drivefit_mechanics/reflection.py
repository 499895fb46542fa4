"""Reflect a machine's parts through their gears to the shaft of the unit."""

import math
from collections.abc import Sequence

from msgspec import Struct

from drivefit_mechanics import inertia
from drivefit_schemas.parts import CylinderPart, InertiaPart, MassPart, Part, TurningPart
from drivefit_schemas.problems import invalid


class Reflected(Struct, gc=False):
    """A machine as the unit's shaft feels it.

    The `driven_` figures are divided by each part's efficiency and hold when the shaft drives the
    machine. The others are lossless: a brake is never credited with the losses in a gear.
    """

    inertia_kgm2: float = 0.0
    driven_inertia_kgm2: float = 0.0
    friction_nm: float = 0.0
    driven_friction_nm: float = 0.0
    # The net weight, whichever side is the heavier.
    weight_nm: float = 0.0
    driven_weight_nm: float = 0.0
    # What is left of the weight when it drives the shaft back through the gears.
    driving_weight_nm: float = 0.0
    gives_inertia: bool = False
    gives_torque: bool = False


def reflect(parts: Sequence[Part], speed_rpm: float) -> Reflected:
    """Sum the parts at a shaft that turns at `speed_rpm`. A contradictory part is a 422."""
    total = Reflected()
    weights_nm: list[tuple[float, float]] = []
    for index, part in enumerate(parts):
        inertia_kgm2 = friction_nm = weight_nm = 0.0
        if isinstance(part, MassPart):
            radius_m = inertia.travel_m_per_rad(part.speed_m_s, speed_rpm)
            hanging_nm = part.mass_kg * inertia.GRAVITY_M_S2 * radius_m
            slope = math.radians(part.slope_deg)
            inertia_kgm2 = part.mass_kg * radius_m * radius_m
            friction_nm = hanging_nm * part.friction * math.cos(slope)
            weight_nm = hanging_nm * math.sin(slope)
            total.gives_inertia = True
            total.gives_torque |= bool(part.friction or part.slope_deg)
        elif isinstance(part, CylinderPart | InertiaPart):
            ratio = _gear_ratio(part, speed_rpm, index)
            inertia_kgm2 = _own_inertia_kgm2(part, index) / (ratio * ratio)
            total.gives_inertia = True
        else:
            friction_nm = part.torque_nm / _gear_ratio(part, speed_rpm, index)
            total.gives_torque = True
        count, efficiency = part.quantity, part.efficiency
        total.inertia_kgm2 += count * inertia_kgm2
        total.driven_inertia_kgm2 += count * inertia_kgm2 / efficiency
        total.friction_nm += count * friction_nm
        total.driven_friction_nm += count * friction_nm / efficiency
        if weight_nm:
            weights_nm.append((count * weight_nm, efficiency))
    if weights_nm:
        _settle_weights(total, weights_nm)
    return total


def _settle_weights(total: Reflected, weights_nm: list[tuple[float, float]]) -> None:
    """Weights of one efficiency are taken to share a drive, and so to balance ahead of it."""
    by_drive: dict[float, float] = {}
    for weight_nm, efficiency in weights_nm:
        by_drive[efficiency] = by_drive.get(efficiency, 0.0) + weight_nm
    # An exact counterweight leaves a rounding error.
    noise_nm = 1e-9 * sum(abs(weight_nm) for weight_nm, _ in weights_nm)
    by_drive = {efficiency: nm for efficiency, nm in by_drive.items() if abs(nm) > noise_nm}

    def against_nm(way: float) -> float:
        """A drive's losses add to a weight that rises, and take from one that sinks."""
        return sum(way * nm / e if way * nm > 0 else way * nm * e for e, nm in by_drive.items())

    net_nm = sum(by_drive.values())
    up = math.copysign(1.0, net_nm)
    total.weight_nm = abs(net_nm) if abs(net_nm) > noise_nm else 0.0
    total.driven_weight_nm = max(against_nm(up), against_nm(-up))
    total.driving_weight_nm = -against_nm(-up)


def _gear_ratio(part: TurningPart, speed_rpm: float, index: int) -> float:
    if part.speed_rpm is None:
        return part.gear_ratio or 1.0
    if part.gear_ratio is not None:
        raise invalid(f"/parts/{index}/gear_ratio", "Give `speed_rpm` or `gear_ratio`, not both.")
    return speed_rpm / part.speed_rpm


def _own_inertia_kgm2(part: CylinderPart | InertiaPart, index: int) -> float:
    if isinstance(part, InertiaPart):
        return part.inertia_kgm2
    if part.bore_mm >= part.diameter_mm:
        raise invalid(f"/parts/{index}/bore_mm", "Must be less than `diameter_mm`.")
    if part.mass_kg is not None:
        if part.length_mm is not None or part.density_kgm3 is not None:
            raise invalid(
                f"/parts/{index}/mass_kg",
                "Give `mass_kg`, or `length_mm` with `density_kgm3`, not both.",
            )
        mass_kg = part.mass_kg
    elif part.length_mm is None:
        raise invalid(f"/parts/{index}/mass_kg", "A cylinder needs `mass_kg` or `length_mm`.")
    else:
        density_kgm3 = part.density_kgm3 or inertia.STEEL_KGM3
        mass_kg = inertia.cylinder_mass_kg(
            part.diameter_mm, part.bore_mm, part.length_mm, density_kgm3
        )
    return inertia.cylinder_inertia_kgm2(mass_kg, part.diameter_mm, part.bore_mm)
