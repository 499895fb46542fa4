"""Try couplings on one duty: as guessed, or with the guesses elsewhere in their ranges."""

from collections.abc import Sequence
from functools import partial

from msgspec import Struct
from msgspec.structs import replace

from drivefit_mechanics.confidence import hard_corner, turning_corner
from drivefit_mechanics.findings import Finding, severity_of, worse_of
from drivefit_mechanics.guesses import AS_GUESSED, Guess, Places
from drivefit_schemas.problems import FieldError, invalid, invalid_fields
from drivefit_schemas.thermal import ThermalDuty
from drivefit_thermal.checks import findings_on
from drivefit_thermal.checks.heat import COOL_C
from drivefit_thermal.load import Load, load_at
from drivefit_thermal.run import Run, run_on
from drivefit_thermal.sizes import Size, Sizes
from drivefit_wording.messages import say


class Trial(Struct, gc=False):
    product_id: str
    findings: list[Finding]
    run: Run

    @property
    def guesses(self) -> Sequence[Guess]:
        return [*self.run.load.guesses, *self.run.guesses]


class Trials:
    """Made for one request. A duty that contradicts itself is a 422."""

    def __init__(self, duty: ThermalDuty, sizes: Sizes) -> None:
        _refuse_readings_without_product(duty)
        self.duty, self.sizes = duty, sizes
        self.wanted = sizes.wanted(duty)
        _refuse_hot_room(duty, max([size.limit_c(duty) for size in self.wanted]))
        self._loads: dict[object, Load] = {}
        self._tried: dict[object, Trial] = {}

    def of(self, size: Size, places: Places = AS_GUESSED) -> Trial:
        tried = (size, *places.items())
        if (trial := self._tried.get(tried)) is None:
            trial = self._tried[tried] = self._trial(self._load(size, places), size, places)
        return trial

    def _load(self, size: Size, places: Places) -> Load:
        slip_percent = size.coupling.slip_percent
        # The keys of a load's guesses are pointers into the duty.
        key = (slip_percent, *[each for each in places.items() if each[0][0] == "/"])
        if (load := self._loads.get(key)) is None:
            load = self._loads[key] = load_at(self.duty, self.sizes.motors, slip_percent, places)
        return load

    def of_any_size(self) -> "Trials":
        """The same with a `product`'s whole series open, and so without its chart readings."""
        if self.duty.product is None:
            return self
        series = self.duty.series or (self.wanted[0].coupling.series,)
        unread = {"power_limit_kw": None, "dissipation_factor": None}
        return Trials(replace(self.duty, product=None, series=series, **unread), self.sizes)

    def severity_at(self, size: Size, places: Places) -> int:
        return severity_of(self.of(size, places).findings, self.duty.accept)

    def severity_with(self, size: Size, name: str, value: float) -> int:
        """With one more field of the duty given."""
        duty = replace(self.duty, **{name: value})
        load = load_at(duty, self.sizes.motors, size.coupling.slip_percent)
        return severity_of(self._trial(load, size, AS_GUESSED).findings, duty.accept)

    def turning_corner(self, trial: Trial, severity: int) -> Places | None:
        """Where in the ranges of its guesses the coupling gets another verdict, if anywhere."""
        at = partial(self.severity_at, trial.run.size)
        return turning_corner(severity, trial.guesses, self.two_sided_kinds(trial), at)

    def two_sided_kinds(self, trial: Trial) -> tuple[str, ...]:
        """The kinds of guess of which less can be the harder, as well as more.

        That is where friction holds a weight back, and on a coupling so warm that Z_MAX decides,
        since Z_MAX falls with the load.
        """
        hottest = self.of(trial.run.size, hard_corner(trial.guesses)).run.start
        either_way = trial.run.load.parts.hangs or (hottest and hottest.peak_c >= COOL_C)
        return ("load", "strength", "inertia") if either_way else ()

    def _trial(self, load: Load, size: Size, places: Places) -> Trial:
        run = run_on(load, size, places)
        findings = findings_on(run)
        if load.other_state:
            findings = worse_of(findings, self._trial(load.other_state, size, places).findings)
        return Trial(size.coupling.id, findings, run)


def _refuse_readings_without_product(duty: ThermalDuty) -> None:
    if duty.product is not None:
        return
    readings = {
        "/power_limit_kw": duty.power_limit_kw,
        "/dissipation_factor": duty.dissipation_factor,
    }
    if given := [at for at, value in readings.items() if value is not None]:
        detail = say("A chart reading holds for one size. Name it in `product`.")
        raise invalid_fields(*[FieldError(at, detail) for at in given])


def _refuse_hot_room(duty: ThermalDuty, limit_c: float) -> None:
    if duty.ambient_c >= limit_c:
        detail = say("Must be under the coupling's own limit, {limit:°C}.", limit=limit_c)
        raise invalid("/ambient_c", detail)
