"""`drivefit catalogue check`: find the faults in an operator's data files."""

import sys
from argparse import Namespace

from drivefit_catalogue.loading import find_faults, load_catalogue


def run(arguments: Namespace) -> int:
    if faults := find_faults(arguments.directory):
        print("\n".join(faults), file=sys.stderr)
        return 1
    version = load_catalogue(arguments.directory).ratings.catalogue_version
    print(f"No faults. With these files the catalogue's version is {version}.")
    return 0
