"""Each product as it is served, in brief and in full."""

from typing import Any, get_args, get_origin, get_type_hints

from drivefit_catalogue import rows
from drivefit_catalogue.catalogue import Catalogue
from drivefit_catalogue.offers import Offer
from drivefit_catalogue.ratings import sides, taken
from drivefit_catalogue.store import provenance
from drivefit_schemas.catalogue.products import BoreSpan, Product, ProductSide, ProductSummary

_PRODUCT_TYPES = {
    kind.__struct_config__.tag: (kind, get_type_hints(kind)) for kind in get_args(Product)
}


def product_summary(catalogue: Catalogue, offer: Offer) -> ProductSummary:
    series, store = offer.series, catalogue.store
    row = store.row(series.name, "ratings", offer.size)
    plain = [c for c in store.rows(series.name, "chambers", offer.size) if c.chamber == "none"]
    clutch, brake = (
        sides(ProductSide, series, row) if isinstance(row, rows.FrictionRow) else (None, None)
    )
    return ProductSummary(
        id=offer.id,
        series=series.name,
        size=offer.size,
        kind=series.kind,
        designation=offer.designation,
        max_speed_rpm=row and row.max_speed_rpm,
        mass_kg=plain[0].mass_kg if plain else row and row.mass_kg,
        clutch=clutch,
        brake=brake,
    )


def product_detail(catalogue: Catalogue, offer: Offer) -> Product:
    series, store = offer.series, catalogue.store
    kind, hints = _PRODUCT_TYPES[series.name]
    # A field that is named as a table holds that table's rows for this size.
    fields: dict[str, Any] = {}
    for name in hints.keys() & series.tables.keys():
        size = offer.size if "size" in series.tables[name].key else None
        fetch = store.rows if get_origin(hints[name]) is tuple else store.row
        fields[name] = fetch(series.name, name, size)
    if "options" in hints:
        spans = {name: span and BoreSpan(*span) for name, span in offer.spans.items()}
        fields["options"] = hints["options"](**offer.choices(), **spans)
    fields["order_codes"] = tuple(offer.codes)
    sources, flags = provenance(
        entry
        for entry in store.entries(series.name)
        if entry.cells.get("size") == offer.size
        or ("size" not in entry.cells and entry.table in hints)
    )
    detail: Product = taken(
        kind,
        store.row(series.name, "ratings", offer.size),
        store.row(series.name, "shaft_loads", offer.size) or rows.ShaftLoads(size=offer.size),
        product_summary(catalogue, offer),
        **fields,
        sources=sources,
        flags=flags,
        catalogue_version=catalogue.version,
    )
    return detail
