"""Each series as it is served, and the tables that belong to none."""

from typing import Any

from drivefit_catalogue.catalogue import Catalogue
from drivefit_catalogue.layout import GENERAL, SERIES, TABLES, Series
from drivefit_catalogue.offers import DEFAULTS, Offer
from drivefit_catalogue.ratings import taken
from drivefit_catalogue.store import Store, provenance
from drivefit_schemas.catalogue.options import DESCRIPTIONS
from drivefit_schemas.catalogue.series import (
    BoreKeyway,
    GeneralTables,
    SeriesDetail,
    SeriesList,
    SeriesOption,
    SeriesSummary,
)
from drivefit_schemas.problems import invalid


def series_list(catalogue: Catalogue) -> SeriesList:
    summaries = [_summary(catalogue, series) for series in SERIES.values()]
    return SeriesList(
        items=tuple(each for each in summaries if each.kind != "accessory"),
        accessories=tuple(each for each in summaries if each.kind == "accessory"),
        not_carried=catalogue.store.rows(GENERAL, "not_carried"),
        catalogue_version=catalogue.version,
    )


def series_detail(catalogue: Catalogue, series: Series) -> SeriesDetail:
    store = catalogue.store
    entries = store.entries(series.name)
    rules = store.entries(GENERAL, "coupling_rules") if series.kind == "fluid_coupling" else []
    sources, flags = provenance(entries + rules)
    return taken(
        SeriesDetail,
        store.row(series.name, "about"),
        _summary(catalogue, series),
        options=_options(catalogue.offers_of(series)),
        supply=store.row(series.name, "supply"),
        terminals=store.row(series.name, "terminals"),
        coupling_rules=rules[0].row if rules else None,
        parts=tuple(sorted(store.rows(series.name, "parts"), key=lambda part: part.number)),
        upkeep=store.rows(series.name, "upkeep"),
        fault_finding=store.rows(series.name, "fault_finding"),
        lost=store.rows(series.name, "lost"),
        sources=sources,
        flags=flags,
        catalogue_version=catalogue.version,
    )


def general_tables(catalogue: Catalogue) -> GeneralTables:
    store = catalogue.store
    sources, flags = provenance(store.entries(GENERAL))
    tables = {name: _general_table(store, name) for name in TABLES[GENERAL]}
    return GeneralTables(
        **tables, sources=sources, flags=flags, catalogue_version=catalogue.version
    )


def bore_keyway(catalogue: Catalogue, bore_mm: float) -> BoreKeyway:
    entries = catalogue.store.entries(GENERAL, "keyways")
    if not (keyway := catalogue.keyway(bore_mm)):
        least_mm = min(entry.row.over_mm for entry in entries)
        most_mm = max(entry.row.up_to_mm for entry in entries)
        raise invalid(
            "/bore_mm", f"The table covers bores above {least_mm:g} and up to {most_mm:g} mm."
        )
    sources, _ = provenance(entry for entry in entries if entry.row is keyway)
    return taken(
        BoreKeyway, keyway, bore_mm=bore_mm, sources=sources, catalogue_version=catalogue.version
    )


def _general_table(store: Store, name: str) -> Any:
    return store.rows(GENERAL, name) if TABLES[GENERAL][name].key else store.row(GENERAL, name)


def _summary(catalogue: Catalogue, series: Series) -> SeriesSummary:
    return taken(
        SeriesSummary,
        catalogue.store.row(series.name, "about"),
        series=series.name,
        kind=series.kind,
        products=tuple(offer.id for offer in catalogue.offers_of(series)),
    )


def _options(offers: list[Offer]) -> dict[str, SeriesOption]:
    options = {}
    for name in offers[0].option_names():
        values = list(dict.fromkeys(v for offer in offers for v in offer.choices().get(name, ())))
        if not any(isinstance(value, str) for value in values):
            values.sort(key=float)
        options[name] = SeriesOption(DESCRIPTIONS[name], tuple(values), DEFAULTS.get(name))
    return options
