"""Catalogue tables that are served as they stand in the data files: a field is a column."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from drivefit_schemas.ratings import Chamber, Driver

# The bounds hold an operator's data to figures that no calculation overflows on.
Figure = Annotated[float, Meta(ge=1e-6, le=1e6)]
Millimetres = Annotated[float, Meta(ge=0.01, le=10_000)]
# An offset may be negative.
Dimension = Annotated[float, Meta(ge=-1000, le=10_000)]
Degrees = Annotated[float, Meta(ge=0, le=360)]
Milliseconds = Annotated[float, Meta(ge=0, le=10_000)]
Celsius = Annotated[float, Meta(ge=-100, le=500)]
Rpm = Annotated[float, Meta(ge=100, le=100_000)]
Ratio = Annotated[float, Meta(ge=1, le=10)]
Factor = Annotated[float, Meta(ge=0.1, le=20)]
Size = Annotated[int, Meta(ge=1, le=999)]
Shaft = Annotated[Literal[1, 2], Meta(description="The smaller shaft of a GFF, or the larger.")]
Label = Annotated[str, Meta(min_length=1, max_length=80)]
Prose = Annotated[str, Meta(min_length=1, max_length=1000)]


class Row(Struct, frozen=True, kw_only=True):
    """A figure that is not printed, or not legible, is null."""


class SizeRow(Row, frozen=True, kw_only=True):
    size: Size


class Supply(Row, frozen=True, kw_only=True):
    """What a series' coils run on: direct current, or the mains through a rectifier."""

    voltage_vdc: Figure | None = None
    min_voltage_vdc: Figure | None = None
    max_voltage_vdc: Figure | None = None
    voltage_vac: Figure | None = None
    min_voltage_vac: Figure | None = None
    max_voltage_vac: Figure | None = None
    frequencies_hz: tuple[Figure, ...] = ()
    standard: Label | None = None
    insulation_class: Label | None = None
    max_temperature_rise_c: Celsius | None = None
    remark: Prose | None = None


class Terminals(Row, frozen=True, kw_only=True):
    clutch: Label
    brake: Label
    common: Label
    unused: Label


class About(Row, frozen=True, kw_only=True):
    title: Label
    maker: Label | None = None
    description: Prose
    protection: Label | None = None
    retired: bool = False
    successor: Label | None = None


class UpkeepEntry(Row, frozen=True, kw_only=True):
    topic: Label
    advice: Prose


class FaultEntry(Row, frozen=True, kw_only=True):
    symptom: Prose
    remedy: Prose


class SparePart(Row, frozen=True, kw_only=True):
    number: Annotated[int, Meta(ge=1, le=999, description="Its number in the maker's drawing.")]
    name: Label


class LostFigure(Row, frozen=True, kw_only=True):
    """A chart, drawing or key that the catalogue's text has lost."""

    subject: Label
    consequence: Prose


class ChamberFill(SizeRow, frozen=True, kw_only=True):
    """A coupling with no delay chamber, a single one (C) or a double one (CC)."""

    chamber: Chamber
    thermal_capacity_kcal_per_c: Annotated[float, Meta(ge=0.01, le=10_000)]
    oil_l: Annotated[Figure | None, Meta(description="The greatest fill.")] = None
    mass_kg: Figure | None = None


class CouplingBrake(SizeRow, frozen=True, kw_only=True):
    """A brake disc (D) or drum (F) on a KRG's output."""

    brake: Annotated[str, Meta(pattern=r"^[DF][1-9][0-9]{1,3}$")]
    diameter_mm: Millimetres
    width_mm: Millimetres


class NamedDimension(SizeRow, frozen=True, kw_only=True):
    """A dimension of a product of an added series, named as in its maker's drawing."""

    name: Label
    value_mm: Dimension


class PowerLimit(SizeRow, frozen=True, kw_only=True):
    """A point of the maker's selection chart, at the coupling's input speed."""

    speed_rpm: Rpm
    power_limit_kw: Annotated[float, Meta(ge=0.001, le=100_000)]


class DissipationFactor(SizeRow, frozen=True, kw_only=True):
    """A point of the maker's chart of K, at the coupling's output speed."""

    speed_rpm: Rpm
    dissipation_factor: Annotated[float, Meta(ge=0.01, le=10_000)]


class CouplingLimits(Row, frozen=True, kw_only=True):
    """What holds for every fluid coupling. A ratio is starting torque over the motor's."""

    mean_start_torque_ratio: Ratio
    max_start_torque_ratio: Ratio
    reduced_fill_start_torque_ratio: Ratio
    single_chamber_start_torque_ratio: Ratio
    double_chamber_start_torque_ratio: Ratio
    adjustable_valves_from_size: Size
    printed_limit_c: Celsius
    fusible_plug_c: Celsius
    switching_pin_c: Celsius
    fusible_plug_with_pin_c: Celsius
    pin_travel_mm: Millimetres


class BoardFeatures(Row, frozen=True, kw_only=True):
    output_vdc: Figure
    boost_vdc: Figure
    max_current_a: Figure
    max_boost_current_a: Figure
    current_limit_a: Annotated[Figure, Meta(description="Where the board starts to limit.")]
    min_delay_ms: Milliseconds
    max_delay_ms: Milliseconds
    min_boost_ms: Milliseconds
    max_boost_ms: Milliseconds
    debounce_ms: Milliseconds
    min_signal_vdc: Figure
    max_signal_vdc: Figure
    min_ambient_c: Celsius
    max_ambient_c: Celsius
    input_logic: Label
    controls: tuple[Literal["single", "set_reset"], ...]
    indicators: tuple[Label, ...]
    standards: tuple[Label, ...]


class BoardMains(Row, frozen=True, kw_only=True):
    supply_vac: Figure
    frequencies_hz: tuple[Figure, ...]
    transformer_va: Figure
    boost: Annotated[bool, Meta(description="Whether the boost pulse works on this supply.")]


class ServiceFactorRow(Row, frozen=True, kw_only=True):
    """K over a band of starts an hour. With no starts, it holds at any rate."""

    driver: Driver
    from_starts_per_hour: Figure | None = None
    to_starts_per_hour: Figure | None = None
    from_factor: Factor
    to_factor: Factor


class SpeedFactorRow(Row, frozen=True, kw_only=True):
    """K of the NFF catalogue's torque formula."""

    speed_rpm: Rpm
    factor: Factor


class BrakeResponse(Row, frozen=True, kw_only=True):
    """The DC-S catalogue's general response times."""

    standard_ms: Milliseconds
    rapid_ms: Milliseconds
    ac_brake_ms: Milliseconds


class Keyway(Row, frozen=True, kw_only=True):
    """The key and its slots, to DIN 6885/2, for bores above `over_mm` and up to `up_to_mm`."""

    over_mm: Millimetres
    up_to_mm: Millimetres
    width_mm: Annotated[Millimetres, Meta(description="B")]
    height_mm: Annotated[Millimetres, Meta(description="H")]
    shaft_depth_mm: Annotated[Millimetres, Meta(description="T1")]
    hub_depth_mm: Annotated[Millimetres, Meta(description="T2")]


class MultiDiscOil(Row, frozen=True, kw_only=True):
    """An oil for wet multi-disc clutches. It is not for fluid couplings or for any dry unit."""

    brand: Label
    name: Label
    grade: Label
    viscosity_engler_at_50_c: Figure


class NotCarried(Row, frozen=True, kw_only=True):
    """A series that the catalogues mention and give no data for."""

    series: Label
    title: Label
    code_prefix: Annotated[str, Meta(pattern=r"^[0-9]{2}\.[0-9]{2}$")] | None = None


class Source(Row, frozen=True, kw_only=True):
    table: str
    source: str
    operator: Annotated[bool, Meta(description="From the operator's data, not the shipped.")]


class DataFlag(Row, frozen=True, kw_only=True):
    """Figures that are unreadable, and so null, or that look wrong and are kept as printed."""

    status: Literal["unreadable", "doubtful"]
    table: str
    entry: Annotated[str, Meta(description="The row, such as `size 15, chamber CC`.")]
    fields: tuple[str, ...]
    note: str
