"""The routes that every service has."""

from typing import Literal

from drivefit_schemas.base import Output
from drivefit_schemas.routes import Route, ServiceName


class Health(Output):
    status: Literal["ok"]
    service: ServiceName


HEALTH = Route(
    id="get_health",
    method="GET",
    path="/healthz",
    summary="Whether the process is alive",
    description="Depends on no other service.",
    answer=Health,
    public=True,
)
READINESS = Route(
    id="get_readiness",
    method="GET",
    path="/readyz",
    summary="Whether the process should be sent requests",
    description="503 while a calculator has no ratings yet, and once a shutdown has begun.",
    answer=Health,
    public=True,
)
METRICS = Route(
    id="get_metrics",
    method="GET",
    path="/metrics",
    summary="Prometheus metrics",
    public=True,
    listed=False,
)
CONTRACT = Route(
    id="get_contract",
    method="GET",
    path="/openapi.json",
    summary="This service's OpenAPI document",
    public=True,
    listed=False,
)
