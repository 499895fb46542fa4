"""Ratings that the catalogues of the friction units do not print."""

# The lowest Mi/Ms in the single-disc clutch catalogue: 70/120 Nm, size 170.
CLUTCH_DYNAMIC_SHARE = 0.58
# The DC-S catalogue prints an average static torque, and no tolerance.
BRAKE_DYNAMIC_SHARE = 0.8
HEAT_BAND = 3.0


def work_per_operation_kj(dynamic_torque_nm: float) -> float:
    """1.6 M^⅔, since friction area goes with M^⅔. At or under the NFF's 7, 10, 33 and 55 kJ.

    >>> [round(work_per_operation_kj(torque), 1) for torque in (7.5, 15, 30, 75)]
    [6.1, 9.7, 15.4, 28.5]
    """
    return 1.6 * float(dynamic_torque_nm ** (2 / 3))


def heat_kj_per_hour(dynamic_torque_nm: float) -> float:
    """20 M^⅔ for the whole unit. At or under the NFF's 260, 300, 330 and 360 kJ/h.

    >>> [round(heat_kj_per_hour(torque)) for torque in (7.5, 15, 30, 75)]
    [77, 122, 193, 356]
    """
    return 20 * float(dynamic_torque_nm ** (2 / 3))


def load_factor(load_torque_nm: float, motor_start_torque_nm: float) -> float:
    """ξ = 1 − Cr/Ca, the share of the motor's starting torque that is left to accelerate with."""
    return max(0.0, 1 - load_torque_nm / motor_start_torque_nm)


def inertia_factor(load_inertia_kgm2: float, motor_inertia_kgm2: float) -> float:
    """γ = 1 / (1 + Jc/Jm), since a start heats the motor in proportion to the whole inertia."""
    return 1 / (1 + load_inertia_kgm2 / motor_inertia_kgm2)
