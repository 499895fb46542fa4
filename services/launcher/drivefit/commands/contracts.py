"""`drivefit contracts`: write each service's OpenAPI document, and keep the released ones."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any, get_args

from drivefit.compatibility import breaks
from drivefit.release import VERSION
from drivefit.wiring import Wiring
from drivefit_chassis.openapi import contract
from drivefit_chassis.runtime import Runtime
from drivefit_chassis.service import StartError
from drivefit_chassis.settings import Settings
from drivefit_schemas.routes import ServiceName


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directory", type=Path)
    parser.add_argument(
        "--release", action="store_true", help="if nothing breaks, move directory/released forward"
    )


def run(arguments: Namespace) -> int:
    wiring = Wiring(Runtime(Settings(), VERSION, "contracts"), embedded=True)
    documents = {
        f"{name}.json": contract(name, wiring.service(name).handlers, VERSION)
        for name in get_args(ServiceName)
    }
    released = arguments.directory / "released"
    _write(documents, arguments.directory)
    faults = [
        f"{name}: {fault}"
        for name, document in documents.items()
        if (released / name).exists()
        for fault in breaks(_read(released / name), document)
    ]
    if faults:
        heading = f"These changes break the contracts in {released}, which are left as they were:"
        print(heading, *faults, sep="\n", file=sys.stderr)
        return 1
    if arguments.release:
        _write(documents, released)
    return 0


def _read(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError) as error:
        raise StartError(f"{path} cannot be read: {error}.") from None


def _write(documents: dict[str, Any], directory: Path) -> None:
    try:
        directory.mkdir(parents=True, exist_ok=True)
        for name, document in documents.items():
            text = json.dumps(document, indent=2, ensure_ascii=False)
            (directory / name).write_bytes(f"{text}\n".encode())
    except OSError as error:
        raise StartError(f"{error.filename} cannot be written: {error.strerror}.") from None
    print(f"Wrote {len(documents)} contracts to {directory}.")
