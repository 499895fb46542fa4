import math
import random

import msgspec
import pytest

from drivefit_schemas.thermal import ThermalAnswer

SIZES = (8, 9, 11, 12, 13, 15, 17, 19, 21, 24)


def between(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def plausible_duty(rng):
    size = rng.choice(SIZES)
    motor_kw = 55 * (size / 15) ** 4 * rng.uniform(0.3, 1.2)
    return {
        "product": f"krg-{size}",
        "speed_rpm": rng.uniform(700, 1800),
        "motor_power_kw": motor_kw,
        "load_power_kw": motor_kw * rng.uniform(0, 0.9),
        "load_inertia_kgm2": motor_kw * between(rng, 50, 5000),
        "ambient_c": rng.uniform(0, 60),
        "starts_per_hour": between(rng, 0.5, 60),
        "chamber": rng.choice(["none", "C", "CC"]),
    }


def stepped_peaks_c(duty, values):
    """The peak after each start, by stepping the speed and then the temperature through time."""
    motor_rad_s = duty["speed_rpm"] * math.pi / 30
    output_rad_s = motor_rad_s * (1 - values.slip_percent / 100)
    torque_nm = values.mean_start_torque_ratio * duty["motor_power_kw"] * 1e3 / motor_rad_s
    load_w = duty["load_power_kw"] * 1e3 / 0.91
    inertia_kgm2 = duty["load_inertia_kgm2"] / 48.8**2 + 0.0239
    gain_rad_s = output_rad_s / 100
    step_s = gain_rad_s * inertia_kgm2 / (torque_nm - load_w / output_rad_s)
    start_j = sum(torque_nm * (motor_rad_s - (n + 0.5) * gain_rad_s) * step_s for n in range(100))

    capacity_j = values.thermal_capacity_kcal_per_c * 4187
    shed_w = values.dissipation_factor * 4.187
    running_c = (
        duty["ambient_c"] + 2.4e-3 * load_w * values.slip_percent / values.dissipation_factor
    )
    period_s = 3600 / duty["starts_per_hour"]
    steps = math.ceil(period_s)
    peaks_c, above_c = [], 0.0
    while len(peaks_c) < 3 or peaks_c[-1] - peaks_c[-2] > 1e-3:
        above_c += start_j / capacity_j
        peaks_c.append(running_c + above_c)
        for _ in range(steps):
            above_c -= shed_w * above_c / capacity_j * period_s / steps
    return peaks_c


def test_the_peak_and_the_trace_agree_with_a_step_by_step_run(verify):
    rng = random.Random(4)
    for _ in range(150):
        duty = plausible_duty(rng)
        candidate, _ = verify(**duty, trace=True)
        peaks_c = stepped_peaks_c(duty, candidate.intermediates)
        drawn_c = [point.temperature_c for point in candidate.trace.points]
        assert candidate.figures.peak_temperature_c == pytest.approx(peaks_c[-1], rel=0.003)
        assert (drawn_c[1], max(drawn_c)) == pytest.approx((peaks_c[0], peaks_c[-1]), rel=0.005)


def test_the_trace_cools_by_its_time_constant_between_starts(verify):
    trace = verify(trace=True, starts_per_hour=9)[0].trace
    before, after = [point.temperature_c for point in trace.points if point.time_s == 400]
    step_c = 223.8 / 9
    assert before == pytest.approx(52.26 + step_c * math.exp(-400 * 16 / 9000), abs=0.02)
    assert after - before == pytest.approx(step_c, abs=0.02)


@pytest.mark.parametrize(
    ("rate", "shape"), [(0.001, "sawtooth"), (42, "sawtooth"), (43, "envelope"), (1e5, "envelope")]
)
def test_the_trace_is_bounded_whatever_the_rate(verify, rate, shape):
    candidate, _ = verify(trace=True, starts_per_hour=rate, switching_pin=True)
    trace = candidate.trace
    times_s = [point.time_s for point in trace.points]
    assert (trace.shape, trace.limit_c, trace.limited_by) == (shape, 120, "switching_pin")
    assert 40 < len(times_s) <= 250
    assert times_s == sorted(times_s)


@pytest.mark.parametrize("field", ["load_inertia_kgm2", "load_power_kw", "ambient_c"])
def test_more_inertia_load_or_ambient_is_never_cooler(verify, field):
    rng = random.Random(field)
    for _ in range(300):
        duty = plausible_duty(rng)
        before = verify(**duty)[0].figures
        after = verify(**duty | {field: duty[field] * rng.uniform(1, 2.2)})[0].figures
        if after.start_time_s is None:
            assert field == "load_power_kw"
            continue
        assert after.final_temperature_c >= before.final_temperature_c
        assert after.peak_temperature_c >= before.peak_temperature_c
        assert after.jam_time_s <= before.jam_time_s
        assert after.peak_limited_starts_per_hour <= before.peak_limited_starts_per_hour


def extreme_duty(rng):
    def pick(low, high, *others):
        return rng.choice([low, high, between(rng, low, high), *others])

    mass = {"mass_kg": pick(1e-3, 1e8, 0), "speed_m_s": pick(5e-324, 200), "quantity": 100_000}
    part = {"type": "mass", "slope_deg": rng.choice([-90, 0, 30]), "efficiency": 0.01, **mass}
    duty = {
        "speed_rpm": pick(1, 1e5, 1475),
        "motor_power_kw": pick(1e-3, 1e5),
        "load_power_kw": pick(5e-324, 1e5, 0, None),
        "load_inertia_kgm2": pick(5e-324, 1e10, 0, None),
        "gear_ratio": pick(1e-3, 1e6),
        "gear_efficiency": pick(0.01, 1),
        "gear_inertia_kgm2": pick(5e-324, 1e10, 0, 0),
        "ambient_c": rng.choice([-60, 0, 25, 119.999]),
        "starts_per_hour": pick(1e-3, 1e5),
        "max_start_time_s": pick(1e-3, 1e5, None),
        "max_start_torque_ratio": pick(0.1, 10, None),
        "chamber": rng.choice([None, "none", "C", "CC"]),
        "input_bore_mm": pick(5e-324, 2000, None),
        "output_bore_mm": pick(5e-324, 2000, None),
        "parts": rng.choice([[], [], [part]]),
        "series": [rng.choice(["KRG", "KCG", "KSD"])],
        **{flag: rng.random() < 0.5 for flag in ("switching_pin", "vertical", "trace")},
        "explain": rng.random() < 0.1,
    }
    if rng.random() < 0.5:
        duty["product"] = f"{duty['series'][0]} {rng.choice(SIZES)}"
        duty["dissipation_factor"] = pick(0.01, 1e4, None)
        duty["power_limit_kw"] = pick(1e-3, 1e5, None)
    return duty


def test_no_valid_duty_gives_nan_a_negative_time_or_an_unexplained_miss(ask):
    rng = random.Random(7)
    for _ in range(600):
        answer = ask(**extreme_duty(rng))
        # NaN and infinity are written as null, and so would not come back the same.
        assert msgspec.json.decode(msgspec.json.encode(answer), type=ThermalAnswer) == answer
        for candidate in answer.candidates:
            figures = candidate.figures
            assert min(figures.start_time_s or 0, figures.jam_time_s or 0) >= 0
            assert (figures.start_time_s is None) == (figures.peak_temperature_c is None)
            for check in candidate.checks:
                assert bool(check.message) == (check.status != "pass")
                assert "{" not in (check.message or "")


_AS_PYTHON = str.maketrans({"×": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⁴": "**4"})


def test_every_line_of_the_working_gives_its_own_value(verify):
    rng = random.Random(11)
    part = {"type": "mass", "mass_kg": 100, "speed_m_s": 0.3, "friction": 0.1}
    variants = [{}, {"parts": [part]}, {"dissipation_factor": 12}, {"load_inertia_kgm2": None}]
    for changes in variants * 10:
        working = verify(**plausible_duty(rng) | changes, explain=True)[0].working
        assert len(working) >= 10
        for step in working:
            value = eval(step.numbers.translate(_AS_PYTHON), {"π": math.pi, "exp": math.exp})
            assert step.value == pytest.approx(value, rel=1e-3, abs=1e-3), step


def test_the_trace_and_the_working_come_only_when_asked_for(verify):
    assert not {"trace", "working"} & set(msgspec.to_builtins(verify()[0]))
