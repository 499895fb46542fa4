"""The catalogue service: its routes, bound to one loaded version of the data."""

from pathlib import Path

from drivefit_catalogue.caching import tagged, unless_held
from drivefit_catalogue.loading import load_catalogue
from drivefit_chassis.messages import Call, Reply
from drivefit_chassis.service import Service
from drivefit_schemas.ratings import RATINGS


def catalogue_service(directory: Path | None) -> Service:
    ratings = tagged(load_catalogue(directory).ratings)

    async def get_ratings(call: Call) -> Reply:
        return unless_held(call, ratings)

    return Service("catalogue", {RATINGS: get_ratings})
