"""Just enough SVG for line plots. It is styled by attributes, which a strict CSP allows."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from drivefit_gateway.report.text import number

Point = tuple[float, float]

INK = "#1c2430"
LINE = "#174a7c"
GRID = "#d5dae1"
_MOST_STEPS = 7


@dataclass(frozen=True)
class Scale:
    """From values to a place on the drawing."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)


def ticks(low: float, high: float) -> list[float]:
    """Round values, evenly spaced, from `low` or below to `high` or above."""
    span = high - low or 1.0
    decade = 10.0 ** math.floor(math.log10(span / _MOST_STEPS))
    step = next(decade * each for each in (1, 2, 5, 10, 20) if span <= decade * each * _MOST_STEPS)
    first = math.floor(low / step)
    last = max(math.ceil(high / step), first + 1)
    return [index * step for index in range(first, last + 1)]


def drawing(width: int, height: int, label: str, shapes: Iterable[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
        f'aria-label="{escape(label)}" font-family="Libertinus Serif" font-size="12">'
        f"{''.join(shapes)}</svg>"
    )


def line(points: Iterable[Point], colour: str, width: float = 1.0, *, dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="6 4"' if dashed else ""
    return (
        f'<polyline points="{_listed(points)}" fill="none" stroke="{colour}" '
        f'stroke-width="{width}" stroke-linejoin="round"{dashes}/>'
    )


def area(points: Iterable[Point], colour: str) -> str:
    return f'<polygon points="{_listed(points)}" fill="{colour}"/>'


def box(left: float, top: float, right: float, bottom: float, colour: str) -> str:
    return area([(left, top), (right, top), (right, bottom), (left, bottom)], colour)


def words(x: float, y: float, text: str, anchor: str = "start", *, upright: bool = False) -> str:
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
    return (
        f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{INK}"{turn}>'
        f"{escape(text)}</text>"
    )


def x_axis(x: Scale, marks: Sequence[float], top: float, bottom: float, title: str) -> list[str]:
    shapes = [line([(x(each), top), (x(each), bottom + 4)], GRID, 0.7) for each in marks]
    shapes += [words(x(each), bottom + 17, number(each), "middle") for each in marks]
    shapes.append(line([(x.start, bottom), (x.end, bottom)], INK, 0.8))
    return [*shapes, words((x.start + x.end) / 2, bottom + 33, title, "middle")]


def y_marks(x: Scale, y: Scale, marks: Iterable[tuple[float, str]]) -> list[str]:
    shapes = []
    for value, label in marks:
        shapes.append(line([(x.start - 4, y(value)), (x.end, y(value))], GRID, 0.7))
        shapes.append(words(x.start - 7, y(value) + 4, label, "end"))
    return shapes


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
