"""The facts that a duty leaves out, and for which no typical value would be honest."""

from drivefit_mechanics.questions import Question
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
    return questions
