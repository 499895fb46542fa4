"""Seeded duties of all four kinds, each told in one of the ways that callers tell them."""

from tests.support.duties import log_uniform

KINDS = ("clutch", "clutch_brake", "brake", "fluid_coupling")
SMALL_MOTORS_KW = (0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15)
LARGE_MOTORS_KW = (2.2, 4, 5.5, 7.5, 11, 15, 22, 30, 45, 55, 75, 90, 132, 200)


def sometimes(rng, share=0.4, **fields):
    return {name: value for name, value in fields.items() if rng.random() < share}


def mechanism(rng, motor_kw):
    """One that such a motor might drive."""
    m_s, lifts_kg = log_uniform(rng, 0.1, 1.5), 100 * motor_kw * rng.uniform(0.1, 0.7)
    kind = rng.choice(
        ["conveyor"] * 3
        + ["hoist", "trolley", "screw", "turntable", "rotor", "fan", "pump", "crusher", "mixer"]
    )
    inertia = motor_kw * log_uniform(rng, 0.003, 0.3)
    needs = {
        "conveyor": {"mass_kg": 2 * lifts_kg / m_s, "speed_m_s": m_s}
        | sometimes(rng, slope_deg=rng.uniform(-12, 15), bed=rng.choice(["slider", "rollers"])),
        "hoist": {"mass_kg": lifts_kg / m_s, "speed_m_s": m_s}
        | sometimes(rng, counterweight_kg=0.6 * lifts_kg / m_s),
        "trolley": {"mass_kg": 8 * lifts_kg / m_s, "speed_m_s": m_s}
        | sometimes(rng, friction=0.02),
        "screw": {"mass_kg": 10 * lifts_kg, "lead_mm": 10} | sometimes(rng, force_n=5 * lifts_kg),
        "turntable": {"mass_kg": 5 * lifts_kg, "diameter_mm": 1500, "speed_rpm": 10}
        | sometimes(rng, load_mass_kg=lifts_kg),
        "rotor": {"inertia_kgm2": inertia},
    }.get(
        kind, sometimes(rng, 0.6, inertia_kgm2=inertia, power_kw=motor_kw * rng.uniform(0.3, 0.9))
    )
    return {"type": kind, **needs, **sometimes(rng, 0.3, efficiency=rng.uniform(0.7, 0.98))}


def any_duty(rng, kind=None):
    kind = kind or rng.choice(KINDS)
    coupling = kind == "fluid_coupling"
    motor_kw = rng.choice(LARGE_MOTORS_KW if coupling else SMALL_MOTORS_KW)
    poles, rpm = rng.choice([(4, 1450), (4, 1450), (4, 1450), (6, 960), (2, 2900)])
    rate = log_uniform(rng, 0.5, 20) if coupling else log_uniform(rng, 2, 600)
    duty, told = {"kind": kind}, rng.random()
    if told < 0.3:
        duty |= {"motor_power_kw": motor_kw, "motor_poles": poles}
        duty |= {"mechanism": mechanism(rng, motor_kw), **sometimes(rng, 0.7, starts_per_hour=rate)}
        return duty | _limits(rng, kind)
    duty |= {"speed_rpm": rpm, "starts_per_hour": rate}
    duty |= sometimes(rng, 1 if coupling else 0.3, motor_power_kw=motor_kw)
    load_kw = motor_kw * rng.uniform(0.05, 0.8)
    torque_nm = 9550 * load_kw / rpm
    inertia = torque_nm / (rpm / 9.55) * log_uniform(rng, *((1, 40) if coupling else (0.03, 2)))
    if told < 0.5:
        mass = {"type": "mass", "mass_kg": 300 * load_kw, "speed_m_s": 0.5}
        mass |= sometimes(rng, friction=0.1, slope_deg=rng.choice([-5, 10, 90]), efficiency=0.8)
        duty["parts"] = [mass, {"type": "inertia", "inertia_kgm2": inertia}]
    elif coupling:
        duty |= sometimes(rng, 0.85, load_power_kw=load_kw, load_inertia_kgm2=inertia)
    else:
        duty |= sometimes(rng, 0.85, load_torque_nm=torque_nm, inertia_kgm2=inertia) or {
            "motor_power_kw": motor_kw
        }
    if not coupling:
        direction = rng.choice(["resisting", "resisting", "overhauling", "both"])
        duty |= sometimes(rng, 0.5 if kind == "brake" else 0.15, load_direction=direction)
    return duty | _limits(rng, kind)


def _limits(rng, kind):
    if kind == "fluid_coupling":
        ambient_c, ratio = rng.uniform(0, 60), rng.choice([1.2, 1.5, 2])
        limits = sometimes(rng, 0.25, max_start_time_s=30, max_start_torque_ratio=ratio)
        return limits | sometimes(rng, 0.5, ambient_c=ambient_c)
    limits = sometimes(rng, 0.1, min_service_factor=1.5)
    if kind != "brake":
        limits |= sometimes(rng, 0.2, max_start_time_s=rng.choice([0.5, 1, 3]))
    if kind != "clutch":
        limits |= sometimes(rng, 0.2, max_stop_time_s=rng.choice([0.5, 1, 3]))
        limits |= sometimes(rng, 0.1, max_stop_revolutions=15)
    return limits
