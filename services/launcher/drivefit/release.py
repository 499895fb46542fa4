"""Which software this is."""

import hashlib
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

VERSION = version("drivefit")
# All that shapes an answer: formulas, estimates, the selection rule, prices, and the words.
ANSWERING_PACKAGES = (
    "drivefit_catalogue",
    "drivefit_gateway.selecting",
    "drivefit_mechanics",
    "drivefit_partners",
    "drivefit_schemas",
    "drivefit_sizing",
    "drivefit_thermal",
    "drivefit_timing",
    "drivefit_wording",
)
_SOURCE_SUFFIXES = (".py", ".po", ".toml")


def source_digest() -> str:
    """Changes with any formula, so that a build whose version was not raised shares no answers."""
    digest = hashlib.sha256()
    for package in ANSWERING_PACKAGES:
        spec = find_spec(package)
        for folder in (spec and spec.submodule_search_locations) or ():
            for path in sorted(Path(folder).rglob("*")):
                if path.suffix in _SOURCE_SUFFIXES:
                    digest.update(path.read_bytes())
    return digest.hexdigest()[:8]
