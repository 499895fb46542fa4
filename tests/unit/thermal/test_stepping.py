"""Seeded machines on a coupling against the time-stepping calculation."""

import math
import random
from functools import partial

import pytest

from tests.support import stepping

near = partial(pytest.approx, rel=0.002)
MOTOR = {"kind": "fluid_coupling", "speed_rpm": 1480, "motor_power_kw": 55, "product": "krg-15"}
# A size 15 slips by 3%, and passes a mean of 1.65 times the motor's torque.
OUTPUT_RPM, START_NM = 0.97 * 1480, 1.65 * 55e3 / (1480 * math.pi / 30)
RAD_S = OUTPUT_RPM * math.pi / 30


def test_a_lifted_weight_loads_a_start_with_its_gear_losses(answer):
    rng = random.Random(1)
    for _ in range(30):
        mass_kg, m_s, efficiency = rng.uniform(200, 3000), rng.uniform(0.2, 1), rng.uniform(0.6, 1)
        slope_deg, friction = rng.choice([90, 30, 10]), rng.uniform(0, 0.1)
        part = {"type": "mass", "mass_kg": mass_kg, "speed_m_s": m_s, "efficiency": efficiency}
        part |= {"slope_deg": slope_deg, "friction": friction}
        given = answer(MOTOR, parts=[part], load_inertia_kgm2=5)

        slope = math.radians(slope_deg)
        drawn_w = mass_kg * stepping.G * (math.sin(slope) + friction * math.cos(slope)) * m_s
        inertia = 5 + mass_kg * (m_s / RAD_S) ** 2 / efficiency
        load_nm = drawn_w / efficiency / RAD_S
        start = stepping.start(
            inertia, OUTPUT_RPM, 0, START_NM, resisting_nm=load_nm, driver_rpm=1480
        )
        first = given.candidates[0]
        assert given.duty.load_power_kw == near(drawn_w / efficiency / 1000)
        assert first.figures.start_time_s == near(start.time_s)
        assert first.intermediates.slip_heat_kcal == near(start.work_j / 4187)


def test_a_fan_starts_against_a_torque_that_rises_with_the_square_of_its_speed(answer):
    rng = random.Random(2)
    for _ in range(20):
        inertia, fan_kw = rng.uniform(5, 100), rng.uniform(5, 55)
        fan = {"type": "fan", "inertia_kgm2": inertia, "power_kw": fan_kw}
        first = answer(MOTOR, mechanism=fan).candidates[0]
        run = partial(
            stepping.start, inertia, OUTPUT_RPM, 0, START_NM, square_nm=fan_kw * 1e3 / RAD_S
        )
        assert first.figures.start_time_s == near(run().time_s)
        assert first.figures.start_heat_kcal == pytest.approx(run().work_j / 4187, rel=0.005)
        assert first.intermediates.slip_heat_kcal == near(run(driver_rpm=1480).work_j / 4187)


def test_a_large_fan_on_a_double_chamber_starts_in_about_35_s(answer):
    duty = MOTOR | {"motor_power_kw": 75, "chamber": "CC", "product": None}
    fan = {"type": "fan", "inertia_kgm2": 85.5, "power_kw": 68}
    given_apart = {"mechanism": {"type": "fan"}, "load_inertia_kgm2": 85.5, "load_power_kw": 68}
    constant = answer(duty, load_inertia_kgm2=85.5, load_power_kw=68, product="krg-17")
    for rising in (answer(duty, mechanism=fan), answer(duty | given_apart)):
        assert rising.recommended == "krg-17"
        assert rising.candidates[0].figures.start_time_s == pytest.approx(35, abs=1)
    assert constant.candidates[0].figures.start_time_s == pytest.approx(100, abs=1)
