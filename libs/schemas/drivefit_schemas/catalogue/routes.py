"""The catalogue's public routes."""

from typing import Annotated, Literal

from msgspec import Meta

from drivefit_schemas.base import BoreMm, Input
from drivefit_schemas.catalogue.alternatives import Alternatives
from drivefit_schemas.catalogue.options import ConfigureRequest, SeriesConfiguration
from drivefit_schemas.catalogue.products import Product, ProductPage, ProductQuery
from drivefit_schemas.catalogue.series import (
    BoreKeyway,
    GeneralTables,
    MotorTable,
    SeriesDetail,
    SeriesList,
)
from drivefit_schemas.routes import Route


class LookupQuery(Input, frozen=True, kw_only=True):
    code: Annotated[
        str, Meta(min_length=1, max_length=120, description="A designation or an order code.")
    ]


class KeywayQuery(Input, frozen=True, kw_only=True):
    bore_mm: BoreMm


class MotorQuery(Input, frozen=True, kw_only=True):
    power_kw: Annotated[float, Meta(gt=0, le=100_000)] | None = None
    poles: Literal[2, 4, 6, 8] | None = None


LIST_SERIES = Route(
    id="list_series",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/series",
    summary="List the series, the accessories, and the series that are not carried",
    answer=SeriesList,
    statuses=(304,),
)
GET_SERIES = Route(
    id="get_series",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/series/{series}",
    summary="A series: its options, supply, parts, upkeep, fault-finding and sources",
    answer=SeriesDetail,
    examples={"series": "NFF"},
    statuses=(304,),
)
LIST_PRODUCTS = Route(
    id="list_products",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/products",
    summary="List and filter the products",
    description="Series by series, in rising size. A product must meet every filter given.",
    query=ProductQuery,
    answer=ProductPage,
    examples={"kind": "clutch_brake", "min_torque_nm": 20},
    statuses=(304,),
)
GET_PRODUCT = Route(
    id="get_product",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/products/{id}",
    summary="A product: its ratings, options, dimensions and sources",
    description="A figure that is not printed is null. `flags` name the unreadable and doubtful.",
    answer=Product,
    examples={"id": "nff-09"},
    statuses=(304,),
)
LOOKUP = Route(
    id="look_up_code",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/lookup",
    summary="Turn a designation or an order code into a product and its options",
    description="In any letter case, with or without spaces, dots and leading zeros. An unknown "
    "code is a 404 whose `suggestions` are the nearest valid ones.",
    query=LookupQuery,
    answer=SeriesConfiguration,
    examples={"code": "09.02.080.12"},
    statuses=(304, 404),
)
GET_KEYWAY = Route(
    id="get_keyway",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/keyways",
    summary="The key and keyway for a bore, to DIN 6885/2",
    query=KeywayQuery,
    answer=BoreKeyway,
    examples={"bore_mm": 25},
    statuses=(304,),
)
GET_TABLES = Route(
    id="get_general_tables",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/tables",
    summary="The tables that belong to no one series: factors, keyways, plugs and oils",
    answer=GeneralTables,
    statuses=(304,),
)
LIST_MOTORS = Route(
    id="list_motors",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/motors",
    summary="Standard induction motors at 50 Hz, and the shafts and flanges of their IEC frames",
    description="What is assumed of a motor that is given by its power. Each figure has a range.",
    query=MotorQuery,
    answer=MotorTable,
    examples={"power_kw": 1.5, "poles": 4},
    statuses=(304,),
)
LIST_ALTERNATIVES = Route(
    id="list_alternatives",
    service="catalogue",
    method="GET",
    path="/v1/catalogue/alternatives",
    summary="The products that can take the place of one read off a nameplate",
    description="Each with its differences. It compares ratings, and is no sizing of the duty.",
    query=LookupQuery,
    answer=Alternatives,
    examples={"code": "KRG 12 C 42/38"},
    statuses=(304, 404),
)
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

ROUTES: tuple[Route, ...] = (
    LIST_SERIES,
    GET_SERIES,
    LIST_PRODUCTS,
    GET_PRODUCT,
    LOOKUP,
    CONFIGURE,
    GET_KEYWAY,
    GET_TABLES,
    LIST_MOTORS,
    LIST_ALTERNATIVES,
)
