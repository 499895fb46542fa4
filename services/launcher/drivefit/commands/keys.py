"""`drivefit keys`: make, list and revoke API keys."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from drivefit_chassis.service import StartError
from drivefit_gateway.access import keyfile

_VARIABLE = "DRIVEFIT_API_KEYS_FILE"
_DEFAULT_FILE = "drivefit-keys.json"


def run(arguments: Namespace) -> int:
    path = Path(arguments.file or os.environ.get(_VARIABLE) or _DEFAULT_FILE)
    try:
        if arguments.action == "new":
            quota = keyfile.DEFAULT_QUOTA if arguments.quota is None else arguments.quota
            window_s = keyfile.DEFAULT_WINDOW_S if arguments.window is None else arguments.window
            # The key alone goes to standard output, so that a script can take it.
            print(keyfile.add_key(path, arguments.name, quota, window_s))
            print(
                f"This key is not shown again. Set {_VARIABLE} to {path}, which has its hash.",
                file=sys.stderr,
            )
        elif arguments.action == "revoke":
            keyfile.revoke_key(path, arguments.name)
            print(f"Revoked {arguments.name}.")
        else:
            _list(keyfile.read_keys(path))
    except keyfile.KeyFileError as error:
        raise StartError(str(error)) from None
    return 0


def _list(keys: list[keyfile.KeyRecord]) -> None:
    rows = [("NAME", "QUOTA", "WINDOW_S", "CREATED", "REVOKED")]
    rows += [
        (key.name, str(key.quota), str(key.window_s), key.created or "-", key.revoked or "-")
        for key in keys
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
