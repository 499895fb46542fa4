"""The three plots, drawn from the points that the services give. None relies on colour."""

from collections.abc import Sequence
from itertools import pairwise

from drivefit_gateway.report import svg
from drivefit_gateway.report.svg import LINE, Point, Scale
from drivefit_gateway.report.text import number, quantity
from drivefit_gateway.report.view import Plot
from drivefit_schemas.sizing import SpeedPoint
from drivefit_schemas.thermal import TemperatureTrace
from drivefit_schemas.timing import Timeline, Trace

_WIDTH, _HEIGHT = 660, 215
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 640, 26, 176
_WAIT, _SLIP, _LIMIT = "#e9edf2", "#b9c9db", "#8f1d1d"
_LANE_LEFT, _LANE_HEIGHT, _LANE_GAP = 120, 28, 15
_TIME_UNITS = (("days", 86_400), ("h", 3600), ("min", 60))


def speed_plot(trace: Sequence[SpeedPoint]) -> Plot:
    x, y, axes = _axes([(p.time_s, p.speed_rpm) for p in trace], "Time (s)", "Speed (rpm)")
    bands, curve = [], []
    for this, following in pairwise(trace):
        left, right = x(this.time_s), x(following.time_s)
        running = this.phase == "running"
        if not running:
            shade = _WAIT if this.phase.endswith("wait") else _SLIP
            bands.append(svg.box(left, _TOP, right, _BOTTOM, shade))
        ends = [(left, y(this.speed_rpm)), (right, y(following.speed_rpm))]
        curve.append(svg.line(ends, LINE, 2, dashed=running))
    key = [
        svg.box(_LEFT, 5, _LEFT + 22, 16, _WAIT),
        svg.words(_LEFT + 28, 15, "Waiting for torque"),
        svg.box(_LEFT + 160, 5, _LEFT + 182, 16, _SLIP),
        svg.words(_LEFT + 188, 15, "Slipping"),
        svg.line([(_LEFT + 266, 11), (_LEFT + 292, 11)], LINE, 2, dashed=True),
        svg.words(_LEFT + 298, 15, "Running (not to scale)"),
    ]
    caption = "The load's speed through one cycle."
    return Plot(svg.drawing(_WIDTH, _HEIGHT, caption, bands + axes + curve + key), caption)


def temperature_plot(trace: TemperatureTrace) -> Plot:
    end_s = trace.points[-1].time_s
    unit, seconds = next((each for each in _TIME_UNITS if end_s >= 3 * each[1]), ("s", 1))
    points = [(each.time_s / seconds, each.temperature_c) for each in trace.points]
    x, y, shapes = _axes([*points, (0, trace.limit_c)], f"Time ({unit})", "Temperature (°C)")
    guard = "Fusible plug melts" if trace.limited_by == "fusible_plug" else "Switching pin trips"
    sawtooth = trace.shape == "sawtooth"
    shapes += [
        svg.line([(_LEFT, y(trace.limit_c)), (_RIGHT, y(trace.limit_c))], _LIMIT, 1.6, dashed=True),
        svg.line([(x(time), y(at_c)) for time, at_c in points], LINE, 1.8),
        svg.line([(_LEFT, 11), (_LEFT + 26, 11)], LINE, 1.8),
        svg.words(_LEFT + 32, 15, "Coupling" if sawtooth else "Peak of each start"),
        svg.line([(_LEFT + 160, 11), (_LEFT + 186, 11)], _LIMIT, 1.6, dashed=True),
        svg.words(_LEFT + 192, 15, f"{guard} at {quantity(trace.limit_c, '°C')}"),
    ]
    caption = "The coupling's temperature under repeated starts, by our own model."
    return Plot(svg.drawing(_WIDTH, _HEIGHT, caption, shapes), caption)


def timing_plot(timeline: Timeline, caption: str) -> Plot:
    levels, shares = [(0.0, "low"), (1.0, "high")], [(0.0, "0"), (1.0, "100 %")]
    coils = timeline.clutch_vdc + (timeline.brake_vdc or ())
    volts = [(each, f"{number(each)} V") for each in sorted({0.0, *(v for _, v in coils)})]
    every_lane: list[tuple[str, Trace | None, list[tuple[float, str]]]] = [
        ("Set" if timeline.reset else "Signal", timeline.command, levels),
        ("Reset", timeline.reset, levels),
        ("Clutch coil", timeline.clutch_vdc, volts),
        ("Brake coil", timeline.brake_vdc, volts),
        ("Clutch torque", timeline.clutch_torque_share, shares),
        ("Brake torque", timeline.brake_torque_share, shares),
    ]
    lanes = [(name, trace, marks) for name, trace, marks in every_lane if trace]
    bottom = len(lanes) * (_LANE_HEIGHT + _LANE_GAP)
    x = Scale(0, timeline.duration_ms, _LANE_LEFT, _RIGHT)
    shapes = _time_axis(x, 4, bottom, "Time (ms)")
    for index, (name, trace, marks) in enumerate(lanes):
        top = 8 + index * (_LANE_HEIGHT + _LANE_GAP)
        y = Scale(0, marks[-1][0] or 1, top + _LANE_HEIGHT, top)
        points = [(x(time_ms), y(value)) for time_ms, value in trace]
        if marks is shares:
            shapes.append(svg.area([(x.start, y.start), *points, (x.end, y.start)], _SLIP))
        shapes += svg.y_marks(x, y, marks)
        shapes += [svg.line(points, LINE, 1.8), svg.words(0, top + _LANE_HEIGHT / 2 + 4, name)]
    return Plot(svg.drawing(_WIDTH, bottom + 39, caption, shapes), caption)


def _axes(points: Sequence[Point], x_title: str, y_title: str) -> tuple[Scale, Scale, list[str]]:
    values = [value for _, value in points]
    marks = svg.ticks(min(0, *values), max(values) * 1.03)
    x = Scale(0, max(time for time, _ in points) or 1, _LEFT, _RIGHT)
    y = Scale(marks[0], marks[-1], _BOTTOM, _TOP)
    shapes = svg.y_marks(x, y, [(each, number(each)) for each in marks])
    shapes += _time_axis(x, _TOP, _BOTTOM, x_title)
    shapes.append(svg.words(12, (_TOP + _BOTTOM) / 2, y_title, "middle", upright=True))
    return x, y, shapes


def _time_axis(x: Scale, top: float, bottom: float, title: str) -> list[str]:
    marks = [each for each in svg.ticks(0, x.high) if x(each) < x.end + 1]
    return svg.x_axis(x, marks, top, bottom, title)
