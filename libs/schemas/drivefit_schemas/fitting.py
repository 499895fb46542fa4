"""Whether a product takes a shaft, a motor or an IP code: rules that checks and orders share."""

import math
from collections.abc import Sequence
from typing import Literal

from drivefit_schemas.ratings import FrictionUnit, IecFrame, MotorMount

# Our judgement, for a unit with no printed bore: a hub needs a wall around its keyway. The ESAL's
# dimension E, which may be its greatest bore, is at most 0.72 of its hub.
BORE_PER_HUB_DIAMETER = 0.75
# The same where only the outside is known. No printed bore of a clutch is over 0.25 of it.
BORE_PER_OUTER_DIAMETER = 0.35

# `small_pilot` is under every listed bore, so the pilot itself may be too wide: its size is lost.
BoreMade = Literal["listed", "pilot", "small_pilot"]


def greatest_bore_mm(unit: FrictionUnit) -> float | None:
    """The printed limit, or else our judgement of what the body can hold. None if nothing tells.

    A larger bore cannot be made. Where no limit is printed, a smaller one is still unverified.
    """
    if unit.max_bore_mm or unit.bores_mm:
        return unit.max_bore_mm or max(unit.bores_mm)
    if unit.hub_diameter_mm:
        return float(math.floor(BORE_PER_HUB_DIAMETER * unit.hub_diameter_mm))
    if unit.outer_diameter_mm:
        return float(math.floor(BORE_PER_OUTER_DIAMETER * unit.outer_diameter_mm))
    return None


def bore_made(shaft_mm: float, bores_mm: Sequence[float], *, pilot: bool) -> BoreMade | None:
    """How one side of a coupling takes a shaft. A pilot is finished up to the largest bore listed.

    >>> [bore_made(shaft_mm, (48, 55), pilot=True) for shaft_mm in (42, 48, 50, 60)]
    ['small_pilot', 'listed', 'pilot', None]
    """
    if shaft_mm in bores_mm:
        return "listed"
    if not pilot or shaft_mm > max(bores_mm, default=0):
        return None
    return "small_pilot" if shaft_mm < min(bores_mm) else "pilot"


def motor_shaft_mm(frame: IecFrame, poles: int | None = None) -> float | None:
    return (frame.two_pole_shaft_mm if poles == 2 else None) or frame.shaft_mm


def takes_motor(mount: MotorMount, frame: IecFrame, poles: int | None = None) -> bool:
    """By shaft and bolt circle. The rim may differ: an NFF 14's B14 for frame 90 is wider."""
    bolts_mm = frame.b5_bolt_circle_mm if mount.flange == "B5" else frame.b14_bolt_circle_mm
    same_bolts = bolts_mm is not None and mount.bolt_circle_mm == bolts_mm
    return same_bolts and mount.shaft_mm == motor_shaft_mm(frame, poles)


def protects(has: str | None, wanted: str) -> bool:
    """Whether one IP code meets another. Immersion, 7 and 8, is no proof against jets (IEC 60529).

    >>> [protects("IP54", wanted) for wanted in ("IP44", "ip x4", "IP55")]
    [True, True, False]
    """
    if has is None:
        return False
    (solids, water), (wanted_solids, wanted_water) = _ip_digits(has), _ip_digits(wanted)
    if wanted[-1] in "Kk" and has[-1] not in "Kk":
        return False
    if (wanted_water in (5, 6) and water in (7, 8)) or (wanted_water in (7, 8) and water == 9):
        return False
    return solids >= wanted_solids and water >= wanted_water


def _ip_digits(code: str) -> tuple[int, int]:
    digits = code[2:].strip().upper().replace("X", "0")
    return int(digits[0]), int(digits[1])
