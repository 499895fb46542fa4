"""What can be changed about a coupling's duty, what costs the buyer least coming first."""

from collections.abc import Iterator

from msgspec.structs import replace

from drivefit_mechanics.remedies import levers
from drivefit_mechanics.remedies.levers import Lever, choice, higher, lighter
from drivefit_mechanics.remedies.search import Outcome, propose
from drivefit_schemas.advice import Proposals, SureUnits, UnmetThermalDuty
from drivefit_schemas.ratings import Ratings
from drivefit_schemas.thermal import ThermalDuty
from drivefit_thermal.selection import select_coupling
from drivefit_thermal.sizes import Sizes
from drivefit_wording.messages import msg

_LEAST_STARTS_PER_HOUR = 0.1
# The catalogue's hardest start is twice the motor's torque.
_MOST_TORQUE_RATIO = 3


class SizesWithRatings(Sizes):
    def __init__(self, ratings: Ratings) -> None:
        super().__init__(ratings)
        self.ratings = ratings


def proposals(duty: UnmetThermalDuty, sizes: SizesWithRatings) -> Proposals:
    def judge(trial: ThermalDuty) -> Outcome:
        first = select_coupling(trial, sizes).candidates[0]
        missed = [each.id for each in first.checks if each.status != "pass" and not each.accepted]
        return Outcome(("pass", "warn", "fail").index(first.verdict), missed)

    return propose(duty, _levers(duty, sizes.ratings), judge, duty.leeway, sizes.catalogue_version)


def sure_units(duty: ThermalDuty, sizes: SizesWithRatings) -> SureUnits:
    free = replace(duty, product=None, limit=100, power_limit_kw=None, dissipation_factor=None)
    shown = select_coupling(free, sizes).candidates
    sure = [c.product for c in shown if c.verdict == "pass" and c.confidence != "sensitive"]
    return SureUnits(sizes.catalogue_version, sure)


def _levers(duty: ThermalDuty, ratings: Ratings) -> Iterator[Lever]:
    yield from _unit(duty, ratings)
    yield from levers.rate(duty.starts_per_hour, _LEAST_STARTS_PER_HOUR)
    if duty.max_start_time_s:
        yield levers.start_time(duty.max_start_time_s)
    if ratio := duty.max_start_torque_ratio:
        message = msg("Allow a start with {value} times the motor's torque.")
        yield higher("max_start_torque_ratio", ratio, _MOST_TORQUE_RATIO, message)
    yield from levers.own_limits(duty)
    yield from levers.machine_speed(duty)
    message = msg("Lessen the inertia to {value:<kg m²}.")
    yield from lighter("load_inertia_kgm2", duty.load_inertia_kgm2, message)
    yield from levers.machine_load(duty)
    yield from lighter("load_power_kw", duty.load_power_kw, msg("Lessen the load to {value:<kW}."))
    # Another motor would have another frame and shaft.
    if not (duty.motor_frame or duty.input_bore_mm):
        load_stated = duty.load_power_kw is not None
        yield from levers.another_motor(duty, ratings, load_stated=load_stated)


def _unit(duty: ThermalDuty, ratings: Ratings) -> Iterator[Lever]:
    yield from levers.any_product(duty)
    if duty.chamber not in (None, "none"):
        yield choice("chamber", ["none"], msg("Take it with no delay chamber."))
    chambers = [each for each in ("C", "CC") if each != duty.chamber]
    yield choice("chamber", chambers, msg("Take it with delay chamber {value}."))._replace(
        gradual=False
    )
    if duty.switching_pin:
        yield choice(
            "switching_pin", [False], msg("Rely on the fusible plug, with no switching pin.")
        )
    if not duty.product:
        series = [(name,) for name in dict.fromkeys(each.series for each in ratings.couplings)]
        message = msg("Take the {value} series, if its mounting suits the machine.")
        yield choice("series", [each for each in series if each != duty.series], message)._replace(
            gradual=False
        )
