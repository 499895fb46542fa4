"""What can take the place of a product that is in service."""

from typing import Annotated

from msgspec import Meta

from drivefit_schemas.base import Output
from drivefit_schemas.catalogue.options import (
    OpenOption,
    OptionValue,
    OrderLine,
    SeriesConfiguration,
)
from drivefit_schemas.checks import Note


class ProductDifference(Output):
    subject: Annotated[
        str,
        Meta(description="`torque`, `speed`, `shafts`, `flanges`, `size` or another aspect."),
    ]
    name: Annotated[str, Meta(description="The figure or option, such as `max_speed_rpm`.")]
    was: Annotated[OptionValue | None, Meta(description="Null where it is not printed.")]
    now: OptionValue | None
    unit: str | None
    message: str


class Alternative(Output):
    product: str
    designation: str
    order_code: str | None
    order_text: str
    maker: str | None
    options: Annotated[
        dict[str, OptionValue | None], Meta(description="Those that come nearest to the old unit.")
    ]
    open_options: dict[str, OpenOption]
    same_fit: Annotated[
        bool,
        Meta(
            description="It has the shafts and flanges that the code tells. Its length may differ."
        ),
    ]
    differences: tuple[ProductDifference, ...]
    order_line: OrderLine = None


class Alternatives(Output):
    replaces: Annotated[SeriesConfiguration, Meta(description="How the code was read.")]
    items: Annotated[tuple[Alternative, ...], Meta(description="Other products, nearest first.")]
    notes: tuple[Note, ...]
    catalogue_version: str
