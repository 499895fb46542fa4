"""Each product as it is served, in brief and in full."""

from typing import Any, get_args, get_origin, get_type_hints

from drivefit_catalogue import rows
from drivefit_catalogue.catalogue import Catalogue
from drivefit_catalogue.offers import BORES, Offer, values_of
from drivefit_catalogue.ratings import sides, taken
from drivefit_catalogue.store import provenance
from drivefit_schemas.catalogue.options import ADDED
from drivefit_schemas.catalogue.products import BoreSpan, Product, ProductSide, ProductSummary
from drivefit_schemas.ratings import Surroundings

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
    rating, span = offer.rating, offer.spans.get("bore_mm")
    bores_mm = {
        bore_mm
        for group in offer.groups
        for name in group[0].keys() & BORES
        for bore_mm in values_of(group, name)
    }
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
        maker=store.row(series.name, "about").maker,
        retired=offer.retired,
        successor=catalogue.if_seen(rating.successor) if rating else None,
        outer_diameter_mm=rating.outer_diameter_mm if rating else None,
        bores_mm=tuple(sorted(bores_mm)),
        min_bore_mm=span[0] if span else None,
        max_bore_mm=span[1] if span else None,
        motor_frames=offer.choices().get("motor_frame", ()),
        protection=rating.surroundings.protection if rating else None,
    )


def product_detail(catalogue: Catalogue, offer: Offer) -> Product:
    series, store = offer.series, catalogue.store
    kind, hints = _PRODUCT_TYPES[ADDED if series.added else series.name]
    # A field that is named as a table holds that table's rows for this size.
    fields: dict[str, Any] = {}
    for name in hints.keys() & series.tables.keys():
        size = offer.size if "size" in series.tables[name].key else None
        fetch = store.rows if get_origin(hints[name]) is tuple else store.row
        fields[name] = fetch(series.name, name, size)
    if "options" in hints:
        spans = {name: span and BoreSpan(*span) for name, span in offer.spans.items()}
        fields["options"] = hints["options"](**offer.choices(), **spans)
    fields["series_name"] = series.name
    fields["surroundings"] = offer.rating.surroundings if offer.rating else Surroundings()
    if offer.mounts:
        fields["motor_mounts"] = tuple(offer.mounts.values())
    fields["order_codes"] = tuple(offer.codes)
    sources, flags = provenance(
        entry
        for entry in store.entries(series.name)
        if entry.cells.get("size") == offer.size
        or ("size" not in entry.cells and entry.table in {*hints, "design"})
    )
    figures = (
        store.row(series.name, "ratings", offer.size),
        store.row(series.name, "shaft_loads", offer.size),
        product_summary(catalogue, offer),
    )
    given = {name for each in figures if each for name in each.__struct_fields__}
    # What is not printed, and what an added series' kind does not have.
    blank = {
        name: () if get_origin(hints[name]) is tuple else None
        for name in kind.__struct_fields__
        if name not in given
    }
    fields |= {"sources": sources, "flags": flags, "catalogue_version": catalogue.version}
    detail: Product = taken(kind, *figures, **blank | fields)
    return detail
