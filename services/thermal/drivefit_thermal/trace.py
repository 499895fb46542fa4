"""The temperature over time, in a number of points that does not grow with the rate of starts."""

import math
from collections.abc import Iterator

from drivefit_mechanics.rounding import rounded
from drivefit_schemas.thermal import TemperatureTrace, TracePoint
from drivefit_thermal.heating import RepeatedStarts

# After six time constants a quarter of a percent of a start's heat is left.
_SETTLING_TIME_CONSTANTS = 6
_MIN_STARTS = 3
_MAX_DRAWN_STARTS = 40
_SAWTOOTH_POINTS = 160
_ENVELOPE_POINTS = 40


def temperature_trace(starts: RepeatedStarts, limit_c: float, has_pin: bool) -> TemperatureTrace:
    settling_s = _SETTLING_TIME_CONSTANTS * starts.time_constant_s
    count = max(math.ceil(settling_s / starts.period_s), _MIN_STARTS)
    every_start = count <= _MAX_DRAWN_STARTS
    points = _sawtooth(starts, count, settling_s) if every_start else _envelope(starts, count)
    return TemperatureTrace(
        limit_c,
        "switching_pin" if has_pin else "fusible_plug",
        "sawtooth" if every_start else "envelope",
        [TracePoint(rounded(time_s) or 0.0, rounded(at_c) or 0.0) for time_s, at_c in points],
    )


def _sawtooth(
    starts: RepeatedStarts, count: int, settling_s: float
) -> Iterator[tuple[float, float]]:
    # Between rare starts, the points belong where the curve still bends.
    bending = min(settling_s / starts.period_s, 1.0)
    samples = _SAWTOOTH_POINTS // count
    shares = [bending * sample / samples for sample in range(samples)] + [1.0]
    yield 0.0, starts.running_c
    for earlier in range(count):
        peak_c = starts.peak_c(earlier + 1)
        for share in shares:
            at_c = starts.cooled_c(peak_c, share * starts.period_s)
            yield (earlier + share) * starts.period_s, at_c


def _envelope(starts: RepeatedStarts, count: int) -> Iterator[tuple[float, float]]:
    yield 0.0, starts.running_c
    for sample in range(_ENVELOPE_POINTS + 1):
        earlier = (count - 1) * sample // _ENVELOPE_POINTS
        yield earlier * starts.period_s, starts.peak_c(earlier + 1)
