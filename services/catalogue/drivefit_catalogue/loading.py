"""Load the shipped data files, and an operator's over them."""

from collections.abc import Iterator
from pathlib import Path

from drivefit_catalogue.files import data_files, read_toml
from drivefit_catalogue.layout import GENERAL
from drivefit_catalogue.offers import build_offers
from drivefit_catalogue.ratings import build_ratings
from drivefit_catalogue.sheets import Sheet, read_sheets
from drivefit_catalogue.store import Store
from drivefit_chassis.service import StartError
from drivefit_schemas.catalogue.tables import Keyway
from drivefit_schemas.names import name_key

SHIPPED = Path(__file__).parent / "data"


class Catalogue:
    """One whole version of the data."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.ratings = build_ratings(store)
        # By `name_key` of the id, series by series and in rising size.
        self.offers = {name_key(offer.id): offer for offer in build_offers(store)}

    def keyway(self, bore_mm: float) -> Keyway | None:
        keyways = self.store.rows(GENERAL, "keyways")
        return next((each for each in keyways if each.over_mm < bore_mm <= each.up_to_mm), None)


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
    return store, list(dict.fromkeys(faults))


def _sheets(directory: Path, operator: bool, faults: list[str]) -> Iterator[Sheet]:
    for path in data_files(directory, faults):
        if (document := read_toml(path, faults)) is not None:
            yield from read_sheets(document, path, operator, faults)
