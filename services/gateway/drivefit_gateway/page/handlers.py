from drivefit_chassis.messages import Handler
from drivefit_schemas.routes import Route


def page_handlers() -> dict[Route, Handler]:
    return {}
