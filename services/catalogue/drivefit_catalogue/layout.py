"""Which series there are, and which tables the data files may hold for each."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from drivefit_catalogue import rows
from drivefit_schemas.catalogue import tables

Kind = Literal["clutch", "clutch_brake", "brake", "fluid_coupling", "accessory"]

GENERAL = "general"
BOARD = "ACS"


@dataclass(frozen=True)
class Table:
    row: type[tables.Row]
    # The columns that tell rows apart. A table with none is one set of named figures.
    key: tuple[str, ...] = ("size",)
    # Whether every size of the series must have a row.
    required: bool = False


@dataclass(frozen=True)
class Series:
    name: str
    kind: Kind
    # A size is printed with this many digits: 07, 060, 8.
    digits: int
    tables: Mapping[str, Table]

    def product_id(self, size: int) -> str:
        return f"{self.name.lower()}-{size:0{self.digits}}"

    def designation(self, size: int) -> str:
        return f"{'DC-S' if self.name == 'DCS' else self.name} {size:0{self.digits}}"


_TEXTS = {
    "about": Table(tables.About, ()),
    "upkeep": Table(tables.UpkeepEntry, ("topic",)),
    "fault_finding": Table(tables.FaultEntry, ("symptom",)),
    "parts": Table(tables.SparePart, ("number",)),
    "lost": Table(tables.LostFigure, ("subject",)),
}
_FRICTION = _TEXTS | {
    "supply": Table(tables.Supply, ()),
    "terminals": Table(tables.Terminals, ()),
    "shaft_loads": Table(rows.ShaftLoads),
}
_CLUTCH = _FRICTION | {
    "ratings": Table(rows.FrictionRow),
    "bores": Table(rows.BoreRange),
    "order_codes": Table(rows.ClutchCode, ("version",)),
}
_ME_CLUTCH = _CLUTCH | {
    "ratings": Table(rows.MeRow),
    "order_codes": Table(rows.MeCode, ("version",)),
}
_COUPLING = _TEXTS | {
    "ratings": Table(rows.CouplingRow),
    "chambers": Table(tables.ChamberFill, ("size", "chamber"), required=True),
    "input_bores": Table(rows.BoreList, required=True),
    "power_limits": Table(tables.PowerLimit, ("size", "speed_rpm")),
    "dissipation_factors": Table(tables.DissipationFactor, ("size", "speed_rpm")),
}
_IN_LINE_COUPLING = _COUPLING | {"output_bores": Table(rows.BoreList, required=True)}

_NFF = _FRICTION | {
    "ratings": Table(rows.NffRow),
    "frames": Table(rows.Frame, ("size", "motor_frame"), required=True),
}
_GFF = _FRICTION | {
    "ratings": Table(rows.GffRow),
    "shafts": Table(rows.GffShaft, ("size", "shaft"), required=True),
    "order_codes": Table(rows.GffCode, ("version", "shaft")),
}
_EMS = _CLUTCH | {}
_ESAL = _ME_CLUTCH | {}
_EMSL = _ME_CLUTCH | {}
_EMSG = _CLUTCH | {
    "ratings": Table(rows.EmsgRow),
    "bores": Table(rows.EmsgBores),
}
_EMSR = _CLUTCH | {}
_DCS = _FRICTION | {"ratings": Table(rows.DcsRow)}
_KRG = _IN_LINE_COUPLING | {
    "brakes": Table(tables.CouplingBrake, ("size", "brake")),
}
_KCG = _IN_LINE_COUPLING | {}
_KSD = _COUPLING | {}
_ACS = _TEXTS | {
    "board": Table(tables.BoardFeatures, ()),
    "supplies": Table(tables.BoardMains, ("supply_vac",)),
}

SERIES = {
    series.name: series
    for series in (
        Series("NFF", "clutch_brake", 2, _NFF),
        Series("GFF", "clutch_brake", 3, _GFF),
        Series("EMS", "clutch", 3, _EMS),
        Series("ESAL", "clutch", 3, _ESAL),
        Series("EMSL", "clutch", 3, _EMSL),
        Series("EMSG", "clutch", 3, _EMSG),
        Series("EMSR", "clutch", 3, _EMSR),
        Series("DCS", "brake", 1, _DCS),
        Series("KRG", "fluid_coupling", 1, _KRG),
        Series("KCG", "fluid_coupling", 1, _KCG),
        Series("KSD", "fluid_coupling", 1, _KSD),
        Series(BOARD, "accessory", 2, _ACS),
    )
}

# The tables that a file may hold, by what its `series` says.
TABLES: dict[str, Mapping[str, Table]] = {name: each.tables for name, each in SERIES.items()} | {
    GENERAL: {
        "service_factors": Table(rows.ServiceFactor, ("driver", "from_starts_per_hour")),
        "speed_factors": Table(rows.SpeedFactorRow, ("speed_rpm",)),
        "brake_response": Table(rows.BrakeResponse, ()),
        "coupling_rules": Table(tables.CouplingLimits, ()),
        "keyways": Table(tables.Keyway, ("over_mm",)),
        "multi_disc_oils": Table(tables.MultiDiscOil, ("brand",)),
        "not_carried": Table(tables.NotCarried, ("series",)),
    }
}
