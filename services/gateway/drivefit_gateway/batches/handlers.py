from drivefit_chassis.messages import Handler
from drivefit_gateway.access.quotas import Quotas
from drivefit_gateway.selecting.services import Upstreams
from drivefit_schemas.routes import Route


def batch_handlers(upstreams: Upstreams, quotas: Quotas) -> dict[Route, Handler]:
    return {}
