"""Try units on one duty: as guessed, or with the guesses elsewhere in their ranges."""

from collections.abc import Sequence
from functools import partial

from msgspec import Struct
from msgspec.structs import replace

from drivefit_mechanics.confidence import turning_corner
from drivefit_mechanics.findings import FAIL, PASS, WARN, Finding, worse_of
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

    __slots__ = ("_loads", "_tried", "duty", "load", "row", "shelf")

    def __init__(self, duty: SizingDuty, shelf: Shelf) -> None:
        refuse_contradictions(duty)
        self.duty, self.shelf = duty, shelf
        self.load = load_of(duty, shelf.ratings, shelf.motors)
        refuse_impossible_load(self.load)
        self.row = shelf.row_for(duty, self.load)
        self._loads: dict[tuple[float | None, ...], Load] = {}
        self._tried: dict[str, Trial] = {}

    def of(self, unit: Unit) -> Trial:
        trial = self._tried.get(unit.rating.id)
        if trial is None:
            trial = self._tried[unit.rating.id] = trial_of(self.load, unit)
        return trial

    def passes(self, unit: Unit) -> bool:
        return _severity(self.load, unit, enough=WARN) == PASS

    def guesses(self, unit: Unit) -> Sequence[Guess]:
        return [*self.load.guesses, *unit.guesses] if self.load.guesses else unit.guesses

    def severity_at(self, unit: Unit, places: Places) -> int:
        load = self.load
        if load.guesses:
            key = tuple([places.get(guess.key) for guess in load.guesses])
            if key not in self._loads:
                self._loads[key] = load_of(self.duty, self.shelf.ratings, self.shelf.motors, places)
            load = self._loads[key]
        return _severity(load, unit.at(places))

    def severity_with(self, unit: Unit, name: str, value: float) -> int:
        """With one more field of the duty given."""
        load = load_of(replace(self.duty, **{name: value}), self.shelf.ratings, self.shelf.motors)
        return _severity(load, unit)

    def turning_corner(self, unit: Unit, severity: int) -> Places | None:
        """Where in the ranges of its guesses the unit gets another verdict, if anywhere."""
        load = self.load
        two_sided = two_sided_kinds(load, severity)
        if load.guesses:
            at = partial(self.severity_at, unit)
            return turning_corner(severity, self.guesses(unit), two_sided, at)
        for places, there in unit.corners(severity, two_sided):
            if _severity(load, there) != severity:
                return places
        return None


def trial_of(load: Load, unit: Unit) -> Trial:
    cycle = cycle_of(load, unit)
    findings = []
    for check in checks_for(load):
        if (finding := check(load, unit, cycle)) is not None:
            findings.append(finding)
    if load.other_state:
        findings = worse_of(findings, trial_of(load.other_state, unit).findings)
    return Trial(unit.rating.id, findings, unit, cycle)


def _severity(load: Load, unit: Unit, enough: int = FAIL) -> int:
    """That of `trial_of`, with no more checks run than it takes to tell."""
    cycle, worst = cycle_of(load, unit), PASS
    for check in checks_for(load):
        finding = check(load, unit, cycle)
        if finding is not None and finding.severity:
            if finding.severity == FAIL:
                return FAIL
            if finding.id not in load.duty.accept:
                worst = WARN
                if enough == WARN:
                    return WARN
    return max(worst, _severity(load.other_state, unit)) if load.other_state else worst


def two_sided_kinds(load: Load, severity: int) -> tuple[str, ...]:
    """The kinds of guess of which less can be the harder, as well as more."""
    duty = load.duty
    if duty.min_stop_time_s or duty.max_stop_scatter_mm:
        return ("inertia", "load", "strength")
    if not (load.torques.hanging_nm or load.as_both or duty.no_load_starts_per_hour):
        return ()
    # A runaway's speed is worked out with the least inertia of unit and rotor in any case.
    only_speed = not (
        load.guesses or duty.accept or duty.max_stop_distance_mm or duty.max_stop_revolutions
    )
    return () if only_speed and severity == PASS else ("inertia",)
