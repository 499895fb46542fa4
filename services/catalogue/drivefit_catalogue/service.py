"""The catalogue service: its routes, bound to one loaded version of the data."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from msgspec import to_builtins

from drivefit_catalogue.catalogue import Catalogue
from drivefit_catalogue.configuring import configure
from drivefit_catalogue.listing import Listing
from drivefit_catalogue.loading import load_catalogue
from drivefit_catalogue.lookup import Lookup
from drivefit_catalogue.overviews import bore_keyway, general_tables, series_detail, series_list
from drivefit_catalogue.products import product_detail
from drivefit_chassis.messages import Call, Handler, Reply, json_reply
from drivefit_chassis.service import Service
from drivefit_chassis.serving.etags import tagged, unless_held
from drivefit_schemas.catalogue import routes
from drivefit_schemas.catalogue.options import ConfigureRequest
from drivefit_schemas.catalogue.products import ProductQuery
from drivefit_schemas.problems import FieldError, ProblemError, invalid_fields
from drivefit_schemas.ratings import RATINGS
from drivefit_schemas.reading.decoding import decode_json, decode_query
from drivefit_schemas.routes import Route

# Private, as the answers come from behind API keys; short, as a restart can change the data.
CACHE_CONTROL = "private, max-age=60"
# Answers kept for each route. The data does not change while the process runs.
_KEPT_ANSWERS = 1024


def catalogue_service(directory: Path | None) -> Service:
    catalogue = load_catalogue(directory)
    listing, lookup = Listing(catalogue), Lookup(catalogue)
    # Each takes the path's parameter if the route has one, and otherwise the query string.
    readers: dict[Route, Callable[[str], object]] = {
        RATINGS: lambda _: catalogue.ratings,
        routes.LIST_SERIES: lambda _: series_list(catalogue),
        routes.GET_SERIES: lambda name: series_detail(catalogue, catalogue.series(name)),
        routes.LIST_PRODUCTS: lambda query: listing.page(decode_query(query, ProductQuery)),
        routes.GET_PRODUCT: lambda name: product_detail(catalogue, catalogue.offer(name)),
        routes.LOOKUP: lambda query: lookup.find(decode_query(query, routes.LookupQuery).code),
        routes.GET_KEYWAY: lambda query: bore_keyway(
            catalogue, decode_query(query, routes.KeywayQuery).bore_mm
        ),
        routes.GET_TABLES: lambda _: general_tables(catalogue),
    }
    handlers = {route: _reading(read) for route, read in readers.items()}
    return Service("catalogue", handlers | {routes.CONFIGURE: _configuring(catalogue)})


def _reading(read: Callable[[str], object]) -> Handler:
    @lru_cache(_KEPT_ANSWERS)
    def reply_to(argument: str) -> Reply:
        return tagged(json_reply(read(argument)), CACHE_CONTROL)

    async def handle(call: Call) -> Reply:
        query = call.query if call.route.query else ""
        return unless_held(call, reply_to(next(iter(call.path_params.values()), query)))

    return handle


def _configuring(catalogue: Catalogue) -> Handler:
    @lru_cache(_KEPT_ANSWERS)
    def reply_to(request: ConfigureRequest) -> Reply:
        try:
            offer = catalogue.offer(request.product)
        except ProblemError as error:
            fault = FieldError("/product", str(error), error.problem.suggestions)
            raise invalid_fields(fault) from None
        options, fit = to_builtins(request.options), to_builtins(request.fit)
        return json_reply(configure(catalogue, offer, options, fit))

    async def handle(call: Call) -> Reply:
        return reply_to(decode_json(call.body, ConfigureRequest))

    return handle
