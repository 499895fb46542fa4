"""Weights that balance are checked full and empty."""

import math

import pytest

from tests.support.answers import checks_of
from tests.unit.test_mechanisms import HOIST, RAD_S, SHAFT, G, near


def test_a_hoist_is_checked_empty_too(answer):
    duty = {"kind": "brake", "speed_rpm": 1500, "starts_per_hour": 10, "inertia_kgm2": 0.02}
    balanced = HOIST | {"mass_kg": 600, "counterweight_kg": 600}
    for changes, hangs_kg in (({}, 600), ({"empty_mass_kg": 450}, 150)):
        first = answer(duty, mechanism=balanced | changes, product="dcs-100").candidates[0]
        assert checks_of(first)["holding"].value == near(hangs_kg * G * 0.3 / RAD_S)


CAGE = {"type": "mass", "mass_kg": 500, "speed_m_s": 0.3, "slope_deg": 90}
COUNTERWEIGHT = CAGE | {"mass_kg": 470, "slope_deg": -90}
LIFT = HOIST | {"mass_kg": 500, "empty_mass_kg": 50, "efficiency": 1}


@pytest.mark.parametrize(
    "told",
    [
        {"mechanism": LIFT | {"counterweight_kg": 470}},
        {"mechanism": LIFT, "parts": [COUNTERWEIGHT]},
        {"parts": [CAGE | {"empty_mass_kg": 50}, COUNTERWEIGHT]},
    ],
)
def test_a_counterweight_is_held_against_the_empty_cage_however_the_lift_is_told(answer, told):
    brake = answer(SHAFT | told, kind="brake", product="dcs-90")
    assert checks_of(brake.candidates[0])["holding"].value == near(420 * G * 0.3 / RAD_S)
    again = answer(SHAFT, kind="brake", parts=[*told.get("parts", []), *brake.duty.parts])
    assert again.duty.load_torque_nm == near(420 * G * 0.3 / RAD_S)
    coupling = answer(SHAFT | told, kind="fluid_coupling", motor_power_kw=1.5)
    assert coupling.duty.load_power_kw == near(420 * G * 0.3 / 1000)


@pytest.mark.parametrize("slope_deg", [30, 89, 90])
@pytest.mark.parametrize(
    ("rising_empty_kg", "sinking_empty_kg", "unbalanced_kg"),
    [(50, 470, 420), (500, 50, 450), (50, 100, 420), (100, 50, 450)],
)
def test_each_side_is_checked_empty_against_the_other_full(
    answer, slope_deg, rising_empty_kg, sinking_empty_kg, unbalanced_kg
):
    parts = [
        CAGE | {"slope_deg": slope_deg, "empty_mass_kg": rising_empty_kg, "friction": 0},
        COUNTERWEIGHT | {"slope_deg": -slope_deg, "empty_mass_kg": sinking_empty_kg, "friction": 0},
    ]
    watts = unbalanced_kg * G * 0.3 * math.sin(math.radians(slope_deg))
    brake = answer(SHAFT, kind="brake", product="dcs-90", parts=parts)
    assert checks_of(brake.candidates[0])["holding"].value == near(watts / RAD_S)
    coupling = answer(SHAFT, kind="fluid_coupling", motor_power_kw=1.5, parts=parts)
    assert abs(coupling.duty.load_power_kw) == near(watts / 1000)


@pytest.mark.parametrize(
    ("told", "is_asked"),
    [
        ({"parts": [CAGE, COUNTERWEIGHT]}, True),
        ({"parts": [CAGE | {"empty_mass_kg": 500}, COUNTERWEIGHT]}, False),
        ({"parts": [CAGE | {"empty_mass_kg": 500}, COUNTERWEIGHT | {"slope_deg": -60}]}, True),
        ({"mechanism": HOIST | {"counterweight_kg": 550}, "parts": [CAGE]}, True),
        ({"parts": [CAGE, CAGE]}, False),
    ],
)
def test_a_balanced_weight_with_no_empty_mass_is_a_point_to_confirm(answer, told, is_asked):
    first = answer(SHAFT | told, kind="brake").candidates[0]
    assert ("empty_mass" in [each.subject for each in first.confirm]) is is_asked
