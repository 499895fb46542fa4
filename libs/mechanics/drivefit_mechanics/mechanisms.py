"""Expand a mechanism into parts. What it leaves out is guessed, and listed."""

import math
from functools import partial

from drivefit_mechanics.estimates import machines as typical
from drivefit_mechanics.expansion import Build, Expansion, Setting
from drivefit_mechanics.guesses import Guesses, Range
from drivefit_mechanics.inertia import GRAVITY_M_S2, RAD_S_PER_RPM
from drivefit_schemas.mechanisms import (
    Conveyor,
    HeavyStarter,
    Hoist,
    Mechanism,
    ProcessMachine,
    Rotor,
    Screw,
    Trolley,
    Turning,
    Turntable,
)
from drivefit_schemas.parts import UNSAID, CylinderPart, InertiaPart, MassPart, TorquePart
from drivefit_schemas.problems import invalid
from drivefit_wording.messages import msg, say


def type_of(mechanism: Mechanism) -> str:
    return str(mechanism.__struct_config__.tag)


def expand(mechanism: Mechanism, setting: Setting, guesses: Guesses) -> Expansion:
    build = Build(mechanism, setting, guesses)
    match mechanism:
        case Conveyor():
            _conveyor(mechanism, build)
        case Hoist():
            _hoist(mechanism, build)
        case Trolley():
            _trolley(mechanism, build)
        case Screw():
            _screw(mechanism, build)
        case Turntable():
            _turntable(mechanism, build)
        case Rotor():
            _rotor(mechanism, build)
        case _:
            _process_machine(mechanism, build)
    return build.expansion


def _conveyor(it: Conveyor, build: Build) -> None:
    efficiency = build.efficiency(typical.GEAR_EFFICIENCY)
    if it.bed:
        friction = build.figure("friction", "friction", typical.BED_FRICTION[it.bed], "", "load")
    else:
        friction = build.friction(it.friction, typical.FRICTION, it.slope_deg)
    guess = typical.BELT_SHARE.times(it.mass_kg)
    belt_kg = build.figure("belt_mass_kg", "belt_mass", guess, "kg", "load")
    # The belt's two strands balance each other, so it runs as if level.
    for name, mass_kg, slope_deg, empty_kg in (
        (msg("Load"), it.mass_kg, it.slope_deg, 0.0),
        *([(msg("Belt"), belt_kg, 0.0, belt_kg)] if belt_kg else []),
    ):
        part = MassPart(
            name=name,
            mass_kg=mass_kg,
            speed_m_s=it.speed_m_s,
            slope_deg=slope_deg,
            friction=friction,
            efficiency=efficiency,
            empty_mass_kg=empty_kg,
        )
        build.add(part, assumed=it.friction is None)
    build.drums(it.mass_kg, it.speed_m_s, efficiency)


def _hoist(it: Hoist, build: Build) -> None:
    if it.empty_mass_kg is not None and it.empty_mass_kg > it.mass_kg:
        raise invalid("/mechanism/empty_mass_kg", say("Must be at most `mass_kg`."))
    efficiency = build.efficiency(typical.GEAR_EFFICIENCY)
    empty_kg = UNSAID if it.empty_mass_kg is None else it.empty_mass_kg
    if counterweight_kg := it.counterweight_kg + build.setting.counterweight_kg:
        # Nothing at all on the hook is the hardest case, so that is what is taken.
        guess = Range(0.0, 0.0, min(it.mass_kg, counterweight_kg))
        empty_kg = build.figure("empty_mass_kg", "empty_mass", guess, "kg", "strength")
    hung = partial(MassPart, speed_m_s=it.speed_m_s, efficiency=efficiency)
    build.add(hung(name=msg("Load"), mass_kg=it.mass_kg, slope_deg=90, empty_mass_kg=empty_kg))
    if it.counterweight_kg:
        build.add(hung(name=msg("Counterweight"), mass_kg=it.counterweight_kg, slope_deg=-90))
    if it.drum_inertia_kgm2 is None:
        build.drums(it.mass_kg, it.speed_m_s, efficiency)
        return
    if it.drum_mass_kg is not None:
        detail = say("Give `drum_mass_kg` or `drum_inertia_kgm2`, not both.")
        raise invalid("/mechanism/drum_mass_kg", detail)
    if it.drum_diameter_mm is None:
        raise invalid("/mechanism/drum_diameter_mm", say("Required with `drum_inertia_kgm2`."))
    drum = InertiaPart(
        name=msg("Drums"),
        inertia_kgm2=it.drum_inertia_kgm2,
        speed_rpm=max(it.speed_m_s / (it.drum_diameter_mm / 2000) / RAD_S_PER_RPM, 0.001),
        efficiency=efficiency,
    )
    build.add(drum)


def _trolley(it: Trolley, build: Build) -> None:
    part = MassPart(
        name=msg("Trolley and load"),
        mass_kg=it.mass_kg,
        speed_m_s=it.speed_m_s,
        # It travels both ways, so any slope is climbed.
        slope_deg=abs(it.slope_deg),
        efficiency=build.efficiency(typical.GEAR_EFFICIENCY),
        friction=(
            build.figure("friction", "friction", typical.TREAD_FRICTION[it.wheels], "", "load")
            if it.wheels
            else build.friction(it.friction, typical.WHEEL_FRICTION, it.slope_deg)
        ),
        empty_mass_kg=build.empty_kg(it.mass_kg, it.empty_mass_kg),
    )
    build.add(part, assumed=it.friction is None)


def _screw(it: Screw, build: Build) -> None:
    table = MassPart(
        name=msg("Table and load"),
        mass_kg=it.mass_kg,
        speed_m_s=it.lead_mm / 1000 * build.setting.speed_rpm / it.gear_ratio / 60,
        slope_deg=abs(it.slope_deg),
        efficiency=build.efficiency(typical.SCREW_EFFICIENCY),
        friction=build.friction(it.friction, typical.GUIDE_FRICTION, it.slope_deg),
        force_n=it.force_n,
        empty_mass_kg=build.empty_kg(it.mass_kg, it.empty_mass_kg),
    )
    build.add(table, assumed=it.friction is None)
    guess = typical.screw_diameter_mm(it.mass_kg)
    # The screw turns ahead of its nut, whose losses the efficiency mostly is.
    screw = CylinderPart(
        name=msg("Screw"),
        diameter_mm=build.figure("diameter_mm", "screw_diameter", guess, "mm", "inertia"),
        length_mm=build.figure(
            "length_mm", "screw_length", typical.SCREW_LENGTH_MM, "mm", "inertia"
        ),
        gear_ratio=it.gear_ratio,
    )
    build.add(screw)


def _turntable(it: Turntable, build: Build) -> None:
    efficiency, radius_mm = build.efficiency(typical.GEAR_EFFICIENCY), it.diameter_mm / 2
    table = CylinderPart(
        name=msg("Table"),
        diameter_mm=it.diameter_mm,
        mass_kg=it.mass_kg,
        speed_rpm=it.speed_rpm,
        efficiency=efficiency,
    )
    build.add(table)
    if it.load_mass_kg:
        guess = typical.LOAD_RADIUS_SHARE.times(radius_mm)
        if at_mm := build.figure("load_radius_mm", "load_radius", guess, "mm", "inertia"):
            load = MassPart(
                name=msg("Load"),
                mass_kg=it.load_mass_kg,
                speed_m_s=at_mm / 1000 * it.speed_rpm * RAD_S_PER_RPM,
                friction=0.0,
                efficiency=efficiency,
            )
            build.add(load)
    if it.friction_torque_nm is not None or not build.setting.load_given:
        weight_n = (it.mass_kg + it.load_mass_kg) * GRAVITY_M_S2
        guess = typical.TABLE_FRICTION.times(weight_n * radius_mm / 2000)
        bearing = TorquePart(
            name=msg("Bearing friction"),
            torque_nm=build.figure("friction_torque_nm", "load_torque", guess, "Nm", "load"),
            speed_rpm=it.speed_rpm,
            efficiency=efficiency,
            drives=False,
        )
        build.add(bearing, assumed=it.friction_torque_nm is None)
    # It weighs nothing, and says where a stop is measured.
    rim_m_s = radius_mm / 1000 * it.speed_rpm * RAD_S_PER_RPM
    build.add(MassPart(name=msg("Rim"), mass_kg=0.0, speed_m_s=rim_m_s, friction=0.0))
    build.expansion.turn_deg_per_rad = math.degrees(it.speed_rpm / build.setting.speed_rpm)


def _rotor(it: Rotor, build: Build) -> None:
    _body(it, build, *build.own_speed(it.speed_rpm))
    build.idling()


def _body(it: Turning, build: Build, ratio: float, efficiency: float) -> None:
    name = msg("Rotor")
    if it.inertia_kgm2 is not None:
        if it.mass_kg is not None:
            detail = say("Give `inertia_kgm2`, or `mass_kg` with `diameter_mm`, not both.")
            raise invalid("/mechanism/mass_kg", detail)
        inertia_kgm2 = it.inertia_kgm2
        build.add(
            InertiaPart(
                name=name, inertia_kgm2=inertia_kgm2, gear_ratio=ratio, efficiency=efficiency
            )
        )
    elif it.mass_kg is None or it.diameter_mm is None:
        lacking = "diameter_mm" if it.mass_kg is not None else "mass_kg"
        detail = say("A rotor needs `inertia_kgm2`, or `mass_kg` and `diameter_mm`.")
        raise invalid(f"/mechanism/{lacking}", detail)
    else:
        guess = typical.GYRATION_SHARE.times(it.diameter_mm / 2)
        radius_mm = build.figure("gyration_radius_mm", "gyration_radius", guess, "mm", "inertia")
        if 2 * radius_mm > it.diameter_mm:
            detail = say("Must be at most half of `diameter_mm`.")
            raise invalid("/mechanism/gyration_radius_mm", detail)
        disc = CylinderPart(
            name=name,
            diameter_mm=it.diameter_mm,
            mass_kg=it.mass_kg,
            gyration_radius_mm=None if math.isclose(radius_mm, guess.value) else radius_mm,
            gear_ratio=ratio,
            efficiency=efficiency,
        )
        build.add(disc)


def _process_machine(it: ProcessMachine, build: Build) -> None:
    setting, kind = build.setting, str(it.__struct_config__.tag)
    ratio, efficiency = build.own_speed(it.speed_rpm)
    rated_kw = setting.motor_kw or it.power_kw
    load_given = setting.load_given or (setting.torque_part and not rated_kw)
    if not (rated_kw or load_given) and it.power_kw is None:
        detail = say("Required for this mechanism, unless it has its own `power_kw`.")
        raise invalid("/motor_power_kw", detail)

    if (it.inertia_kgm2, it.mass_kg, it.diameter_mm) != (None, None, None):
        _body(it, build, ratio, efficiency)
    elif rated_kw and not setting.inertia_given:
        at_unit_kgm2 = typical.nema_inertia_kgm2(rated_kw, setting.speed_rpm)
        guess = typical.INERTIA_SHARE[kind].times(at_unit_kgm2 * ratio**2)
        rotor = InertiaPart(
            name=msg("Rotor"),
            inertia_kgm2=build.figure("inertia_kgm2", "inertia", guess, "kg m²", "inertia"),
            gear_ratio=ratio,
            efficiency=efficiency,
        )
        build.add(rotor)

    heavy = isinstance(it, HeavyStarter)
    breakaway = 1.0
    if heavy:
        guess = typical.BREAKAWAY_RATIO[kind]
        breakaway = build.figure("breakaway_ratio", "breakaway_ratio", guess, "", "load")
    if it.power_kw is None and load_given:
        build.expansion.rises_with_speed = not heavy
        build.expansion.breakaway_ratio = breakaway
        return
    guess = typical.POWER_SHARE.times((rated_kw or 0.0) * efficiency)
    power_kw = build.figure("power_kw", "load_power", guess, "kW", "load")
    work = TorquePart(
        name=msg("Process torque"),
        torque_nm=1000 * power_kw * ratio / (setting.speed_rpm * RAD_S_PER_RPM),
        gear_ratio=ratio,
        efficiency=efficiency,
        drives=False,
        curve="constant" if heavy else "square",
        breakaway_ratio=breakaway,
    )
    build.add(work, assumed=it.power_kw is None)
