"""A product's options: as a caller gives them, and as they are answered for each series."""

from typing import Annotated, Literal

from msgspec import Meta

from drivefit_schemas.base import BoreMm, Input, MaxDiameterMm, Output, ProductName, Protection
from drivefit_schemas.checks import Note
from drivefit_schemas.ratings import Chamber, Rectifier
from drivefit_wording.messages import msg

NffVersion = Literal["EE", "HE", "EH", "HH"]
GffVersion = Literal["A-A/P", "FA-A", "A-FA", "FA-FA", "FC-FA", "FC-A", "FA-FC", "A-FC", "FC-FC"]
MeVersion = Literal["standard", "ME"]
Flange = Literal["B5", "B14", "U"]
OptionValue = str | int | float | bool
# The `series` of every answer on a series that an operator's data adds.
ADDED = "added"
SeriesName = Annotated[
    str | None, Meta(description=f"The series' own name, also where `series` is `{ADDED}`.")
]
OrderLine = Annotated[
    str | None, Meta(description="`order_text` in the reader's language, to be shown.")
]

DESCRIPTIONS = {
    "motor_frame": msg("The IEC motor frame."),
    "bore_mm": msg("The diameter of the unit's shafts, or of the bore that it is made with."),
    "coupling_bore_mm": msg("The bore of an EMSG's flexible coupling."),
    "version": msg(
        "NFF: a solid (E) or hollow (H) shaft on each side. GFF: the mounting, as in its "
        "designation. ESAL and EMSL: `standard` or `ME`."
    ),
    "feet": msg("B3 feet. Left off unless asked for."),
    "output_flange": msg("B5, B14, or U for none."),
    "input_flange": msg("B5, B14, or U for none."),
    "rectifier": msg("A rapid rectifier shortens the braking time."),
    "chamber": msg("A single (C) or double (CC) delay chamber. Left off unless asked for."),
    "input_bore_mm": msg("The finished bore on the motor's side."),
    "input_pilot_bore": msg("A pilot bore (FP) on the motor's side, for the buyer to finish."),
    "output_bore_mm": msg("The finished bore on the driven side."),
    "output_pilot_bore": msg("A pilot bore (FP) on the driven side, for the buyer to finish."),
    "brake": msg("A brake disc such as `D400`, a drum such as `F250`, or `none`, the default."),
    "switching_pin": msg("The switching pin and its relay (SP). Left off unless asked for."),
    "vertical": msg("The coupling is mounted vertically, and so takes no chamber."),
    "maker_version": msg("The maker's own version, in a series that the operator has added."),
}
_ABOUT = {name: Meta(description=text) for name, text in DESCRIPTIONS.items()}


class Options(Input, frozen=True, kw_only=True):
    """The options of every series. Give those that the product has."""

    motor_frame: Annotated[Annotated[int, Meta(ge=1, le=1000)] | None, _ABOUT["motor_frame"]] = None
    bore_mm: Annotated[BoreMm | None, _ABOUT["bore_mm"]] = None
    coupling_bore_mm: Annotated[BoreMm | None, _ABOUT["coupling_bore_mm"]] = None
    version: Annotated[Literal[NffVersion, GffVersion, MeVersion] | None, _ABOUT["version"]] = None
    feet: Annotated[bool | None, _ABOUT["feet"]] = None
    output_flange: Annotated[Flange | None, _ABOUT["output_flange"]] = None
    input_flange: Annotated[Flange | None, _ABOUT["input_flange"]] = None
    rectifier: Annotated[Rectifier | None, _ABOUT["rectifier"]] = None
    vertical: Annotated[bool | None, _ABOUT["vertical"]] = None
    chamber: Annotated[Chamber | None, _ABOUT["chamber"]] = None
    input_pilot_bore: Annotated[bool | None, _ABOUT["input_pilot_bore"]] = None
    input_bore_mm: Annotated[BoreMm | None, _ABOUT["input_bore_mm"]] = None
    output_pilot_bore: Annotated[bool | None, _ABOUT["output_pilot_bore"]] = None
    output_bore_mm: Annotated[BoreMm | None, _ABOUT["output_bore_mm"]] = None
    brake: Annotated[Annotated[str, Meta(min_length=1, max_length=10)] | None, _ABOUT["brake"]] = (
        None
    )
    switching_pin: Annotated[bool | None, _ABOUT["switching_pin"]] = None
    maker_version: Annotated[
        Annotated[str, Meta(min_length=1, max_length=20)] | None, _ABOUT["maker_version"]
    ] = None


class DrivingMotor(Input, frozen=True, kw_only=True):
    """A standard motor. A hollow input must take its shaft and its flange; a solid one need not."""

    frame: Annotated[int, Meta(ge=1, le=1000, description="Its IEC frame.")]
    assumed: Annotated[
        bool,
        Meta(description="The frame is a guess: it settles no solid shaft, and yields to options."),
    ] = False


class Requirements(Input, frozen=True, kw_only=True):
    """What of these is made on request goes into the order. What is not made gets a note."""

    protection: Protection = None
    coil_voltage_vdc: Annotated[float, Meta(gt=0, le=1000)] | None = None
    vertical: bool = False
    max_diameter_mm: MaxDiameterMm = None


class ConfigureRequest(Input, frozen=True, kw_only=True):
    product: ProductName
    options: Annotated[
        Options, Meta(description="What is chosen. An option that the product lacks is refused.")
    ] = Options()
    fit: Annotated[
        Options,
        Meta(
            description="What the machine demands. It binds where the product has that option, "
            "and is ignored elsewhere. A coupling meets an unlisted bore with its pilot bore."
        ),
    ] = Options()
    motor: DrivingMotor | None = None
    requires: Requirements = Requirements()


class OpenOption(Output, omit_defaults=True):
    """One of `values`, or any number from `min` to `max`. With neither, no limit is printed."""

    description: str
    values: tuple[OptionValue, ...] = ()
    min: float | None = None
    max: float | None = None


class _Ordered(Output, kw_only=True):
    # Keywords, so that they come after the fields of each series.
    maker: Annotated[str | None, Meta(description="Null where the catalogue names none.")] = None
    supply: Annotated[str | None, Meta(description="What its coil or input is fed with.")] = None
    series_name: SeriesName = None
    order_line: OrderLine = None


class Configuration(_Ordered):
    """What every configured product has, whatever its series."""

    product: str
    designation: Annotated[str, Meta(description="As far as the chosen options determine it.")]
    order_code: Annotated[
        str | None, Meta(description="Null until determined, or where the catalogue has none.")
    ]
    order_text: Annotated[
        str, Meta(description="The designation, with the bores that it does not spell out.")
    ]
    open_options: Annotated[
        dict[str, OpenOption], Meta(description="What must still be chosen, by option name.")
    ]
    notes: tuple[Note, ...]
    catalogue_version: str


class NffOptions(Output):
    motor_frame: int | None
    bore_mm: float | None
    version: NffVersion | None
    feet: bool
    output_flange: Flange | None
    input_flange: Flange | None


class GffOptions(Output):
    version: GffVersion | None
    bore_mm: float | None


class ClutchOptions(Output):
    bore_mm: float | None


class MeClutchOptions(ClutchOptions):
    version: MeVersion | None


class EmsgOptions(ClutchOptions):
    coupling_bore_mm: float | None


class DcsOptions(Output):
    motor_frame: int
    rectifier: Rectifier | None


class _CouplingOptions(Output):
    chamber: Chamber
    switching_pin: bool
    input_bore_mm: float | None
    input_pilot_bore: bool | None


class KcgOptions(_CouplingOptions):
    output_bore_mm: float | None
    output_pilot_bore: bool | None


class KrgOptions(KcgOptions):
    brake: str


class KsdOptions(_CouplingOptions):
    vertical: bool


class BoardOptions(Output):
    """The board is made one way. Its settings are switches and trimmers: see /v1/timing."""


class _OfSeries(Configuration, tag_field="series"):
    pass


class NffConfiguration(_OfSeries, tag="NFF"):
    options: NffOptions


class GffConfiguration(_OfSeries, tag="GFF"):
    options: GffOptions


class EmsConfiguration(_OfSeries, tag="EMS"):
    options: ClutchOptions


class EsalConfiguration(_OfSeries, tag="ESAL"):
    options: MeClutchOptions


class EmslConfiguration(_OfSeries, tag="EMSL"):
    options: MeClutchOptions


class EmsgConfiguration(_OfSeries, tag="EMSG"):
    options: EmsgOptions


class EmsrConfiguration(_OfSeries, tag="EMSR"):
    options: ClutchOptions


class DcsConfiguration(_OfSeries, tag="DCS"):
    options: DcsOptions


class KrgConfiguration(_OfSeries, tag="KRG"):
    options: KrgOptions


class KcgConfiguration(_OfSeries, tag="KCG"):
    options: KcgOptions


class KsdConfiguration(_OfSeries, tag="KSD"):
    options: KsdOptions


class AcsConfiguration(_OfSeries, tag="ACS"):
    options: BoardOptions


class AddedConfiguration(_OfSeries, tag=ADDED):
    """A product of a series that the operator's data adds. `series_name` says which."""

    options: dict[str, OptionValue | None]


SeriesConfiguration = (
    NffConfiguration
    | GffConfiguration
    | EmsConfiguration
    | EsalConfiguration
    | EmslConfiguration
    | EmsgConfiguration
    | EmsrConfiguration
    | DcsConfiguration
    | KrgConfiguration
    | KcgConfiguration
    | KsdConfiguration
    | AcsConfiguration
    | AddedConfiguration
)
