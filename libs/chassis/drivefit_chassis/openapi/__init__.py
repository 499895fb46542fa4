"""OpenAPI 3.1 contracts, written from the routes."""

from drivefit_chassis.openapi.document import contract

__all__ = ["contract"]
