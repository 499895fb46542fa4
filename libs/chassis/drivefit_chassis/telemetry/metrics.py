"""Prometheus metrics. Labels hold route templates, never paths, so their number is bounded."""

import prometheus_client as prometheus

from drivefit_chassis.service import StartError

prometheus.disable_created_metrics()  # type: ignore[no-untyped-call]

REQUESTS = prometheus.Counter(
    "drivefit_requests", "Requests answered.", ["service", "method", "route", "status"]
)
DURATION = prometheus.Histogram(
    "drivefit_request_duration_seconds",
    "Time from the start of a request to its reply.",
    ["service", "method", "route"],
    buckets=(0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60),
)
VERDICTS = prometheus.Counter(
    "drivefit_verdicts", "Answers given, by verdict.", ["service", "route", "verdict"]
)
CACHE_LOOKUPS = prometheus.Counter(
    "drivefit_cache_lookups", "Cache look-ups.", ["route", "layer", "result"]
)
IN_FLIGHT = prometheus.Gauge("drivefit_requests_in_flight", "Requests being served.", ["service"])
DEPENDENCY_UP = prometheus.Gauge(
    "drivefit_dependency_up", "0 while Redis or a service is being passed by.", ["dependency"]
)

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"


def exposition() -> bytes:
    return prometheus.generate_latest()


def serve_apart(host: str, port: int) -> None:
    """Serve the metrics on a port of their own, which need not be open to partners."""
    try:
        prometheus.start_http_server(port, host)
    except OSError as error:
        raise StartError(f"DRIVEFIT_METRICS_PORT: Cannot listen: {error.strerror}.") from None
