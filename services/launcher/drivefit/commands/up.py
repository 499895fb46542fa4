"""`drivefit up`: the five services and a Redis on loopback, until Ctrl-C."""

import os
import signal
import threading
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack

from drivefit import processes
from drivefit.processes import LOOPBACK, Process
from drivefit_chassis.service import StartError
from drivefit_chassis.serving import server
from drivefit_chassis.settings import DEFAULT_PORTS, read_settings


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=int, default=8000, help="the gateway's; the next five are used too"
    )


def run(arguments: Namespace) -> int:
    settings = read_settings(os.environ)
    ports = {name: arguments.port + offset for offset, name in enumerate(DEFAULT_PORTS)}
    redis_port = arguments.port + len(ports)
    # Another program on one of the ports would pass for a service that is ready.
    for port in (*ports.values(), redis_port):
        server.listen(*server.resolve(LOOPBACK, port)).close()

    stopping = threading.Event()
    for each in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(each, lambda *_: stopping.set())
    with ExitStack() as stack:
        started: list[Process] = []

        def keep(process: Process) -> None:
            stack.callback(process.stop)
            started.append(process)

        environ = os.environ | processes.service_urls(ports)
        if settings.redis_url is None:
            keep(processes.start_redis(redis_port))
            environ["DRIVEFIT_REDIS_URL"] = f"redis://{LOOPBACK}:{redis_port}/0"
        # The gateway is last to start and first to stop. It alone gets the metrics port.
        for name in reversed(ports):
            own = {} if name == "gateway" else {"DRIVEFIT_METRICS_PORT": ""}
            keep(processes.start_service(name, ports[name], environ | own))
        for process in started:
            process.wait_until_ready()
        print(f"Drivefit is up at http://{LOOPBACK}:{arguments.port}. Ctrl-C stops it.", flush=True)
        while not stopping.wait(0.2):
            # One that is stopped to try a fault is reported, and the rest go on.
            for process in [each for each in started if each.child.poll() is not None]:
                if process.name == "gateway":
                    raise StartError("The gateway has stopped.")
                print(f"{process.name} has stopped.", flush=True)
                started.remove(process)
    return 0
