"""A fact that a duty leaves out, and for which no typical value would be honest."""

from collections.abc import Callable

from msgspec import Struct

from drivefit_mechanics.confidence import greatest, turning_sentence
from drivefit_mechanics.findings import FAIL
from drivefit_schemas.checks import Confirmation
from drivefit_wording.messages import render


class Question(Struct, frozen=True, gc=False):
    subject: str
    # The duty's field that answers it.
    name: str
    text: str
    # Where it is a figure: its unit, and the span in which to look for its limit.
    unit: str = ""
    span: tuple[float, float] | None = None

    def asked(self) -> Confirmation:
        return Confirmation(self.subject, render(self.text), None, self.unit, f"/{self.name}")

    def with_limit(self, severity: int, severity_with: Callable[[str, float], int]) -> Confirmation:
        """The question, and the greatest answer to it with which the unit does no worse."""
        confirmation = self.asked()
        if self.span is None or severity == FAIL:
            return confirmation
        best = min(severity, severity_with(self.name, self.span[0]))
        limit = greatest(lambda value: severity_with(self.name, value) <= best, *self.span)
        if limit is not None:
            confirmation.limit = limit
            sentence = turning_sentence(limit, self.unit, under=True, better=best < severity)
            confirmation.message += " " + sentence
        return confirmation
