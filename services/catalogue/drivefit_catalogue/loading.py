"""Load the shipped data files, and an operator's over them."""

from pathlib import Path
from typing import Any

from drivefit_catalogue.added_faults import added_contradictions, missing_tables
from drivefit_catalogue.catalogue import Catalogue
from drivefit_catalogue.consistency import contradictions
from drivefit_catalogue.declaring import declared_series
from drivefit_catalogue.files import SHIPPED, data_files, read_toml
from drivefit_catalogue.layout import layout_of
from drivefit_catalogue.sheets import read_sheets
from drivefit_catalogue.store import Store
from drivefit_chassis.service import StartError
from drivefit_wording.messages import say

__all__ = ["SHIPPED", "find_faults", "load_catalogue"]


def load_catalogue(directory: Path | None = None) -> Catalogue:
    store, faults = _read(directory)
    if faults:
        raise StartError("\n  ".join([say("The catalogue data has faults:"), *faults]))
    return Catalogue(store)


def find_faults(directory: Path | None) -> list[str]:
    """List all that keeps the data from loading, each fault with its file, entry and field."""
    return _read(directory)[1]


def _read(directory: Path | None) -> tuple[Store, list[str]]:
    faults: list[str] = []
    shipped = _documents(SHIPPED, faults)
    own = {} if directory is None else _documents(directory, faults)
    series, declared_in = declared_series(own, faults)
    layout = layout_of(series)
    sheets = [
        sheet
        for documents in (shipped, own)
        for path, document in documents.items()
        for sheet in read_sheets(document, path, layout, faults, operator=documents is own)
    ]
    store = Store(series, sheets, faults)
    # A row that was left out for a fault would make those that depend on it look wrong too.
    faults = (
        faults
        or list(missing_tables(store, declared_in))
        or [*contradictions(store), *added_contradictions(store)]
    )
    return store, list(dict.fromkeys(faults))


def _documents(directory: Path, faults: list[str]) -> dict[Path, dict[str, Any]]:
    read = ((path, read_toml(path, faults)) for path in data_files(directory, faults))
    return {path: document for path, document in read if document is not None}
