"""`drivefit size`: answer one duty from a file."""

import asyncio
import sys
from argparse import ArgumentParser, Namespace

import msgspec

from drivefit.inputs import read_input
from drivefit.local import local_upstreams
from drivefit.table import print_answer
from drivefit_chassis.messages import Call, Reply
from drivefit_schemas.reading.decoding import parse_json
from drivefit_schemas.routes import Route
from drivefit_schemas.sizing import SIZING, SizingDuty
from drivefit_schemas.thermal import THERMAL, ThermalDuty

_THERMAL_ONLY = set(ThermalDuty.__struct_fields__) - set(SizingDuty.__struct_fields__)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", help="a sizing or thermal request; - for standard input")
    parser.add_argument("--json", action="store_true", help="print the API's JSON, not a table")


def run(arguments: Namespace) -> int:
    body = read_input(arguments.file)
    route = _route_for(parse_json(body))
    answer = asyncio.run(_ask(route, body)).checked()
    if arguments.json:
        sys.stdout.buffer.write(answer + b"\n")
    else:
        print_answer(msgspec.json.decode(answer, type=route.answer))
    return 0


def _route_for(duty: object) -> Route:
    """A thermal request may leave `kind` out, and is then told by its fields."""
    if not isinstance(duty, dict):
        return SIZING
    if "kind" in duty:
        return THERMAL if duty["kind"] == "fluid_coupling" else SIZING
    fits_thermal = "motor_power_kw" in duty and duty.keys() <= set(ThermalDuty.__struct_fields__)
    return THERMAL if fits_thermal or _THERMAL_ONLY & duty.keys() else SIZING


async def _ask(route: Route, body: bytes) -> Reply:
    async with local_upstreams() as upstreams:
        return await upstreams["thermal" if route is THERMAL else "sizing"](Call(route, body))
