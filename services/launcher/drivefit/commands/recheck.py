"""`drivefit recheck`: does a stored selection still hold?"""

import asyncio
import sys
from argparse import ArgumentParser, Namespace

import msgspec

from drivefit.inputs import add_partner, quoting, read_input
from drivefit.local import local_upstreams
from drivefit.orders import print_recheck
from drivefit_gateway.selecting.recheck import recheck
from drivefit_schemas.partners import Partner
from drivefit_schemas.reading.decoding import decode_json
from drivefit_schemas.recheck import Recheck, StoredSelection

DOES_NOT_HOLD = 1


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", help="a selection as it was answered; - for standard input")
    parser.add_argument("--json", action="store_true", help="print the API's JSON")
    add_partner(parser)


def run(arguments: Namespace) -> int:
    with quoting(arguments) as partner:
        stored = decode_json(read_input(arguments.file), StoredSelection)
        answer = asyncio.run(_recheck(stored, partner))
        if arguments.json:
            sys.stdout.buffer.write(msgspec.json.encode(answer) + b"\n")
        else:
            print_recheck(answer)
    return 0 if answer.holds else DOES_NOT_HOLD


async def _recheck(stored: StoredSelection, partner: Partner | None) -> Recheck:
    async with local_upstreams() as upstreams:
        return await recheck(stored, upstreams, partner=partner)
