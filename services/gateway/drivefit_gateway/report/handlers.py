from drivefit_chassis.messages import Handler
from drivefit_gateway.selecting.services import Upstreams
from drivefit_schemas.routes import Route


def report_handlers(upstreams: Upstreams) -> dict[Route, Handler]:
    return {}
