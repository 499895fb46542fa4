"""A product and its options, to what is ordered."""

from collections.abc import Iterator
from typing import get_args, get_type_hints

from drivefit_catalogue.catalogue import Catalogue
from drivefit_catalogue.choosing import choose, spelt
from drivefit_catalogue.designations import designation, order_code, order_text
from drivefit_catalogue.offers import Chosen, Offer
from drivefit_schemas.catalogue.options import Configuration, SeriesConfiguration
from drivefit_schemas.checks import Note

_ANSWER_TYPES = {
    kind.__struct_config__.tag: (kind, get_type_hints(kind)["options"])
    for kind in get_args(SeriesConfiguration)
}
_FLANGES = {"B5": "a B5 flange", "B14": "a B14 flange", "U": "no flange"}


def configure(catalogue: Catalogue, offer: Offer, options: Chosen, fit: Chosen) -> Configuration:
    choice = choose(offer, options, fit)
    answer_type, options_type = _ANSWER_TYPES[offer.series.name]
    answer: Configuration = answer_type(
        product=offer.id,
        designation=designation(offer, choice.options),
        order_code=order_code(offer, choice.options),
        order_text=order_text(offer, choice.options),
        options=options_type(**choice.options),
        open_options=choice.open_options,
        notes=tuple(_notes(catalogue, offer, choice.options, fit)),
        catalogue_version=catalogue.version,
    )
    return answer


def _notes(catalogue: Catalogue, offer: Offer, options: Chosen, fit: Chosen) -> Iterator[Note]:
    if offer.series.name == "NFF":
        yield from _flange_notes(options)
    elif offer.series.kind == "clutch":
        yield from _bore_notes(catalogue, offer, options)
    elif offer.series.kind in ("brake", "fluid_coupling"):
        yield Note(
            "descriptive_designation",
            "The maker's ordering key is lost, so this designation only describes the product "
            "and there is no order code.",
        )
    if offer.series.kind == "fluid_coupling":
        yield from _coupling_notes(offer, options, fit)


def _flange_notes(options: Chosen) -> Iterator[Note]:
    flanges = {side: options[f"{side}_flange"] for side in ("output", "input")}
    if sides := [f"the {side} has {_FLANGES[each]}" for side, each in flanges.items() if each]:
        yield Note(
            "flange_order",
            f"Here {' and '.join(sides)}. That the output's flange is written first is inferred "
            "from the catalogue's legend, as its drawing is lost: name both sides on the order.",
        )
    if set(flanges.values()) == {"U"} and not options["feet"]:
        yield Note("no_mounting", "This unit has neither feet nor a flange to be fixed by.")


def _bore_notes(catalogue: Catalogue, offer: Offer, options: Chosen) -> Iterator[Note]:
    for name, span in offer.spans.items():
        if (bore_mm := options[name]) is None:
            continue
        bore = f"{spelt(bore_mm)} mm {name.removesuffix('_mm').replace('_', ' ')}"
        if span is None:
            yield Note(
                "bore_unverified",
                f"{offer.designation} has no printed bore range: ask the maker about the {bore}.",
            )
        keyway = catalogue.keyway(bore_mm)
        key = (
            f"It takes a key of {keyway.width_mm:g} × {keyway.height_mm:g} mm (DIN 6885/2) unless "
            "you ask for another."
            if keyway
            else "The keyway table does not cover it, so state the keyway too."
        )
        yield Note("state_bore", f"The order code does not carry the {bore}: state it. {key}")


def _coupling_notes(offer: Offer, options: Chosen, fit: Chosen) -> Iterator[Note]:
    for side in ("input", "output"):
        if options.get(f"{side}_pilot_bore"):
            wanted = fit.get(f"{side}_bore_mm")
            size = f"{spelt(wanted)} mm" if wanted else "size"
            yield Note(
                "pilot_bore", f"The {side} comes pilot-bored: finish it to {size} before fitting."
            )
    missing = "oil or a pulley" if offer.series.name == "KSD" else "oil"
    yield Note("not_supplied", f"The coupling comes without {missing}.")
