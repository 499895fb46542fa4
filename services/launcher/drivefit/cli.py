"""The `drivefit` command line."""

import sys
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path
from typing import get_args

from drivefit.release import VERSION
from drivefit_chassis.service import StartError
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.routes import ServiceName

BAD_INPUT = 2


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="drivefit", description="Size clutches, brakes and couplings.")
    parser.add_argument("--version", action="version", version=f"drivefit {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True)

    serve = commands.add_parser("serve", help="serve the API")
    serve.add_argument(
        "service", nargs="?", choices=get_args(ServiceName), help="default: all, in one process"
    )
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=int, help="default: 8000, or 8001 to 8004 behind the gateway")

    up = commands.add_parser("up", help="run the five services and a Redis on loopback")
    up.add_argument(
        "--port", type=int, default=8000, help="the gateway's; the next five are used too"
    )

    size = commands.add_parser("size", help="answer one duty from a JSON file, with no server")
    size.add_argument("file", help="a sizing or thermal request; - for standard input")
    size.add_argument("--json", action="store_true", help="print the API's JSON, not a table")

    batch = commands.add_parser("batch", help="answer a whole enquiry, with no server")
    batch.add_argument("file", type=Path, help="CSV, xlsx, JSON or JSON Lines")
    batch.add_argument(
        "-o", "--output", type=Path, required=True, help="its ending sets the format"
    )
    batch.add_argument("--encoding", help="of a CSV that is not Unicode, such as cp1250")
    batch.add_argument("--decimal", choices=["point", "comma"], help="if the file leaves it open")
    batch.add_argument("--sheet", help="the workbook's sheet with the duties")

    keys = commands.add_parser("keys", help="make, list and revoke API keys")
    actions = keys.add_subparsers(dest="action", required=True)
    new = actions.add_parser("new", help="print a new key, once")
    new.add_argument("name")
    new.add_argument("--quota", type=int, help="requests in a window (default: 100000)")
    new.add_argument("--window", type=int, help="the window in seconds (default: 3600)")
    actions.add_parser("list", help="list the keys")
    actions.add_parser("revoke", help="stop a key from working").add_argument("name")
    for action in actions.choices.values():
        action.add_argument("--file", help="default: $DRIVEFIT_API_KEYS_FILE or drivefit-keys.json")

    catalogue = commands.add_parser("catalogue", help="work with your own catalogue data")
    check = catalogue.add_subparsers(required=True).add_parser("check", help="list its faults")
    check.add_argument("directory", type=Path)

    contracts = commands.add_parser("contracts", help="write each service's OpenAPI document")
    contracts.add_argument("directory", type=Path)
    contracts.add_argument(
        "--release", action="store_true", help="if nothing breaks, move directory/released forward"
    )
    return parser


def main() -> int:
    arguments = _parser().parse_args()
    try:
        status: int = import_module(f"drivefit.commands.{arguments.command}").run(arguments)
    except ProblemError as error:
        faults = [f"{each.pointer}: {each.detail}" for each in error.problem.errors]
        print("\n".join(faults) or error.problem.detail, file=sys.stderr)
        return BAD_INPUT
    except StartError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
    return status
