"""The board's timing diagram: a lane for each input, coil and torque."""

from drivefit_schemas.timing import Timeline, Trace
from drivefit_sheets import svg
from drivefit_sheets.plots.frame import (
    LEFT,
    RIGHT_MARGIN,
    SHADE,
    UNDER_AXIS,
    Marks,
    axis_title,
    marks_along,
    x_axis,
    y_marks,
)
from drivefit_sheets.svg import LINE, Scale
from drivefit_sheets.text import quantity
from drivefit_wording.labels import value_label
from drivefit_wording.messages import say

# A lane's name stands in the gap above it, where any language has room.
_LANE_HEIGHT, _LANE_GAP = 26, 21


def timing_plot(timeline: Timeline, caption: str, width: int) -> str:
    levels = [(0.0, value_label("level", "low")), (1.0, value_label("level", "high"))]
    shares = [(0.0, "0"), (1.0, quantity(100, "%"))]
    coils = timeline.clutch_vdc + (timeline.brake_vdc or ())
    volts = [(each, quantity(each, "V")) for each in sorted({0.0, *(v for _, v in coils)})]
    every_lane: list[tuple[str, Trace | None, Marks]] = [
        (value_label("input", "set" if timeline.reset else "signal"), timeline.command, levels),
        (value_label("input", "reset"), timeline.reset, levels),
        (say("Clutch coil"), timeline.clutch_vdc, volts),
        (say("Brake coil"), timeline.brake_vdc, volts),
        (say("Clutch torque"), timeline.clutch_torque_share, shares),
        (say("Brake torque"), timeline.brake_torque_share, shares),
    ]
    lanes = [(name, trace, marks) for name, trace, marks in every_lane if trace]
    bottom = len(lanes) * (_LANE_HEIGHT + _LANE_GAP) + 7
    x = Scale(0, timeline.duration_ms, LEFT, width - RIGHT_MARGIN)
    shapes = x_axis(x, marks_along(x), _LANE_GAP, bottom, axis_title(say("Time"), "ms"))
    for index, (name, trace, marks) in enumerate(lanes):
        top = _LANE_GAP + index * (_LANE_HEIGHT + _LANE_GAP)
        y = Scale(0, marks[-1][0] or 1, top + _LANE_HEIGHT, top)
        points = [(x(time_ms), y(value)) for time_ms, value in trace]
        if marks is shares:
            shapes.append(svg.area([(x.start, y.start), *points, (x.end, y.start)], SHADE))
        shapes += y_marks(x, y, marks)
        shapes += [svg.line(points, LINE, 1.8), svg.words(x.start + 4, top - 5, name)]
    return svg.drawing(width, bottom + UNDER_AXIS, caption, shapes)
