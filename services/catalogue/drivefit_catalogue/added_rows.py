"""The rows of a series that an operator's data adds, where they differ from a shipped one's."""

from typing import Annotated

from msgspec import Meta

from drivefit_catalogue.rows import FrictionRow, Response, Torque
from drivefit_schemas.catalogue.tables import Figure, Millimetres, Ratio, Row, Size, SizeRow
from drivefit_schemas.ratings import Chamber

MakerCode = Annotated[str, Meta(max_length=40, pattern=r"^[A-Za-z0-9][A-Za-z0-9 ./_+-]*\Z")]
# It starts with a letter, or it would run into the size in a designation.
MakerVersion = Annotated[str, Meta(max_length=20, pattern=r"^[A-Za-z][A-Za-z0-9./-]*\Z")]
Hot = Annotated[float, Meta(ge=60, le=300)]


class ClutchBrakeRow(FrictionRow, frozen=True, kw_only=True):
    """The plain columns are the clutch's, and the brake's too where it has none of its own."""

    brake_dynamic_torque_nm: Torque | None = None
    brake_static_torque_nm: Torque | None = None
    brake_engage_ms: Response | None = None
    brake_release_ms: Response | None = None
    brake_coil_power_w: Figure | None = None
    brake_hot_coil_power_w: Figure | None = None


class BrakeRow(FrictionRow, frozen=True, kw_only=True):
    rapid_engage_ms: Response | None = None


class Bores(SizeRow, frozen=True, kw_only=True):
    """Either the bores or shafts that a size comes with, or the range that it is bored in."""

    bores_mm: tuple[Millimetres, ...] = ()
    min_bore_mm: Millimetres | None = None
    max_bore_mm: Millimetres | None = None


class BrakeFrame(SizeRow, frozen=True, kw_only=True):
    motor_frame: Size


class OwnCouplingRules(Row, frozen=True, kw_only=True):
    """A ratio is starting torque over the motor's. A chamber with none is given no credit."""

    mean_start_torque_ratio: Ratio
    max_start_torque_ratio: Ratio
    single_chamber_start_torque_ratio: Ratio | None = None
    double_chamber_start_torque_ratio: Ratio | None = None
    fusible_plug_c: Hot
    printed_limit_c: Hot | None = None
    # With this, the series can be ordered with a switching pin.
    switching_pin_c: Hot | None = None


class Code(SizeRow, frozen=True, kw_only=True):
    """Each further column is an option that the code stands for."""

    code: MakerCode


class FrictionCode(Code, frozen=True, kw_only=True):
    maker_version: MakerVersion | None = None
    bore_mm: Millimetres | None = None


class CouplingCode(Code, frozen=True, kw_only=True):
    chamber: Chamber | None = None
    input_bore_mm: Millimetres | None = None
    output_bore_mm: Millimetres | None = None


def coded_options(row: Code) -> dict[str, object]:
    names = (name for name in row.__struct_fields__ if name not in Code.__struct_fields__)
    return {name: value for name in names if (value := getattr(row, name)) is not None}
