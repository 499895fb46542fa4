"""The series that an operator's files add, each by giving its `kind`."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from drivefit_catalogue.layout import ADDED_TABLES, SERIES, Series, layout_of
from drivefit_catalogue.sheets import DECLARING_FIELDS, converted
from drivefit_schemas.catalogue.options import ADDED
from drivefit_schemas.names import name_key
from drivefit_wording.messages import say

# A name is part of ids, paths and headers.
_NAME = re.compile(r"(?=.{2,16}\Z)[A-Z][A-Z0-9]*(-[A-Z][A-Z0-9]*)*")


class _Declaration(Struct, kw_only=True):
    series: str
    kind: Literal["clutch", "clutch_brake", "brake", "fluid_coupling"]
    size_digits: Annotated[int, Meta(ge=1, le=3)] = 1


def declared_series(
    documents: Mapping[Path, dict[str, Any]], faults: list[str]
) -> tuple[dict[str, Series], dict[str, Path]]:
    """Return every series, the shipped ones first, and the file that declares each added one."""
    added: dict[str, Series] = {}
    paths: dict[str, Path] = {}
    taken = {name_key(name): "Drivefit" for name in (*layout_of(SERIES), ADDED)}
    for path, document in documents.items():
        if not document.keys() & DECLARING_FIELDS:
            continue
        given = {name: document[name] for name in ("series", *DECLARING_FIELDS) if name in document}
        found: list[str] = []
        declared = converted(given, _Declaration, "", found)
        faults.extend(f"{path}: {fault.removeprefix(', ')}" for fault in found)
        if not declared:
            continue
        name = declared.series.upper()
        if not _NAME.fullmatch(name):
            detail = say(
                "A new series' name has 2 to 16 letters, digits and hyphens, with a letter first "
                "and after each hyphen."
            )
            faults.append(f"{path}: field series: {detail}")
        elif owner := taken.get(name_key(name)):
            detail = say(
                "{owner} already has the name {name}. Only the file that adds a series gives its "
                "`kind`.",
                owner=owner,
                name=name,
            )
            faults.append(f"{path}: field kind: {detail}")
        else:
            taken[name_key(name)], paths[name] = str(path), path
            tables = ADDED_TABLES[declared.kind]
            added[name] = Series(name, declared.kind, declared.size_digits, tables, added=True)
    return SERIES | dict(sorted(added.items())), paths
