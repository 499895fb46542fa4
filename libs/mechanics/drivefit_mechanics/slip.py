"""A friction face that slips at constant torque until its two sides turn together."""

import math


def slip_time_s(momentum_nms: float, torque_nm: float, against_nm: float) -> float:
    """t = J ω / (T − A), with J ω the momentum to be given or taken. Infinite where T ≤ A.

    >>> slip_time_s(0.5 * 100, 30, 5), slip_time_s(0.5 * 100, 5, 5)
    (2.0, inf)
    """
    return momentum_nms / (torque_nm - against_nm) if torque_nm > against_nm else math.inf


def friction_work_j(torque_nm: float, slip_rad_s: float, slip_s: float) -> float:
    """W = T ω t / 2, as the slip falls evenly to nothing. That is ½ J ω² · T / (T − A).

    >>> friction_work_j(30, 100, 2.0)
    3000.0
    """
    if slip_s == math.inf or slip_rad_s == math.inf:
        return math.inf
    return torque_nm * slip_rad_s * slip_s / 2


def speed_gain_rad_s(torque_nm: float, wait_s: float, inertia_kgm2: float) -> float:
    """Δω = M t / J: what a load that is held by nothing gains while the unit is on its way.

    >>> speed_gain_rad_s(5, 0.2, 0.02)
    50.0
    """
    if torque_nm * wait_s == 0:
        return 0.0
    return torque_nm * wait_s / inertia_kgm2 if inertia_kgm2 else math.inf
