"""The catalogue's public routes."""

from drivefit_schemas.routes import Route

ROUTES: tuple[Route, ...] = ()
