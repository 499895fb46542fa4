"""The ways in which each product is made, from the tables."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, get_args

from drivefit_catalogue import rows
from drivefit_catalogue.layout import BOARD, SERIES, Series
from drivefit_catalogue.store import Store
from drivefit_schemas.catalogue.options import NffVersion, OptionValue
from drivefit_schemas.ratings import Rectifier

Chosen = dict[str, Any]
# Options that depend on one another, as the list of their valid combinations.
Group = list[Chosen]
# The least and the greatest bore, or None where the catalogue prints no limits.
Span = tuple[float, float] | None

# What the catalogues say to name only if it is wanted.
DEFAULTS: dict[str, OptionValue] = {
    "feet": False,
    "vertical": False,
    "chamber": "none",
    "brake": "none",
    "switching_pin": False,
}
PILOTS = {"input_bore_mm": "input_pilot_bore", "output_bore_mm": "output_pilot_bore"}


@dataclass(frozen=True, eq=False)
class Offer:
    series: Series
    size: int
    groups: list[Group] = field(default_factory=list)
    spans: dict[str, Span] = field(default_factory=dict)
    # Each order code, and the options that it stands for.
    codes: dict[str, Chosen] = field(default_factory=dict)

    @property
    def id(self) -> str:
        return self.series.product_id(self.size)

    @property
    def designation(self) -> str:
        return self.series.designation(self.size)

    def option_names(self) -> list[str]:
        return [name for group in self.groups for name in group[0]] + list(self.spans)

    def takes_bore(self, bore_mm: float) -> bool:
        """Whether any side is made with this shaft or bore, or can be bored out to it."""
        listed = any(
            meeting_demand(group, name, bore_mm)
            for group in self.groups
            for name in ("bore_mm", *PILOTS)
            if name in group[0]
        )
        return listed or any(span and span[0] <= bore_mm <= span[1] for span in self.spans.values())

    def choices(self) -> dict[str, tuple[OptionValue, ...]]:
        return {name: values_of(group, name) for group in self.groups for name in group[0]}


def values_of(group: Group, name: str) -> tuple[OptionValue, ...]:
    return tuple(dict.fromkeys(each[name] for each in group if each[name] is not None))


def meeting_demand(group: Group, name: str, value: Any) -> Group:
    """A pilot bore meets a demand for any bore up to the largest that is listed."""
    boreable = name in PILOTS and value <= max(values_of(group, name))
    return [each for each in group if each[name] == value or (boreable and each[PILOTS[name]])]


def build_offers(store: Store) -> Iterator[Offer]:
    for series in SERIES.values():
        for size in sorted(row.size for row in store.rows(series.name, "ratings")):
            build = _nff if series.name == "NFF" else _BUILDERS[series.kind]
            yield build(store, series, size)
    yield Offer(SERIES[BOARD], 1)


def _either(name: str, *values: object) -> Group:
    return [{name: value} for value in values]


def _code(template: str, size: int) -> str:
    return template.replace("###", f"{size:03}")


def _nff(store: Store, series: Series, size: int) -> Offer:
    frames: tuple[rows.Frame, ...] = store.rows(series.name, "frames", size)
    mountings = [
        {
            "motor_frame": frame.motor_frame,
            "bore_mm": frame.bore_mm,
            "output_flange": output,
            "input_flange": input_,
        }
        for frame in sorted(frames, key=lambda frame: frame.motor_frame)
        for output, input_ in product((*frame.flanges, "U"), repeat=2)
        if frame.without_flange or (output, input_) != ("U", "U")
    ]
    versions = _either("version", *get_args(NffVersion))
    return Offer(series, size, [mountings, versions, _either("feet", False, True)])


def _gff(store: Store, series: Series, size: int) -> Offer:
    bores_mm = {each.shaft: each.bore_mm for each in store.rows(series.name, "shafts", size)}
    codes = {
        _code(each.code, size): {"version": each.version, "bore_mm": bores_mm[each.shaft]}
        for each in store.rows(series.name, "order_codes")
        if each.shaft in bores_mm
    }
    return Offer(series, size, [list(codes.values())], codes=codes)


def _clutch(store: Store, series: Series, size: int) -> Offer:
    versions = store.rows(series.name, "order_codes")
    several = len(versions) > 1
    codes = {_code(v.code, size): {"version": v.version} if several else {} for v in versions}
    bores = store.row(series.name, "bores", size)
    spans = {"bore_mm": bores and (bores.min_bore_mm, bores.max_bore_mm)}
    if series.name == "EMSG":
        spans["coupling_bore_mm"] = bores and (
            bores.min_coupling_bore_mm,
            bores.max_coupling_bore_mm,
        )
    return Offer(series, size, [list(codes.values())] if several else [], spans, codes)


def _brake(store: Store, series: Series, size: int) -> Offer:
    rectifiers = _either("rectifier", *get_args(Rectifier))
    return Offer(series, size, [_either("motor_frame", size), rectifiers])


def _coupling(store: Store, series: Series, size: int) -> Offer:
    chambers = [each.chamber for each in store.rows(series.name, "chambers", size)]
    groups = [_either("chamber", *chambers)]
    if series.name == "KSD":
        groups = [[{"vertical": False, "chamber": chamber} for chamber in chambers]]
        groups[0].append({"vertical": True, "chamber": "none"})
    for side in ("input", "output"):
        if bores := store.row(series.name, f"{side}_bores", size):
            groups.append(_side(side, bores))
    if "brakes" in series.tables:
        brakes = [each.brake for each in store.rows(series.name, "brakes", size)]
        groups.append(_either("brake", "none", *brakes))
    return Offer(series, size, [*groups, _either("switching_pin", False, True)])


def _side(side: str, bores: rows.BoreList) -> Group:
    made: list[float | None] = [*bores.bores_mm, *[None] * bores.pilot_bore]
    return [{f"{side}_pilot_bore": bore is None, f"{side}_bore_mm": bore} for bore in made]


_BUILDERS = {
    "clutch_brake": _gff,
    "clutch": _clutch,
    "brake": _brake,
    "fluid_coupling": _coupling,
}
