"""The catalogue service: its routes, bound to one loaded version of the data."""

from functools import lru_cache
from pathlib import Path

from msgspec import to_builtins

from drivefit_catalogue.caching import tagged, unless_held
from drivefit_catalogue.configuring import configure
from drivefit_catalogue.loading import load_catalogue
from drivefit_chassis.decoding import decode_json
from drivefit_chassis.messages import Call, Reply, json_reply
from drivefit_chassis.service import Service
from drivefit_schemas.catalogue.options import ConfigureRequest
from drivefit_schemas.catalogue.routes import CONFIGURE
from drivefit_schemas.names import name_key, nearest_names
from drivefit_schemas.problems import FieldError, invalid_fields
from drivefit_schemas.ratings import RATINGS


def catalogue_service(directory: Path | None) -> Service:
    catalogue = load_catalogue(directory)
    ratings = tagged(catalogue.ratings)

    async def get_ratings(call: Call) -> Reply:
        return unless_held(call, ratings)

    @lru_cache(maxsize=4096)
    def configured(request: ConfigureRequest) -> Reply:
        if not (offer := catalogue.offers.get(name_key(request.product))):
            nearest = nearest_names(request.product, (o.id for o in catalogue.offers.values()))
            raise invalid_fields(FieldError("/product", "No such product.", tuple(nearest)))
        options, fit = to_builtins(request.options), to_builtins(request.fit)
        return json_reply(configure(catalogue, offer, options, fit))

    async def post_configure(call: Call) -> Reply:
        return configured(decode_json(call.body, ConfigureRequest))

    return Service("catalogue", {RATINGS: get_ratings, CONFIGURE: post_configure})
