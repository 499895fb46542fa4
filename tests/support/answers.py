"""Ways into a calculator's answer."""

WORSE = {"pass": 0, "warn": 1, "fail": 2}


def assumed(candidate):
    return {each.subject: each.value for each in candidate.assumptions}


def checks_of(candidate):
    return {each.id: each for each in candidate.checks}


def with_field(duty, pointer, value):
    """A copy of the duty, with the field at this JSON pointer set."""
    name, _, rest = pointer[1:].partition("/")
    copy = list(duty) if isinstance(duty, list) else dict(duty)
    key = int(name) if isinstance(duty, list) else name
    copy[key] = with_field(duty[key], f"/{rest}", value) if rest else value
    return copy
