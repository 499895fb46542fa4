"""Write a product and its chosen options as they are ordered. `parsing` reads them back.

They name a product, as its id does, so they are the same in every language. Only `order_line`,
which is for people, is translated.
"""

from collections.abc import Callable

from drivefit_catalogue.choosing import spelt
from drivefit_catalogue.offers import Chosen, Offer
from drivefit_wording.messages import msg, render
from drivefit_wording.numbers import as_typed

# Fills a message with a frame's number or a bore's size, which is ordered in millimetres.
_Write = Callable[[str, float | None], str]

_RECTIFIERS = {"standard": msg("standard rectifier"), "rapid": msg("rapid rectifier")}
_VERTICAL = msg("vertical")
_SIDES = {
    "input": (msg("input FP"), msg("input {size}")),
    "output": (msg("output FP"), msg("output {size}")),
}


def _in_english(text: str, size: float | None) -> str:
    return text.format(number=spelt(size), size=f"{spelt(size)} mm")


def _translated(text: str, size: float | None) -> str:
    number = as_typed(size or 0)
    return render(text, {"number": number, "size": f"{number} mm"})


def designation(offer: Offer, options: Chosen, write: _Write = _in_english) -> str:
    if offer.series.name == "NFF":
        return _nff(offer, options)
    if offer.series.kind == "fluid_coupling":
        return _coupling(offer, options, write)
    # Nothing is written for the standard one of the shipped versions.
    version = options.get("maker_version") or (options.get("version") or "").replace("standard", "")
    words = [offer.designation + (f"/{version}" if version else "")]
    if options.get("motor_frame") and len(offer.choices()["motor_frame"]) > 1:
        words.append(write(msg("frame {number}"), options["motor_frame"]))
    if rectifier := options.get("rectifier"):
        words.append(write(_RECTIFIERS[rectifier], None))
    return ", ".join(words)


def order_code(offer: Offer, options: Chosen) -> str | None:
    return next((code for code, its in offer.codes.items() if its.items() <= options.items()), None)


def order_line(offer: Offer, options: Chosen, on_request: list[str]) -> str:
    more = [render(each) if each == _VERTICAL else each for each in on_request]
    return ", ".join([order_text(offer, options, _translated), *more])


def order_text(offer: Offer, options: Chosen, write: _Write = _in_english) -> str:
    words = [designation(offer, options, write)]
    # An NFF's frame gives its shaft.
    if options.get("bore_mm") and not (offer.series.name == "NFF" and options["motor_frame"]):
        words.append(write(msg("bore {size}"), options["bore_mm"]))
    if options.get("coupling_bore_mm"):
        words.append(write(msg("coupling bore {size}"), options["coupling_bore_mm"]))
    return ", ".join(words)


def _nff(offer: Offer, options: Chosen) -> str:
    output = options["output_flange"]
    # The flanges are told apart by place alone: a lone input flange would read as the output's.
    fields = [options["motor_frame"], options["version"], options["feet"] and "B3"]
    fields += [output, output and options["input_flange"]]
    return " ".join([offer.designation, *(str(each) for each in fields if each)])


def _coupling(offer: Offer, options: Chosen, write: _Write) -> str:
    chamber = options.get("chamber") or "none"
    words = [offer.designation + ("" if chamber == "none" else f" {chamber}")]
    for side, (pilot, finished) in _SIDES.items():
        if options.get(f"{side}_pilot_bore"):
            words.append(write(pilot, None))
        elif bore_mm := options.get(f"{side}_bore_mm"):
            words.append(write(finished, bore_mm))
    if options.get("brake", "none") != "none":
        words.append(options["brake"])
    if options.get("switching_pin"):
        words.append("SP")
    if options.get("vertical"):
        words.append(write(_VERTICAL, None))
    return ", ".join(words)
