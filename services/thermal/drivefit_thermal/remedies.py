"""What can be changed about a coupling's duty, what costs the buyer least coming first."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from drivefit_mechanics.remedies import levers
from drivefit_mechanics.remedies.levers import Lever, choice, higher, lighter
from drivefit_mechanics.remedies.search import Judge, is_decided_by, propose
from drivefit_schemas.advice import Proposals, SureUnits, UnmetThermalDuty
from drivefit_schemas.ratings import Ratings
from drivefit_schemas.thermal import ThermalDuty
from drivefit_thermal.selection import any_passes, quick_verdict, sure_units
from drivefit_thermal.sizes import Sizes
from drivefit_thermal.trials import Trials
from drivefit_wording.messages import msg

_LEAST_STARTS_PER_HOUR = 0.1
# The catalogue's hardest start is twice the motor's torque.
_MOST_TORQUE_RATIO = 3


def proposals(duty: UnmetThermalDuty, sizes: Sizes) -> Proposals:
    judge = Judge(partial(any_passes, sizes=sizes), partial(quick_verdict, sizes=sizes))
    on_unit, on_machine = _unit(duty, sizes.ratings), _machine(duty, sizes, judge)
    return propose(duty, on_unit, on_machine, judge, sizes.catalogue_version)


def safer_units(duty: ThermalDuty, sizes: Sizes) -> SureUnits:
    return SureUnits(sizes.catalogue_version, list(islice(sure_units(duty, sizes), duty.limit)))


def _machine(duty: ThermalDuty, sizes: Sizes, judge: Judge) -> Iterator[Lever]:
    yield from levers.rate(duty.starts_per_hour, _LEAST_STARTS_PER_HOUR)
    if duty.max_start_time_s:
        yield levers.start_time(duty.max_start_time_s)
    if ratio := duty.max_start_torque_ratio:
        message = msg("Allow a start with {value} times the motor's torque.")
        yield higher("max_start_torque_ratio", ratio, _MOST_TORQUE_RATIO, message)
    yield from levers.own_limits(duty)
    trials = Trials(duty, sizes)
    if is_decided_by("load_power_kw", duty, trials.of(trials.wanted[0]).guesses, judge):
        return
    yield from levers.machine_speed(duty)
    message = msg("Lessen the inertia to {value:<kg m²}.")
    yield from lighter("load_inertia_kgm2", duty.load_inertia_kgm2, message)
    yield from levers.machine_load(duty)
    yield from lighter("load_power_kw", duty.load_power_kw, msg("Lessen the load to {value:<kW}."))
    # Another motor would have another frame and shaft.
    if not (duty.motor_frame or duty.input_bore_mm):
        load_stated = duty.load_power_kw is not None
        yield from levers.another_motor(duty, sizes.ratings, load_stated=load_stated)


def _unit(duty: ThermalDuty, ratings: Ratings) -> Iterator[Lever]:
    yield from levers.any_product(duty)
    if duty.chamber not in (None, "none"):
        yield choice("chamber", ["none"], msg("Take it with no delay chamber."))
    chambers = [each for each in ("C", "CC") if each != duty.chamber]
    yield choice("chamber", chambers, msg("Take it with delay chamber {value}."))
    if duty.switching_pin:
        yield choice(
            "switching_pin", [False], msg("Rely on the fusible plug, with no switching pin.")
        )
    if not duty.product:
        series = [
            (name,)
            for name in dict.fromkeys(each.series for each in ratings.couplings if not each.retired)
        ]
        message = msg("Take the {value} series, if its mounting suits the machine.")
        yield choice("series", [each for each in series if each != duty.series], message)
