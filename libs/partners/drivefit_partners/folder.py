"""The partners folder, which may change at any time."""

from collections.abc import Collection
from pathlib import Path

from drivefit_partners.files import Stamp, stamp_of
from drivefit_partners.reading import Reading, about
from drivefit_schemas.partners import Partner
from drivefit_wording.messages import say


class Folder:
    """A partner whose files go wrong stays as it was last read, and does not hold up the others.

    `carried` names the catalogue's series. Where it is not known, series are taken on trust.
    """

    def __init__(self, path: Path, carried: Collection[str] | None = None) -> None:
        self.partners: dict[str, Partner] = {}
        self.origins: frozenset[str] = frozenset()
        self.faults: list[str] = []
        self.readings: dict[str, Reading] = {}
        self._path = path
        self._last_seen = self._last_read = self._stamps()
        self.read(carried)

    def has_changed(self) -> bool:
        """True once two looks in a row agree, so that a file still being copied is not read."""
        before, self._last_seen = self._last_seen, self._stamps()
        return before == self._last_seen != self._last_read

    def read(self, carried: Collection[str] | None) -> None:
        self._last_read = self._stamps()
        try:
            paths = [path for path in self._entries() if path.suffix.lower() == ".toml"]
        except OSError as error:
            fault = say("Cannot be read as a folder: {reason}.", reason=error.strerror)
            self.faults = [f"{self._path}: {fault}"]
            return
        self.readings = {path.stem: self._reading(path) for path in paths}
        partners, faults = {}, []
        for name, reading in self.readings.items():
            partner, its_faults = reading.outcome(carried)
            faults += its_faults
            if partner := partner or self.partners.get(name):
                partners[name] = partner
        self.partners, self.faults = partners, faults
        self.origins = frozenset(origin for each in partners.values() for origin in each.origins)

    def warnings(self) -> list[str]:
        """What may be a slip in a table of articles, though it can be read."""
        tables = [(each.table_path, each.table) for each in self.readings.values() if each.table]
        return [line for path, table in tables for line in about(path, table.warnings)]

    def _reading(self, path: Path) -> Reading:
        last = self.readings.get(path.stem)
        return (
            last if last and last.is_current() else Reading(path, last.good_table if last else None)
        )

    def _entries(self) -> list[Path]:
        # A Kubernetes mount keeps its files in hidden folders, and links to each from the top.
        return sorted(path for path in self._path.iterdir() if not path.name.startswith("."))

    def _stamps(self) -> dict[Path, Stamp] | None:
        try:
            return {path: stamp_of(path) for path in self._entries()}
        except OSError:
            return None
