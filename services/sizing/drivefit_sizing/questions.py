"""The facts that a duty leaves out, and for which no typical value would be honest."""

from msgspec import Struct
from msgspec.structs import replace

from drivefit_mechanics.confidence import greatest, turning_sentence
from drivefit_mechanics.findings import FAIL
from drivefit_schemas.checks import Confirmation
from drivefit_sizing.load import Load, load_of
from drivefit_sizing.products import Unit
from drivefit_sizing.trials import Trials, severity_of, trial_of
from drivefit_wording.messages import msg, render


class Question(Struct, frozen=True, gc=False):
    subject: str
    # The duty's field that answers it.
    name: str
    text: str
    # Where it is a figure: its unit, and the span in which to look for its limit.
    unit: str = ""
    span: tuple[float, float] | None = None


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


def asked(question: Question) -> Confirmation:
    message = render(question.text)
    return Confirmation(question.subject, message, None, question.unit, f"/{question.name}")


def with_limit(question: Question, trials: Trials, unit: Unit, severity: int) -> Confirmation:
    """The question, and the greatest answer to it with which the unit does no worse."""
    confirmation = asked(question)
    if question.span is None or severity == FAIL:
        return confirmation
    duty, shelf = trials.duty, trials.shelf

    def severity_with(value: float) -> int:
        answered = replace(duty, **{question.name: value})
        load = load_of(answered, shelf.ratings, shelf.motors)
        return severity_of(trial_of(load, unit).findings, duty.accept)

    best = min(severity, severity_with(question.span[0]))
    limit = greatest(lambda value: severity_with(value) <= best, *question.span)
    if limit is not None:
        confirmation.limit = limit
        sentence = turning_sentence(limit, question.unit, under=True, better=best < severity)
        confirmation.message += " " + sentence
    return confirmation
