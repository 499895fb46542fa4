"""Try units on one duty: as guessed, or with the guesses elsewhere in their ranges."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from drivefit_mechanics.confidence import turning_corner
from drivefit_mechanics.findings import Finding, severity_of, worse_of
from drivefit_mechanics.guesses import Guess, Places
from drivefit_schemas.sizing import SizingDuty
from drivefit_sizing.checks import checks_for
from drivefit_sizing.contradictions import refuse_contradictions, refuse_impossible_load
from drivefit_sizing.cycle import Cycle, cycle_of
from drivefit_sizing.load import Load, load_of
from drivefit_sizing.products import Unit
from drivefit_sizing.shelf import Shelf


class Trial(Struct, gc=False):
    product_id: str
    findings: list[Finding]
    unit: Unit
    cycle: Cycle


class Trials:
    """Made for one request. A duty that contradicts itself is a 422."""

    __slots__ = ("_loads", "duty", "load", "row", "shelf")

    def __init__(self, duty: SizingDuty, shelf: Shelf) -> None:
        refuse_contradictions(duty)
        self.duty, self.shelf = duty, shelf
        self.load = load_of(duty, shelf.ratings, shelf.motors)
        refuse_impossible_load(self.load)
        self.row = shelf.row_for(duty, self.load)
        self._loads: dict[tuple[float | None, ...], Load] = {}

    def of(self, unit: Unit) -> Trial:
        return trial_of(self.load, unit)

    def guesses(self, unit: Unit) -> Sequence[Guess]:
        return [*self.load.guesses, *unit.guesses] if self.load.guesses else unit.guesses

    def severity_at(self, unit: Unit, places: Places) -> int:
        load = self.load
        if load.guesses:
            key = tuple([places.get(guess.key) for guess in load.guesses])
            if key not in self._loads:
                self._loads[key] = load_of(self.duty, self.shelf.ratings, self.shelf.motors, places)
            load = self._loads[key]
        return severity_of(trial_of(load, unit.at(places)).findings, self.duty.accept)

    def severity_with(self, unit: Unit, name: str, value: float) -> int:
        """With one more field of the duty given."""
        load = load_of(replace(self.duty, **{name: value}), self.shelf.ratings, self.shelf.motors)
        return severity_of(trial_of(load, unit).findings, self.duty.accept)

    def turning_corner(self, unit: Unit, severity: int) -> Places | None:
        """Where in the ranges of its guesses the unit gets another verdict, if anywhere."""
        return turning_corner(
            severity,
            self.guesses(unit),
            _two_sided(self.load),
            lambda places: self.severity_at(unit, places),
        )


def trial_of(load: Load, unit: Unit) -> Trial:
    cycle = cycle_of(load, unit)
    findings = [finding for check in checks_for(load) if (finding := check(load, unit, cycle))]
    if load.other_state:
        findings = worse_of(findings, trial_of(load.other_state, unit).findings)
    return Trial(unit.rating.id, findings, unit, cycle)


def _two_sided(load: Load) -> tuple[str, ...]:
    """The kinds of guess of which less can be the harder, as well as more."""
    duty = load.duty
    if duty.min_stop_time_s or duty.max_stop_scatter_mm:
        return ("inertia", "load", "strength")
    if load.torques.hanging_nm or load.as_both or duty.no_load_starts_per_hour:
        return ("inertia",)
    return ()
