"""The motor table against IEC 60072's usual frames and plain physics, and an operator's over it."""

import pytest

from drivefit_catalogue.loading import find_faults, load_catalogue

OWN = 'format = 2\nseries = "motors"\n[motors]\nsource = "Our supplier"\n'
OWN += 'columns = ["power_kw", "poles", "frame", "speed_rpm", "inertia_kgm2"]\nrows = [{}]'


def four_pole(catalogue):
    return {motor.power_kw: motor for motor in catalogue.ratings.motors if motor.poles == 4}


def test_four_pole_motors_have_their_usual_frames(catalogue):
    usual = {0.37: 71, 0.75: 80, 1.5: 90, 2.2: 100, 4: 112, 7.5: 132, 15: 160, 22: 180, 55: 250}
    assert {kw: four_pole(catalogue)[kw].frame.value for kw in usual} == usual


def test_each_figure_lies_in_its_range_and_each_motor_slips(catalogue):
    frames = {each.frame for each in catalogue.ratings.iec_frames}
    for motor in catalogue.ratings.motors:
        assert motor.frame.value in frames
        assert 0.8 < motor.speed_rpm.value / (6000 / motor.poles) < 1
        for typical in filter(
            None, (motor.speed_rpm, motor.inertia_kgm2, motor.start_torque_ratio)
        ):
            assert typical.low <= typical.value <= typical.high
            assert typical.low < typical.high


def test_an_operator_corrects_one_motor_and_adds_another(folder, catalogue):
    rows = '[1.5, 4, "-", "-", 0.02], [1.85, 4, 90, 1420, 0.005]'
    motors = four_pole(load_catalogue(folder(OWN.format(rows))))
    corrected, added = motors[1.5], motors[1.85].inertia_kgm2
    assert (corrected.inertia_kgm2.value, corrected.inertia_kgm2.high) == (0.02, 0.02)
    assert corrected.speed_rpm == four_pole(catalogue)[1.5].speed_rpm
    assert (added.low, added.high, added.judged) == (0.0025, 0.01, True)


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("[1.85, 4, 90, 1750, 0.005]", "At 50 Hz it lies a little under 1500 rpm"),
        ("[1.85, 5, 90, 1100, 0.005]", "field poles: Must be one of"),
        ('[1.85, 4, "-", 1420, 0.005]', "field frame: Required"),
    ],
)
def test_faults(folder, row, fault):
    assert fault in " ".join(find_faults(folder(OWN.format(row))))
