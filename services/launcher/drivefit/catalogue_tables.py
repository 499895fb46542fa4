"""The catalogue's answers, for a terminal."""

from collections.abc import Iterable, Mapping

from rich import box
from rich.console import Console
from rich.table import Table

from drivefit_schemas.catalogue.alternatives import Alternative, Alternatives
from drivefit_schemas.catalogue.options import Configuration, OpenOption
from drivefit_schemas.catalogue.series import MotorTable
from drivefit_schemas.checks import Note
from drivefit_schemas.fitting import motor_shaft_mm
from drivefit_schemas.ratings import Typical
from drivefit_wording.labels import field_label, value_text
from drivefit_wording.messages import say
from drivefit_wording.numbers import figure, quantity


def print_configuration(answer: Configuration) -> None:
    console = _console()
    console.print(_heading(answer), style="bold")
    if answer.supply:
        console.print(say("Supply: {supply}", supply=answer.supply))
    _print_open(console, answer.open_options)
    _print_notes(console, answer.notes)


def print_alternatives(answer: Alternatives) -> None:
    console = _console()
    console.print(say("In place of: {product}", product=answer.replaces.order_line))
    for item in answer.items:
        console.print("\n" + _heading(item), style="bold")
        _print_open(console, item.open_options)
        for difference in item.differences:
            console.print(f"  {difference.message}")
    console.print()
    _print_notes(console, answer.notes)


def print_motors(answer: MotorTable) -> None:
    console = _console()
    if not answer.items:
        console.print(say("The table has no such motor."))
        return
    headings = [field_label(name) for name in ("motor_power_kw", "motor_poles", "motor_frame")]
    headings += [say("Shaft"), say("Speed"), say("Rotor inertia"), say("Starting torque ratio")]
    table = Table(*headings, box=box.SIMPLE_HEAD)
    frames = {each.frame: each for each in answer.frames}
    for motor in answer.items:
        frame = frames.get(int(motor.frame.value))
        shaft_mm = motor_shaft_mm(frame, motor.poles) if frame else None
        table.add_row(
            quantity(motor.power_kw, "kW"),
            str(motor.poles),
            figure(motor.frame.value),
            say("{size:=mm}", size=shaft_mm) if shaft_mm else "-",
            _typical(motor.speed_rpm, "rpm"),
            _typical(motor.inertia_kgm2, "kg m²"),
            _typical(motor.start_torque_ratio, ""),
        )
    console.print(table)
    console.print(say("These are typical figures at 50 Hz. `--json` gives the range of each."))


def _console() -> Console:
    return Console(markup=False, highlight=False, emoji=False, soft_wrap=True)


def _heading(product: Configuration | Alternative) -> str:
    known = [each for each in (product.order_code, product.maker) if each]
    return (product.order_line or product.order_text) + (f" ({', '.join(known)})" if known else "")


def _print_open(console: Console, open_options: Mapping[str, OpenOption]) -> None:
    for name, option in open_options.items():
        line = say("To be chosen: {option}", option=field_label(name))
        values = ", ".join(_value(name, value) for value in option.values)
        span = " – ".join(_value(name, end) for end in (option.min, option.max) if end)
        console.print(f"  {line} ({values or span})" if values or option.min else f"  {line}")


def _value(name: str, value: object) -> str:
    return say("{size:=mm}", size=value) if name.endswith("_mm") else value_text(name, value)


def _print_notes(console: Console, notes: Iterable[Note]) -> None:
    for note in notes:
        console.print(note.message)


def _typical(typical: Typical | None, unit: str) -> str:
    return quantity(typical.value, unit) if typical else "-"
