"""The catalogue's public routes."""

from drivefit_schemas.catalogue.options import ConfigureRequest, SeriesConfiguration
from drivefit_schemas.routes import Route

CONFIGURE = Route(
    id="configure_product",
    service="catalogue",
    method="POST",
    path="/v1/catalogue/configure",
    summary="Turn a product and its options into a designation and an order code",
    description="No option is guessed: what is still to be chosen is listed with its valid values.",
    request=ConfigureRequest,
    answer=SeriesConfiguration,
    examples={
        "clutch_brake": {"product": "gff-080", "options": {"version": "FC-FA", "bore_mm": 19}},
        "fluid_coupling": {
            "product": "krg-15",
            "options": {"chamber": "C", "brake": "D400"},
            "fit": {"input_bore_mm": 60, "output_bore_mm": 48},
        },
    },
)

ROUTES: tuple[Route, ...] = (CONFIGURE,)
