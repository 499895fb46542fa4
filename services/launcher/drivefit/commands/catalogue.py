"""`drivefit catalogue check`: find the faults in an operator's data files."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from drivefit_catalogue.loading import find_faults, load_catalogue
from drivefit_wording.messages import say


def add_arguments(parser: ArgumentParser) -> None:
    check = parser.add_subparsers(required=True).add_parser("check", help="list its faults")
    check.add_argument("directory", type=Path)


def run(arguments: Namespace) -> int:
    if faults := find_faults(arguments.directory):
        print("\n".join(faults), file=sys.stderr)
        return 1
    catalogue = load_catalogue(arguments.directory)
    for warning in catalogue.warnings:
        print(say("Warning: {text}", text=warning), file=sys.stderr)
    done = say(
        "No faults. With these files the catalogue's version is {version}.",
        version=catalogue.version,
    )
    print(done)
    return 0
