"""Does the unit go on the motor and the shaft, and bear what hangs on it?"""

from collections.abc import Sequence

from drivefit_mechanics.findings import FAIL, PASS, Finding, at_least, at_most
from drivefit_sizing.checks.registry import check, unrated
from drivefit_sizing.cycle import Cycle
from drivefit_sizing.load import Load
from drivefit_sizing.units import Unit


@check(when=lambda load: load.duty.motor_frame)
def motor_frame(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    wanted = load.duty.motor_frame or 0
    frames = [each.frame for each in unit.rating.motor_frames]
    if not frames:
        advice = "No motor frames are printed for this unit. Compare its dimensions with the motor."
        return unrated("motor_frame", wanted, "", advice)
    return _one_of("motor_frame", wanted, frames, "", "It fits motor frame")


@check(when=lambda load: load.duty.bore_mm)
def bore(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    rating, wanted_mm = unit.rating, load.duty.bore_mm or 0.0
    # Both shafts of a unit that is built for a motor frame have that frame's diameter.
    for each in rating.motor_frames:
        if each.frame == load.duty.motor_frame and each.shaft_mm:
            return _one_of("bore", wanted_mm, [each.shaft_mm], "mm", "On this frame its shaft is")
    if rating.bores_mm:
        return _one_of("bore", wanted_mm, rating.bores_mm, "mm", "Its shaft is")
    if rating.min_bore_mm and wanted_mm < rating.min_bore_mm:
        advice = "Its smallest bore is {limit} mm. Take a thicker shaft, or sleeve this one."
        return at_least("bore", wanted_mm, rating.min_bore_mm, "mm", "catalogue", advice)
    if rating.max_bore_mm:
        advice = "Its largest bore is {limit} mm. Take a larger unit, or turn the shaft down."
        return at_most("bore", wanted_mm, rating.max_bore_mm, "mm", "catalogue", advice)
    return unrated("bore", wanted_mm, "mm", "No bore is printed for this unit. Ask the maker.")


def _one_of(id: str, wanted: float, offered: Sequence[float], unit: str, lead: str) -> Finding:
    if wanted in offered:
        return Finding(id, PASS, wanted, wanted, unit, "catalogue", "", "match")
    choices = f"{' or '.join(f'{each:g}' for each in offered)} {unit}".rstrip()
    advice = f"{lead} {choices}, not {{value}}. Change the machine to suit, or take another size."
    nearest = min(offered, key=lambda each: abs(each - wanted))
    return Finding(id, FAIL, wanted, nearest, unit, "catalogue", advice, "match")


@check(when=lambda load: load.duty.radial_load_n)
def radial_load(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    return _shaft_load("radial_load", load.duty.radial_load_n or 0.0, unit.rating.radial_load_n)


@check(when=lambda load: load.duty.axial_load_n)
def axial_load(load: Load, unit: Unit, cycle: Cycle) -> Finding:
    return _shaft_load("axial_load", load.duty.axial_load_n or 0.0, unit.rating.axial_load_n)


def _shaft_load(id: str, load_n: float, limit_n: float | None) -> Finding:
    if limit_n is None:
        advice = "We have no shaft load for this unit. Ask the maker, or add a bearing to take it."
        return unrated(id, load_n, "N", advice)
    advice = "The shaft bears {limit} N, not {value}. Take a larger unit, or add a bearing."
    return at_most(id, load_n, limit_n, "N", "catalogue", advice)
