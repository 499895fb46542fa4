"""What a row shows of its selection."""

from drivefit_schemas.batches import BatchResult
from drivefit_schemas.selections import Selection
from drivefit_schemas.sizing import SizingFigures

# An empty cell is easily overlooked, so a row says what was assumed in its place.
_FOR_LACK_OF_INPUT = frozenset(
    {
        "no_inertia",
        "no_load_inertia",
        "no_load_torque",
        "estimate_load_torque",
        "load_assumed",
        "net_weight",
    }
)


def unread(message: str) -> BatchResult:
    return BatchResult(verdict="error", message=message)


def result_of(order: Selection) -> BatchResult:
    figures = order.candidate.figures
    result = BatchResult(
        recommended=order.recommended,
        fallback=order.fallback,
        verdict=order.verdict,
        provisional=order.candidate.provisional,
        start_time_s=figures.start_time_s,
        max_starts_per_hour=figures.max_starts_per_hour,
        catalogue_version=order.catalogue_version,
        message=_message(order),
    )
    if isinstance(figures, SizingFigures):
        result.required_torque_nm = figures.required_torque_nm
        result.stop_time_s = figures.stop_time_s
        result.heat_kj_per_hour = figures.heat_kj_per_hour
        result.life_cycles = figures.life_cycles
    else:
        result.final_temperature_c = figures.final_temperature_c
        result.peak_temperature_c = figures.peak_temperature_c
    if order.items:
        unit, *boards = order.items
        result.designation = unit.designation
        result.order_code = unit.order_code
        result.order_text = unit.order_text
        result.open_options = ", ".join(order.open_options) or None
        if boards and order.timing:
            result.control_board = boards[0].designation
            result.board_delay_ms = order.timing.settings.delay_ms
            result.board_boost_ms = order.timing.settings.boost_ms
    return result


def _message(order: Selection) -> str | None:
    candidate = order.candidate
    sentences = []
    if order.verdict == "fail":
        sentences.append(f"Nothing fits. The nearest is {candidate.designation}.")
    if order.verdict != "pass":
        sentences += [
            each.message for each in candidate.checks if each.message and not each.accepted
        ]
    on_duty = order.unit_answer.notes
    sentences += [note.message for note in on_duty if note.code in _FOR_LACK_OF_INPUT]
    sentences += [note.message for note in order.notes]
    return " ".join(sentences) or None
