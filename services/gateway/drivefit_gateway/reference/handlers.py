from drivefit_chassis.messages import Handler
from drivefit_schemas.routes import Route


def reference_handlers() -> dict[Route, Handler]:
    return {}
