"""The embedded services with no server, for the commands that answer from files."""

import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from drivefit.release import VERSION, source_digest
from drivefit.wiring import BEHIND_GATEWAY, Wiring
from drivefit_chassis.messages import Handler
from drivefit_chassis.runtime import Runtime
from drivefit_chassis.settings import read_settings
from drivefit_schemas.routes import ServiceName


def local_runtime() -> Runtime:
    return Runtime(read_settings(os.environ), VERSION, source_digest())


@asynccontextmanager
async def local_upstreams(
    runtime: Runtime | None = None,
) -> AsyncIterator[dict[ServiceName, Handler]]:
    wiring = Wiring(runtime or local_runtime(), embedded=True)
    upstreams = {name: wiring.upstream(name) for name in BEHIND_GATEWAY}
    async with wiring.running():
        yield upstreams
