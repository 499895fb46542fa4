"""`drivefit catalogue`: check an operator's data files, and ask the catalogue with no server."""

import asyncio
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import msgspec

from drivefit import catalogue_tables
from drivefit_catalogue.loading import find_faults, load_catalogue
from drivefit_catalogue.service import catalogue_service
from drivefit_chassis.messages import Call
from drivefit_chassis.settings import read_settings
from drivefit_schemas.catalogue.routes import LIST_ALTERNATIVES, LIST_MOTORS, LOOKUP
from drivefit_schemas.routes import Route
from drivefit_wording.messages import say


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    check = actions.add_parser("check", help="list the faults in your own data files")
    check.add_argument("directory", type=Path)
    lookup = actions.add_parser("lookup", help="read a designation or an order code")
    alternatives = actions.add_parser("alternatives", help="list what can replace a product")
    for action in (lookup, alternatives):
        action.add_argument("code", nargs="+", help="as it is written; it needs no quotes")
    motors = actions.add_parser("motors", help="list the standard motors")
    motors.add_argument("--power-kw", help="only this rated power")
    motors.add_argument("--poles", help="only those with 2, 4, 6 or 8")
    for action in (lookup, alternatives, motors):
        action.add_argument("--json", action="store_true", help="print the API's JSON")


def run(arguments: Namespace) -> int:
    if arguments.action == "check":
        return _check(arguments.directory)
    if arguments.action == "motors":
        query = {"power_kw": arguments.power_kw, "poles": arguments.poles}
        _answer(LIST_MOTORS, query, catalogue_tables.print_motors, as_json=arguments.json)
    elif arguments.action == "lookup":
        query = {"code": " ".join(arguments.code)}
        _answer(LOOKUP, query, catalogue_tables.print_configuration, as_json=arguments.json)
    else:
        query = {"code": " ".join(arguments.code)}
        _answer(
            LIST_ALTERNATIVES, query, catalogue_tables.print_alternatives, as_json=arguments.json
        )
    return 0


def _answer(
    route: Route, query: dict[str, Any], show: Callable[[Any], None], *, as_json: bool
) -> None:
    directory = read_settings(os.environ).catalogue_dir
    handle = catalogue_service(Path(directory) if directory else None).handlers[route]
    given = {name: value for name, value in query.items() if value is not None}

    async def ask() -> bytes:
        return (await handle(Call(route, query=urlencode(given, errors="replace")))).checked()

    answer = asyncio.run(ask())
    if as_json:
        sys.stdout.buffer.write(answer + b"\n")
    else:
        show(msgspec.json.decode(answer, type=route.answer))


def _check(directory: Path) -> int:
    if faults := find_faults(directory):
        print("\n".join(faults), file=sys.stderr)
        return 1
    catalogue = load_catalogue(directory)
    for warning in catalogue.warnings:
        print(say("Warning: {text}", text=warning), file=sys.stderr)
    done = say(
        "No faults. With these files the catalogue's version is {version}.",
        version=catalogue.version,
    )
    print(done)
    return 0
