"""Newton's law in small steps of time. It shares no code or closed form with the calculators."""

import math
from typing import NamedTuple

G = 9.80665
STEPS = 1500


class Motion(NamedTuple):
    time_s: float
    work_j: float
    revolutions: float
    fastest_rpm: float


def _run(inertia, begin, end, wait_s, waiting_nm, unit_nm, load_nm, driver_rad_s):
    """From the speed `begin` to `end`. `load_nm` is a function of the speed, positive forward."""
    speed, angle, fastest = begin, 0.0, abs(begin)
    for _ in range(50):
        gain = waiting_nm / inertia * wait_s / 50
        angle += (speed + gain / 2) * wait_s / 50
        speed += gain
        fastest = max(fastest, abs(speed))
    way = math.copysign(1, end - begin)
    least_nm = min(way * (unit_nm + load_nm(each)) for each in (speed, end))
    if least_nm <= 0:
        return Motion(math.inf, math.inf, math.inf, fastest * 30 / math.pi)
    step_s = inertia * abs(end - speed) / (way * (unit_nm + load_nm(speed))) / STEPS
    time_s, work_j = wait_s, 0.0
    while way * (end - speed) > 1e-9:
        rate = (unit_nm + load_nm(speed)) / inertia
        rate = (unit_nm + load_nm(speed + rate * step_s / 2)) / inertia
        dt = min(step_s, (end - speed) / rate)
        mean = speed + rate * dt / 2
        work_j += abs(unit_nm * (driver_rad_s - mean)) * dt
        angle, speed, time_s = angle + mean * dt, speed + rate * dt, time_s + dt
    return Motion(time_s, work_j, angle / math.tau, fastest * 30 / math.pi)


def start(
    inertia, rpm, wait_s, torque_nm, *, resisting_nm=0, weight_nm=0, square_nm=0, driver_rpm=None
):
    """A weight pulls back from the first moment. A negative `resisting_nm` helps."""
    rad_s = rpm * math.pi / 30

    def load_nm(speed):
        return -resisting_nm - weight_nm - square_nm * (speed / rad_s) ** 2

    driver_rad_s = (driver_rpm or rpm) * math.pi / 30
    return _run(inertia, 0.0, rad_s, wait_s, -weight_nm, torque_nm, load_nm, driver_rad_s)


def stop(inertia, rpm, wait_s, torque_nm, *, resisting_nm=0, weight_nm=0):
    """A weight runs away in the wait. What resists is not counted on until the brake closes."""
    net_nm = weight_nm - resisting_nm
    return _run(
        inertia, rpm * math.pi / 30, 0.0, wait_s, weight_nm, -torque_nm, lambda _: net_nm, 0
    )
