"""Load the shipped data files, and an operator's over them."""

from collections.abc import Iterator
from pathlib import Path

from drivefit_catalogue.catalogue import Catalogue
from drivefit_catalogue.consistency import contradictions
from drivefit_catalogue.files import data_files, read_toml
from drivefit_catalogue.sheets import Sheet, read_sheets
from drivefit_catalogue.store import Store
from drivefit_chassis.service import StartError

SHIPPED = Path(__file__).parent / "data"


def load_catalogue(directory: Path | None = None) -> Catalogue:
    store, faults = _read(directory)
    if faults:
        raise StartError("\n  ".join(["The catalogue data has faults:", *faults]))
    return Catalogue(store)


def find_faults(directory: Path | None) -> list[str]:
    """List all that keeps the data from loading, each fault with its file, entry and field."""
    return _read(directory)[1]


def _read(directory: Path | None) -> tuple[Store, list[str]]:
    faults: list[str] = []
    sheets = list(_sheets(SHIPPED, False, faults))
    if directory is not None:
        sheets += _sheets(directory, True, faults)
    store = Store(sheets, faults)
    # A row that was left out for a fault would make those that depend on it look wrong too.
    return store, list(dict.fromkeys(faults or contradictions(store)))


def _sheets(directory: Path, operator: bool, faults: list[str]) -> Iterator[Sheet]:
    for path in data_files(directory, faults):
        if (document := read_toml(path, faults)) is not None:
            yield from read_sheets(document, path, operator, faults)
