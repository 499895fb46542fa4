"""The board's inputs: from a program's edges, through the debounce, to commands."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from drivefit_schemas.problems import FieldError, invalid_fields
from drivefit_schemas.timing import BoardInput, Control, InputEdge, SideName, SimulationEvent
from drivefit_timing.drive import trimmed
from drivefit_wording.messages import msg, render, say

_INPUTS: dict[Control, tuple[BoardInput, ...]] = {
    "single": ("signal",),
    "set_reset": ("set", "reset"),
}
_LOST_HIGH = msg(
    "`{input}` is high for {width:!ms}, under the debounce of {debounce:!ms}: the board does not "
    "see it."
)
_LOST_LOW = msg(
    "`{input}` is low for {width:!ms}, under the debounce of {debounce:!ms}: the board does not "
    "see it."
)


class Edge(NamedTuple):
    time_ms: float
    input: BoardInput
    high: bool


class Command(NamedTuple):
    """Timed by its edge. The board acts on it one debounce later."""

    time_ms: float
    to: SideName


def read_edges(given: Sequence[InputEdge], control: Control) -> list[Edge]:
    """Put the edges in order of time, without those that repeat an input's level."""
    inputs = _INPUTS[control]
    for index, each in enumerate(given):
        if each.input not in inputs:
            detail = say(
                "In `{control}` control an edge's input is {names}, not `{given}`.",
                control=control,
                names=[f"`{name}`" for name in inputs],
                given=each.input,
            )
            raise invalid_fields(FieldError(f"/commands/{index}/input", detail, inputs))
    is_high = dict.fromkeys(inputs, False)
    edges = []
    for each in sorted(given, key=lambda edge: edge.time_ms):
        high = each.level == "high"
        if high != is_high[each.input]:
            is_high[each.input] = high
            edges.append(Edge(trimmed(abs(each.time_ms)), each.input, high))
    return edges


def debounce(edges: Sequence[Edge], debounce_ms: float) -> tuple[list[Edge], list[SimulationEvent]]:
    """Keep each change of level that lasts the debounce, and report the rest as lost."""
    kept, lost = [], []
    for name in dict.fromkeys(edge.input for edge in edges):
        own = [edge for edge in edges if edge.input == name]
        ends_ms = [edge.time_ms for edge in own[1:]] + [math.inf]
        seen_high = False
        for edge, end_ms in zip(own, ends_ms, strict=True):
            if edge.high == seen_high:
                continue
            width_ms = trimmed(end_ms - edge.time_ms)
            if width_ms >= debounce_ms:
                seen_high = edge.high
                kept.append(edge)
            else:
                terms = {"input": name, "width": width_ms, "debounce": debounce_ms}
                message = render(_LOST_HIGH if edge.high else _LOST_LOW, terms)
                lost.append(SimulationEvent(edge.time_ms, "lost_pulse", width_ms, message))
    return sorted(kept), lost


def latch(edges: Sequence[Edge]) -> tuple[list[Command], list[SimulationEvent]]:
    """Read debounced edges as commands. While set and reset are both high, reset wins."""
    commands, clashes = [], []
    is_high: dict[BoardInput, bool] = {}
    asked: SideName | None = None
    for time_ms, together in groupby(edges, key=lambda edge: edge.time_ms):
        is_high.update((edge.input, edge.high) for edge in together)
        if is_high.get("set") and is_high.get("reset"):
            message = say(
                "`set` and `reset` are both high: taken as a stop for as long as they are."
            )
            clashes.append(SimulationEvent(time_ms, "both_inputs_high", None, message))
        before, asked = asked, _asked(is_high)
        if asked and asked != before:
            commands.append(Command(time_ms, asked))
    return commands, clashes


def _asked(is_high: dict[BoardInput, bool]) -> SideName | None:
    if "signal" in is_high:
        return "clutch" if is_high["signal"] else "brake"
    if is_high.get("reset"):
        return "brake"
    return "clutch" if is_high.get("set") else None
