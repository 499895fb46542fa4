"""A product: its ratings, and its options and dimensions in the shape of its series."""

from typing import Annotated, Literal

from msgspec import Meta

from drivefit_schemas.base import BoreMm, Input, MaxDiameterMm, Output, Protection, SpeedRpm
from drivefit_schemas.catalogue import clutch_dimensions, coupling_dimensions, unit_dimensions
from drivefit_schemas.catalogue.options import (
    ADDED,
    Flange,
    GffVersion,
    MeVersion,
    NffVersion,
    OptionValue,
    SeriesName,
)
from drivefit_schemas.catalogue.tables import (
    BoardFeatures,
    BoardMains,
    ChamberFill,
    CouplingBrake,
    DataFlag,
    DissipationFactor,
    NamedDimension,
    PowerLimit,
    Source,
)
from drivefit_schemas.ratings import Chamber, MotorMount, Rectifier, Surroundings

Kind = Literal["clutch", "clutch_brake", "brake", "fluid_coupling", "accessory"]


class ProductQuery(Input, frozen=True, kw_only=True):
    kind: Annotated[
        Kind | None, Meta(description="Accessories are listed only when they are asked for.")
    ] = None
    series: Annotated[
        Annotated[str, Meta(max_length=200)] | None,
        Meta(description="One series, or several with commas between them."),
    ] = None
    min_torque_nm: Annotated[
        Annotated[float, Meta(ge=0, le=1e7)] | None,
        Meta(
            description="Held against the dynamic torque, or the static where only that is known."
        ),
    ] = None
    speed_rpm: Annotated[
        SpeedRpm | None, Meta(description="Leaves out products whose printed limit is lower.")
    ] = None
    bore_mm: Annotated[
        BoreMm | None,
        Meta(description="A shaft or bore that the product has or can be bored to, on any side."),
    ] = None
    motor_frame: Annotated[int, Meta(ge=1, le=1000)] | None = None
    limit: Annotated[int, Meta(ge=1, le=200)] = 100
    cursor: Annotated[
        Annotated[str, Meta(max_length=100)] | None,
        Meta(description="The `next_cursor` of the page before."),
    ] = None
    max_diameter_mm: MaxDiameterMm = None
    protection: Protection = None
    maker: Annotated[str, Meta(min_length=1, max_length=80)] | None = None
    retired: Annotated[bool | None, Meta(description="Left out, both kinds are listed.")] = None


class ProductSide(Output):
    """A clutch or a brake. It engages when torque builds, and releases when torque goes."""

    dynamic_torque_nm: float | None
    static_torque_nm: float | None
    engage_ms: float
    rapid_engage_ms: Annotated[float | None, Meta(description="With a rapid rectifier.")]
    release_ms: float
    coil_power_w: Annotated[float, Meta(description="With the coil cold.")]
    hot_coil_power_w: Annotated[float | None, Meta(description="With the coil at 120 °C.")]


class _Standing(Output, kw_only=True):
    # Keywords, so that they come after the fields of each subclass.
    maker: Annotated[str | None, Meta(description="Null where the catalogue names none.")] = None
    retired: Annotated[bool, Meta(description="Never chosen, but it can be verified.")] = False
    successor: Annotated[str | None, Meta(description="A product's id, or a series.")] = None


class _Product(_Standing):
    id: str
    size: int
    kind: Kind
    designation: str
    max_speed_rpm: float | None
    mass_kg: Annotated[float | None, Meta(description="With no delay chamber or ME version.")]
    clutch: ProductSide | None
    brake: ProductSide | None


class ProductSummary(_Product):
    series: str
    outer_diameter_mm: float | None = None
    bores_mm: Annotated[tuple[float, ...], Meta(description="Those listed, on any side.")] = ()
    min_bore_mm: Annotated[float | None, Meta(description="If it is bored to order.")] = None
    max_bore_mm: float | None = None
    motor_frames: tuple[int, ...] = ()
    protection: Annotated[str | None, Meta(description="Its IP code as standard.")] = None


class ProductPage(Output):
    items: tuple[ProductSummary, ...]
    next_cursor: Annotated[str | None, Meta(description="Null on the last page.")]
    catalogue_version: str


class BoreSpan(Output):
    """The product is bored to order, anywhere in this range."""

    min: float
    max: float


class NffChoices(Output):
    motor_frame: tuple[int, ...]
    bore_mm: tuple[float, ...]
    version: tuple[NffVersion, ...]
    feet: tuple[bool, ...]
    output_flange: tuple[Flange, ...]
    input_flange: tuple[Flange, ...]


class GffChoices(Output):
    version: tuple[GffVersion, ...]
    bore_mm: tuple[float, ...]


class ClutchChoices(Output):
    bore_mm: Annotated[BoreSpan | None, Meta(description="Null where no range is printed.")]


class MeClutchChoices(ClutchChoices):
    version: tuple[MeVersion, ...]


class EmsgChoices(ClutchChoices):
    coupling_bore_mm: BoreSpan | None


class DcsChoices(Output):
    motor_frame: tuple[int, ...]
    rectifier: tuple[Rectifier, ...]


class _CouplingChoices(Output):
    chamber: tuple[Chamber, ...]
    switching_pin: tuple[bool, ...]
    input_bore_mm: tuple[float, ...]
    input_pilot_bore: tuple[bool, ...]


class KcgChoices(_CouplingChoices):
    output_bore_mm: tuple[float, ...]
    output_pilot_bore: tuple[bool, ...]


class KrgChoices(KcgChoices):
    brake: tuple[str, ...]


class KsdChoices(_CouplingChoices):
    vertical: tuple[bool, ...]


class _Placed(_Product, kw_only=True):
    series_name: SeriesName = None
    surroundings: Surroundings = Surroundings()


class _Detail(_Placed, tag_field="series"):
    order_codes: tuple[str, ...]
    sources: tuple[Source, ...]
    flags: tuple[DataFlag, ...]
    catalogue_version: str


class _Mounted(_Detail, kw_only=True):
    outer_diameter_mm: Annotated[float | None, Meta(description="Over its largest flange.")] = None
    motor_mounts: tuple[MotorMount, ...] = ()


class _FrictionProduct(_Mounted):
    torque_tolerance: Annotated[float | None, Meta(description="A share, such as 0.15 for ±15%.")]
    coil_current_a: float | None
    inertia_kgm2: float | None
    work_per_operation_kj: float | None
    heat_kj_per_hour: float | None
    total_work_mj: Annotated[float | None, Meta(description="Over the life of the lining.")]
    max_motor_power_kw: Annotated[float | None, Meta(description="Of a four-pole motor.")]
    radial_load_n: float | None
    axial_load_n: float | None
    load_distance_mm: Annotated[float | None, Meta(description="Where the radial load acts.")]
    air_gap_mm: float | None
    max_air_gap_mm: float | None
    noise_db: float | None


class NffProduct(_FrictionProduct, tag="NFF"):
    options: NffChoices
    foot_dimensions: tuple[unit_dimensions.NffFootDimensions, ...]
    b5_dimensions: tuple[unit_dimensions.NffB5Dimensions, ...]
    b14_dimensions: tuple[unit_dimensions.NffB14Dimensions, ...]


class GffProduct(_FrictionProduct, tag="GFF"):
    options: GffChoices
    dimensions: tuple[unit_dimensions.GffDimensions, ...]


class EmsProduct(_FrictionProduct, tag="EMS"):
    options: ClutchChoices
    dimensions: clutch_dimensions.EmsDimensions | None
    hub_dimensions: clutch_dimensions.ToothedHubDimensions | None


class EsalProduct(_FrictionProduct, tag="ESAL"):
    me_mass_kg: float | None
    options: MeClutchChoices
    dimensions: clutch_dimensions.EsalDimensions | None


class EmslProduct(_FrictionProduct, tag="EMSL"):
    me_mass_kg: float | None
    options: MeClutchChoices
    dimensions: clutch_dimensions.EmslDimensions | None


class EmsgProduct(_FrictionProduct, tag="EMSG"):
    coupling_torque_nm: Annotated[float | None, Meta(description="The flexible coupling's limit.")]
    coupling_size: int | None
    options: EmsgChoices
    dimensions: clutch_dimensions.EmsgDimensions | None


class EmsrProduct(_FrictionProduct, tag="EMSR"):
    options: ClutchChoices
    dimensions: clutch_dimensions.EmsrDimensions | None


class DcsProduct(_FrictionProduct, tag="DCS"):
    options: DcsChoices


class _CouplingProduct(_Detail):
    outer_diameter_mm: float
    slip_percent: float
    oil_grade: str | None
    chambers: tuple[ChamberFill, ...]
    power_limits: tuple[PowerLimit, ...]
    dissipation_factors: tuple[DissipationFactor, ...]
    pin_dimensions: coupling_dimensions.PinDimensions | None


class KrgProduct(_CouplingProduct, tag="KRG"):
    options: KrgChoices
    brakes: tuple[CouplingBrake, ...]
    dimensions: coupling_dimensions.KrgDimensions | None


class KcgProduct(_CouplingProduct, tag="KCG"):
    options: KcgChoices
    dimensions: coupling_dimensions.KcgDimensions | None


class KsdProduct(_CouplingProduct, tag="KSD"):
    options: KsdChoices
    dimensions: coupling_dimensions.KsdDimensions | None


class AcsProduct(_Detail, tag="ACS"):
    board: BoardFeatures
    supplies: tuple[BoardMains, ...]


class AddedProduct(_FrictionProduct, tag=ADDED):
    """Of a series that the operator's data adds. What its kind does not have is null or empty."""

    options: dict[str, tuple[OptionValue, ...] | BoreSpan | None]
    dimensions: tuple[NamedDimension, ...]
    slip_percent: float | None
    oil_grade: str | None
    chambers: tuple[ChamberFill, ...]
    power_limits: tuple[PowerLimit, ...]
    dissipation_factors: tuple[DissipationFactor, ...]


Product = (
    NffProduct
    | GffProduct
    | EmsProduct
    | EsalProduct
    | EmslProduct
    | EmsgProduct
    | EmsrProduct
    | DcsProduct
    | KrgProduct
    | KcgProduct
    | KsdProduct
    | AcsProduct
    | AddedProduct
)
