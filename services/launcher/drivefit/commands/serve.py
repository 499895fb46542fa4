"""`drivefit serve`: one service, or all five in one process."""

import gc
import ipaddress
import logging
import os
from argparse import ArgumentParser, Namespace
from typing import get_args

from drivefit.release import VERSION, source_digest
from drivefit.wiring import Wiring
from drivefit_chassis.caching.redis_link import RedisLink
from drivefit_chassis.runtime import Runtime
from drivefit_chassis.service import StartError
from drivefit_chassis.serving import server
from drivefit_chassis.serving.app import create_app
from drivefit_chassis.serving.edge import Edge
from drivefit_chassis.settings import DEFAULT_PORTS, Settings, read_settings
from drivefit_chassis.telemetry import metrics
from drivefit_chassis.telemetry.logs import start_logging
from drivefit_chassis.telemetry.tracing import start_tracing
from drivefit_chassis.workers.pool import WorkerPool
from drivefit_schemas.routes import ServiceName

log = logging.getLogger(__name__)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "service", nargs="?", choices=get_args(ServiceName), help="default: all, in one process"
    )
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument(
        "--port", type=int, help="default: 8000, or 8001 to 8004 behind the gateway"
    )


def run(arguments: Namespace) -> int:
    name: ServiceName = arguments.service or "gateway"
    writer = start_logging(name)
    settings = read_settings(os.environ)
    logging.getLogger().setLevel(settings.log_level.upper())

    port = DEFAULT_PORTS[name] if arguments.port is None else arguments.port
    family, address = server.resolve(arguments.host, port)
    on_loopback = ipaddress.ip_address(address[0]).is_loopback
    if name == "gateway":
        refuse_to_be_open(settings, on_loopback, arguments.host)

    redis = RedisLink(settings.redis_url, settings.redis_timeout_s) if settings.redis_url else None
    tracing = start_tracing(name, VERSION, os.environ)
    runtime = Runtime(
        settings, VERSION, source_digest(), redis, tracing, WorkerPool(settings.job_workers)
    )
    wiring = Wiring(runtime, embedded=arguments.service is None)
    service = wiring.service(name)
    logs_requests = settings.access_log and log.isEnabledFor(logging.INFO)
    edge = Edge(service, settings, writer if logs_requests else None)
    # Where partners can reach the gateway, its metrics are on the metrics port alone.
    private = name != "gateway" or (on_loopback and settings.api_keys_file is None)
    app = create_app(service, runtime, edge, wiring.running, show_metrics=private)

    listener = server.listen(family, address)
    if settings.metrics_port:
        metrics.serve_apart(address[0], settings.metrics_port)
    host = f"[{address[0]}]" if ":" in address[0] else address[0]
    log.info("Drivefit %s is serving on http://%s:%d", VERSION, host, listener.getsockname()[1])
    # What is loaded by now lives for good, so the collector need not walk it again.
    gc.freeze()
    return 0 if server.run(app, listener, edge.admission, settings) else 1


def refuse_to_be_open(settings: Settings, on_loopback: bool, host: str) -> None:
    if settings.api_keys_file is None and not on_loopback and not settings.allow_open:
        raise StartError(
            f"With no keys the gateway would be open to anyone who can reach {host}. Make a key "
            "with `drivefit keys new NAME` and set DRIVEFIT_API_KEYS_FILE, or set "
            "DRIVEFIT_ALLOW_OPEN=true if that is meant."
        )
