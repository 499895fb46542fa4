"""The fluid-coupling catalogue's example (section 5.2), and a separate time-stepping of it."""

import math

import pytest


def test_the_worked_example_selects_a_krg_15(ask):
    answer = ask()
    assert (answer.recommended, answer.fallback, answer.verdict) == ("krg-15", None, "pass")
    assert (answer.candidates[0].chamber, answer.candidates[0].provisional) == ("none", True)
    assert [each.product for each in answer.rejected] == [f"krg-{n}" for n in (8, 9, 11, 12, 13)]
    assert answer.rejected[-1].checks == ("power", "bore")


@pytest.mark.parametrize(
    ("group", "name", "printed", "decimals"),
    [
        ("intermediates", "slip_percent", 3, 0),
        ("intermediates", "output_speed_rpm", 1431, 0),
        ("intermediates", "load_speed_rpm", 29.3, 1),
        ("intermediates", "inertia_kgm2", 34.5, 1),
        ("intermediates", "motor_torque_nm", 356, 0),
        ("intermediates", "load_torque_nm", 14658, 0),
        ("intermediates", "accelerating_torque_nm", 257.5, 1),
        ("intermediates", "thermal_capacity_kcal_per_c", 9.0, 1),
        ("intermediates", "dissipation_factor", 16, 0),
        ("intermediates", "cooling_time_s", 375, 0),
        ("figures", "start_time_s", 20, 0),
        ("figures", "start_heat_kcal", 200, 0),
        ("figures", "start_rise_c", 22, 0),
        ("figures", "running_rise_c", 22, 0),
        ("figures", "final_temperature_c", 74, 0),
        ("figures", "max_starts_per_hour", 9, 0),
        ("figures", "oil_l", 7.65, 2),
    ],
)
def test_each_printed_figure_is_reproduced_to_its_rounding(ask, group, name, printed, decimals):
    assert round(getattr(getattr(ask().candidates[0], group), name), decimals) == printed


@pytest.mark.parametrize(
    ("changes", "name", "reference"),
    [
        ({}, "start_time_s", 20.05),
        ({}, "start_heat_kcal", 199.9),
        ({}, "start_rise_c", 22.21),
        ({}, "running_rise_c", 22.26),
        ({}, "final_temperature_c", 74.47),
        ({}, "max_starts_per_hour", 9.12),
        ({}, "peak_temperature_c", 77.2),
        ({"starts_per_hour": 9}, "peak_temperature_c", 101.1),
    ],
)
def test_reference_values(verify, changes, name, reference):
    assert getattr(verify(**changes)[0].figures, name) == pytest.approx(reference, rel=0.002)


def test_147_degrees_fails_though_the_catalogue_would_allow_150(verify):
    candidate, checks = verify(load_inertia_kgm2=350_000)
    check = checks["temperature"]
    assert (candidate.verdict, check.status, check.limit) == ("fail", "fail", 140)
    assert check.value == pytest.approx(147.0, rel=0.002)
    assert "constant_load_torque" in [note.code for note in candidate.notes]


@pytest.mark.parametrize(("pin", "limit_c"), [(False, 140), (True, 120)])
def test_a_jam_turns_twice_the_motors_power_into_heat(verify, pin, limit_c):
    expected_s = (limit_c - 30 - 22.26) * 9.0 * 4.187 / (2 * 55)
    assert verify(switching_pin=pin)[0].figures.jam_time_s == pytest.approx(expected_s, rel=0.001)


def test_a_delay_chamber_does_not_soften_a_jam(verify):
    expected_s = (140 - 30 - 22.26) * 10.3 * 4.187 / (2 * 55)
    assert verify(chamber="CC")[0].figures.jam_time_s == pytest.approx(expected_s, rel=0.001)


def test_parts_join_at_the_coupling_through_their_own_ratio(ask):
    belt = {"type": "mass", "mass_kg": 20_000, "speed_m_s": 2, "friction": 0.03, "efficiency": 0.9}
    drum = {"type": "inertia", "inertia_kgm2": 400, "gear_ratio": 20}
    duty = ask(product="krg-15", load_power_kw=None, parts=[belt, drum]).duty
    output_rad_s = 1475 * 0.97 * math.pi / 30
    belt_kgm2 = 20_000 * (2 / output_rad_s) ** 2 / 0.9
    assert duty.inertia_kgm2 == pytest.approx(34.457 + belt_kgm2 + 1, rel=1e-4)
    assert duty.load_power_kw == pytest.approx(20_000 * 9.80665 * 0.03 * 2 / 0.9 / 1000, rel=2e-4)
