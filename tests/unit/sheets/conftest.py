import asyncio

import msgspec
import pytest

from drivefit.local import local_upstreams
from drivefit_gateway.selecting.answer import select
from drivefit_schemas.selections import SelectionRequest
from drivefit_sheets.sheet import explained, sheet_of


@pytest.fixture(scope="module")
def sheet_for():
    """Gives the sheet of a duty, as answered by the real services, and keeps its `selection`."""
    services = local_upstreams()
    loop = asyncio.new_event_loop()
    upstreams = loop.run_until_complete(services.__aenter__())

    def make(duty, partner=None, **rest):
        request = msgspec.convert({"duty": duty, **rest}, SelectionRequest)
        make.selection, _ = loop.run_until_complete(
            select(explained(request), upstreams, partner=partner)
        )
        return sheet_of(request, make.selection, partner)

    yield make
    loop.run_until_complete(services.__aexit__(None, None, None))
    loop.close()
