"""Write a product and its chosen options as they are ordered. `parsing` reads them back.

They name a product, as its id does, so they are the same in every language.
"""

from drivefit_catalogue.choosing import spelt
from drivefit_catalogue.offers import Chosen, Offer


def designation(offer: Offer, options: Chosen) -> str:
    if offer.series.name == "NFF":
        return _nff(offer, options)
    if offer.series.kind == "fluid_coupling":
        return _coupling(offer, options)
    # Nothing is written for the standard one of the shipped versions.
    version = options.get("maker_version") or (options.get("version") or "").replace("standard", "")
    words = [offer.designation + (f"/{version}" if version else "")]
    if options.get("motor_frame") and len(offer.choices()["motor_frame"]) > 1:
        words.append(f"frame {options['motor_frame']}")
    if rectifier := options.get("rectifier"):
        words.append(f"{rectifier} rectifier")
    return ", ".join(words)


def order_code(offer: Offer, options: Chosen) -> str | None:
    return next((code for code, its in offer.codes.items() if its.items() <= options.items()), None)


def order_text(offer: Offer, options: Chosen) -> str:
    words = [designation(offer, options)]
    # An NFF's frame gives its shaft.
    if options.get("bore_mm") and not (offer.series.name == "NFF" and options["motor_frame"]):
        words.append(f"bore {spelt(options['bore_mm'])} mm")
    if options.get("coupling_bore_mm"):
        words.append(f"coupling bore {spelt(options['coupling_bore_mm'])} mm")
    return ", ".join(words)


def _nff(offer: Offer, options: Chosen) -> str:
    output = options["output_flange"]
    # The flanges are told apart by place alone: a lone input flange would read as the output's.
    fields = [options["motor_frame"], options["version"], options["feet"] and "B3"]
    fields += [output, output and options["input_flange"]]
    return " ".join([offer.designation, *(str(each) for each in fields if each)])


def _coupling(offer: Offer, options: Chosen) -> str:
    chamber = options.get("chamber") or "none"
    words = [offer.designation + ("" if chamber == "none" else f" {chamber}")]
    for side in ("input", "output"):
        if options.get(f"{side}_pilot_bore"):
            words.append(f"{side} FP")
        elif bore_mm := options.get(f"{side}_bore_mm"):
            words.append(f"{side} {spelt(bore_mm)} mm")
    if options.get("brake", "none") != "none":
        words.append(options["brake"])
    if options.get("switching_pin"):
        words.append("SP")
    if options.get("vertical"):
        words.append("vertical")
    return ", ".join(words)
