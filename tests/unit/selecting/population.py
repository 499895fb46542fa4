"""Seeded selection requests of every kind, in each way to describe a load. Many ask too much."""

import random

from tests.support.duties import log_uniform

KINDS = ["clutch", "clutch_brake", "brake", "fluid_coupling"]
_SCALE = {"clutch": 3, "clutch_brake": 1, "brake": 0.5, "fluid_coupling": 5}
_OPTIONS = {
    "clutch": [{"bore_mm": 30}, {"version": "ME"}],
    "clutch_brake": [{"version": "HE"}, {"motor_frame": 90}, {"version": "FC-A"}],
    "brake": [{"rectifier": "standard"}, {"motor_frame": 112}],
    "fluid_coupling": [{"chamber": "C"}, {"switching_pin": True}, {"brake": "D400"}],
}
_BOARDS = [{"timing": {"supply_vac": 48}}, {"timing": {"delay_ms": 100}}, {"board": False}]


def requests(kind, count):
    rng = random.Random(kind)
    for _ in range(count):
        rest = {"options": rng.choice([{}, {}, {}, *_OPTIONS[kind]])}
        if kind.startswith("clutch"):
            rest |= rng.choice([{}, {}, {}, *_BOARDS])
        yield _duty(rng, kind), rest


def _duty(rng, kind):
    fluid = kind == "fluid_coupling"
    power_kw = rng.choice([4, 7.5, 22, 55, 132] if fluid else [0.55, 1.1, 2.2, 4])
    scale = _SCALE[kind] * (power_kw / 2 if fluid else 1)
    duty = {"kind": kind, "speed_rpm": rng.choice([960, 1450, 1450, 2900]), "limit": 1}
    duty["starts_per_hour"] = rng.choice([1, 3, 20]) if fluid else round(log_uniform(rng, 5, 3000))
    mass = {"mass_kg": log_uniform(rng, 20, 1000) * scale, "speed_m_s": rng.choice([0.2, 0.5, 2])}
    shape = rng.choice(["figures", "parts", "mechanism"])
    if fluid or rng.random() < 0.4:
        duty["motor_power_kw"] = power_kw
    if shape == "parts":
        duty["parts"] = [{"type": "mass", "slope_deg": rng.choice([0, 0, 0, 10]), **mass}]
    elif shape == "mechanism":
        duty["mechanism"] = {"type": rng.choice(["conveyor", "conveyor", "trolley"]), **mass}
        if "motor_power_kw" in duty and rng.random() < 0.5:
            duty = {name: duty[name] for name in duty if name != "speed_rpm"} | {"motor_poles": 4}
    elif fluid:
        duty["load_power_kw"] = power_kw * rng.choice([0.5, 0.9, 1.2])
        duty["load_inertia_kgm2"] = power_kw * log_uniform(rng, 0.02, 5)
    else:
        duty["inertia_kgm2"] = log_uniform(rng, 0.002, 0.2) * scale
        duty["load_torque_nm"] = log_uniform(rng, 1, 30) * scale
        duty["load_direction"] = rng.choice(["resisting", "resisting", "both"])
    if rng.random() < 0.3:
        limit = "max_stop_time_s" if kind == "brake" else "max_start_time_s"
        duty[limit] = rng.choice([0.1, 0.3, 1]) * (20 if fluid else 1)
    return duty
