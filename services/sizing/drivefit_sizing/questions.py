"""The facts that a duty leaves out, and for which no typical value would be honest."""

from drivefit_mechanics.questions import EMPTY_MASS, TOO_LITTLE_FRICTION, Question
from drivefit_sizing.load import Load
from drivefit_wording.messages import msg

_INERTIA = Question(
    "inertia",
    "inertia_kgm2",
    msg("What is the load’s inertia? Times and heat could not be checked without it."),
    "kg m²",
    (1e-6, 1e3),
)
_LOAD = Question(
    "load_torque",
    "load_torque_nm",
    msg("What torque does the load take? None was given, so none was allowed for."),
    "Nm",
    (1e-3, 1e4),
)
_DIRECTION = Question(
    "load_direction",
    "load_direction",
    msg("Can the load drive the shaft, as a hoist's does? It was taken that it cannot."),
)
_DRIVER = Question(
    "driver_power",
    "motor_power_kw",
    msg("What is the driver’s power? A start was timed as if it keeps its speed."),
)
_RUNNING_START = Question(
    "initial_speed",
    "initial_speed_rpm",
    msg(
        "Is the load still turning when each start begins? After a stop to rest it is not, and a "
        "start then makes more heat."
    ),
)
_LIFE = Question(
    "life",
    "holding_only",
    msg("Does the brake ever close at speed? With `holding_only`, its life was not checked."),
)
_FRAME = Question(
    "motor_frame",
    "motor_frame",
    msg("Are the motor's frame and power both right? No standard motor of that power is near it."),
)


def open_questions(load: Load) -> list[Question]:
    duty = load.duty
    questions = [] if load.load_inertia_given else [_INERTIA]
    if load.drive.rated_nm is None:
        if load.start and not load.torque_given:
            questions.append(_LOAD)
        elif not (load.torque_given or duty.load_direction or duty.mechanism):
            questions.append(_DIRECTION)
        if load.start and duty.driver != "electric":
            questions.append(_DRIVER)
    elif duty.motor_frame and load.motors.is_odd(duty.motor_frame, duty.motor_power_kw or 0.0):
        questions.append(_FRAME)
    if duty.initial_speed_rpm and load.start and load.stop:
        questions.append(_RUNNING_START)
    if duty.holding_only and duty.min_life_cycles:
        questions.append(_LIFE)
    if load.machine and load.machine.runs_too_freely(load.torques.steady_nm):
        questions.append(TOO_LITTLE_FRICTION)
    if load.machine and load.machine.lacks_empty_mass():
        questions.append(EMPTY_MASS)
    return questions
