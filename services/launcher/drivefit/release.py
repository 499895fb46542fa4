"""Which software this is."""

import hashlib
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

VERSION = version("drivefit")
_CALCULATING = ("schemas", "mechanics", "sizing", "thermal", "timing")


def source_digest() -> str:
    """Changes with any formula, so that a build whose version was not raised shares no answers."""
    digest = hashlib.sha256()
    for package in _CALCULATING:
        spec = find_spec(f"drivefit_{package}")
        for folder in (spec and spec.submodule_search_locations) or ():
            for path in sorted(Path(folder).rglob("*.py")):
                digest.update(path.read_bytes())
    return digest.hexdigest()[:8]
