"""Each check as a row with a bar against its limit."""

from collections.abc import Iterable

from drivefit_gateway.report import svg
from drivefit_gateway.report.labels import AS_GIVEN, check_label
from drivefit_gateway.report.svg import INK, Scale
from drivefit_gateway.report.text import plain, quantity, strong
from drivefit_gateway.report.view import CheckRow, Checks
from drivefit_schemas.checks import Check

_WIDTH, _HEIGHT = 150, 14
_TRACK, _BEYOND = "#f1f3f6", "#c9ced6"
_COLOURS = {"pass": "#3f8f5f", "warn": "#b9770e", "fail": "#8f1d1d"}
_RESULTS = {"pass": "Pass", "warn": "WARNING", "fail": "FAIL", "accepted": "Accepted"}
_SIGNS = {"max": "≤", "min": "≥", "match": "="}
_BASES = {"catalogue": "Maker", "request": "Duty", "estimate": "Estimate", "practice": "Practice"}

_KEY = [
    *plain(
        "The upright line is the limit; its grey side is out of bounds, and a pointed bar runs "
    ),
    *plain("off the scale. A dash means that there is no finite figure. "),
    *strong("Maker:"),
    *plain(" a printed rating. "),
    *strong("Duty:"),
    *plain(" it follows from your duty. "),
    *strong("Estimate:"),
    *plain(" ours, where no rating is printed. "),
    *strong("Practice:"),
    *plain(" a general engineering rule."),
]


def check_table(checks: Iterable[Check], *, with_key: bool = False) -> Checks:
    return Checks([_row(check) for check in checks], _KEY if with_key else [])


def _row(check: Check) -> CheckRow:
    value, limit = quantity(check.value, check.unit), quantity(check.limit, check.unit)
    if value == limit and check.status != "pass":
        # Rounding must not hide a narrow miss.
        value, limit = (quantity(each, check.unit, AS_GIVEN) for each in (check.value, check.limit))
    if check.limit is not None:
        limit = f"{_SIGNS[check.bound]}\u00a0{limit}"
    elif check.value is not None:
        limit = "not rated"
    bar_svg = None
    if check.value is not None and check.limit is not None:
        shapes = _bar(check, check.value, check.limit)
        bar_svg = svg.drawing(_WIDTH, _HEIGHT, f"{value} against {limit}", shapes)
    return CheckRow(
        check_label(check.id),
        value,
        limit,
        bar_svg,
        _BASES[check.basis],
        check.status,
        _RESULTS["accepted" if check.accepted else check.status],
    )


def _bar(check: Check, value: float, limit: float) -> list[str]:
    x = _scale(value, limit)
    zero, mark, tip = x(0), x(limit), min(x(value), _WIDTH)
    colour = _COLOURS[check.status]
    beyond = {
        "max": [(mark, x.end)],
        "min": [(x.start, mark)],
        "match": [(x.start, mark - 7), (mark + 7, x.end)],
    }[check.bound]
    shapes = [svg.box(0, 1, _WIDTH, 13, _TRACK)]
    shapes += [svg.box(left, 1, right, 13, _BEYOND) for left, right in beyond]
    if check.bound == "match":
        at = min(max(tip, 5), _WIDTH - 5)
        shapes.append(svg.area([(at - 5, 7), (at, 2), (at + 5, 7), (at, 12)], colour))
    elif x(value) > _WIDTH:
        neck = tip - 7
        shapes.append(svg.area([(zero, 4), (neck, 4), (tip, 7), (neck, 10), (zero, 10)], colour))
    else:
        # A sliver stays, so that a very small figure does not look like a missing one.
        left, right = sorted((zero, tip))
        shapes.append(svg.box(left, 4, max(right, left + 1), 10, colour))
    return [*shapes, svg.line([(mark, 0), (mark, _HEIGHT)], INK, 1.5)]


def _scale(value: float, limit: float) -> Scale:
    """Limits stand in one line down the table, unless the scale must reach below zero."""
    if value >= 0 and limit > 0:
        return Scale(0, 1.5 * limit, 0, _WIDTH)
    low, high = min(value, limit, 0), max(value, limit, 0)
    margin = (high - low or 1) / 4
    return Scale(low - margin, high + margin, 0, _WIDTH)
