"""Seeded duties against the time-stepping calculation."""

import math
import random
from functools import partial

import pytest

from tests.support import stepping
from tests.support.duties import log_uniform

near = partial(pytest.approx, rel=0.002)
# From the catalogues: the torque counted on, the unit's own inertia, the two waits, and the heat
# that it sheds in an hour. A GFF prints neither of two, which are as docs/estimates.md has them.
UNITS = {
    "nff-11": (0.85 * 30, 0.00125, 0.120, 0.120, 330),
    "gff-130": (50, 9.17e-6 * 50**1.436, 0.018 + 0.160, 0.045 + 0.100, 20 * 50 ** (2 / 3)),
}


def cycles(seed, count, least_kgm2, most_kgm2):
    rng = random.Random(seed)
    for _ in range(count):
        product = rng.choice(list(UNITS))
        torque_nm, own_kgm2, start_wait_s, stop_wait_s, _ = UNITS[product]
        rpm, load_nm = log_uniform(rng, 50, 2500), log_uniform(rng, 0.1, 20)
        duty = {
            "kind": "clutch_brake",
            "speed_rpm": rpm,
            "inertia_kgm2": log_uniform(rng, least_kgm2, most_kgm2),
            "load_torque_nm": load_nm,
            "starts_per_hour": 10,
            "load_direction": rng.choice(["resisting", "overhauling", "both"]),
        }
        starting, stopping = {
            "resisting": ({"resisting_nm": load_nm}, {"resisting_nm": load_nm}),
            "overhauling": ({"resisting_nm": -load_nm}, {"weight_nm": load_nm}),
            "both": ({"weight_nm": load_nm}, {"weight_nm": load_nm}),
        }[duty["load_direction"]]
        inertia = duty["inertia_kgm2"] + own_kgm2
        start = stepping.start(inertia, rpm, start_wait_s, torque_nm, **starting)
        yield product, duty, start, stepping.stop(inertia, rpm, stop_wait_s, torque_nm, **stopping)


def test_times_work_and_revolutions_agree_whichever_way_the_load_acts(verified):
    runaways = 0
    for product, duty, start, stop in cycles(1, 60, 0.001, 1):
        figures = verified(product, duty)[0].figures
        assert (figures.start_time_s, figures.start_work_j) == near(start[:2])
        assert (figures.stop_time_s, figures.stop_work_j, figures.stop_revolutions) == near(
            stop[:3]
        )
        if product == "nff-11":
            assert figures.peak_speed_rpm == near(max(start.fastest_rpm, stop.fastest_rpm))
        runaways += stop.fastest_rpm > 1.2 * duty["speed_rpm"]
    assert runaways > 10


def test_the_highest_rate_is_set_by_the_heat_or_by_half_a_cycle(verified):
    limited_by = []
    for product, duty, start, stop in cycles(2, 60, 0.001, 0.1):
        by_heat = 1000 * UNITS[product][-1] / (start.work_j + stop.work_j)
        by_time = 3600 / (2 * max(start.time_s, stop.time_s))
        assert verified(product, duty)[0].figures.max_starts_per_hour == near(min(by_heat, by_time))
        limited_by.append("time" if by_time < by_heat else "heat")
    assert min(limited_by.count("time"), limited_by.count("heat")) > 10


def test_a_fan_behind_a_clutch(verified):
    rng = random.Random(3)
    for _ in range(20):
        rpm, inertia, fan_nm = rng.uniform(700, 2800), rng.uniform(0.01, 0.5), rng.uniform(1, 24)
        fan = {"type": "fan", "inertia_kgm2": inertia, "power_kw": fan_nm * rpm * math.pi / 30e3}
        duty = {"kind": "clutch_brake", "speed_rpm": rpm, "mechanism": fan}
        figures = verified("nff-11", duty)[0].figures
        start = stepping.start(inertia + 0.00125, rpm, 0.12, 25.5, square_nm=fan_nm)
        stop = stepping.stop(inertia + 0.00125, rpm, 0.12, 25.5)
        assert (figures.start_time_s, figures.start_work_j) == near(start[:2])
        assert figures.stop_time_s == near(stop.time_s)


def test_an_engine_sets_the_time_of_a_start(verified):
    duty = {"kind": "clutch", "speed_rpm": 500, "starts_per_hour": 1, "inertia_kgm2": 7.87}
    duty |= {"load_torque_nm": 6.8, "motor_power_kw": 2.131, "driver": "diesel"}
    candidate, _ = verified("ems-210", duty)
    start = stepping.start(7.87, 500, 0, 2131 / (500 * math.pi / 30), resisting_nm=6.8)
    assert candidate.figures.start_time_s == pytest.approx(start.time_s, abs=0.35)
    assert candidate.figures.start_slip_s < 0.5 * start.time_s
