"""Traces, exported by OTLP when `OTEL_*` names an endpoint. Otherwise the SDK is never loaded."""

from collections.abc import Mapping

from drivefit_chassis.messages import Handler
from drivefit_chassis.service import StartError

_ENDPOINTS = ("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "OTEL_EXPORTER_OTLP_ENDPOINT")
_PROTOCOLS = ("OTEL_EXPORTER_OTLP_TRACES_PROTOCOL", "OTEL_EXPORTER_OTLP_PROTOCOL")


class Tracing:
    """Wraps handlers in spans. This base class is tracing switched off: it wraps nothing."""

    def serving(self, handler: Handler) -> Handler:
        """Wrap a handler that answers requests from outside the process."""
        return handler

    def calling(self, handler: Handler) -> Handler:
        """Wrap a call to another service."""
        return handler

    def close(self) -> None:
        """Send the spans that are still waiting."""


def start_tracing(service: str, version: str, environ: Mapping[str, str]) -> Tracing:
    exporter = environ.get("OTEL_TRACES_EXPORTER", "")
    wanted = exporter == "otlp" or any(environ.get(name) for name in _ENDPOINTS)
    if not wanted or exporter == "none" or environ.get("OTEL_SDK_DISABLED", "").lower() == "true":
        return Tracing()
    for name in _PROTOCOLS:
        if (environ.get(name) or "http/protobuf") != "http/protobuf":
            raise StartError(f"{name}: Only http/protobuf is supported (usually on port 4318).")

    from drivefit_chassis.telemetry.otlp import OtlpTracing

    return OtlpTracing(environ.get("OTEL_SERVICE_NAME") or f"drivefit-{service}", version)
