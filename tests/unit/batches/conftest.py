import asyncio
import json
from contextlib import AsyncExitStack

import pytest

from drivefit.local import local_upstreams
from drivefit_gateway.batches.answering import write_answer
from drivefit_gateway.batches.enquiry import read_enquiry
from drivefit_gateway.batches.media import Upload
from drivefit_gateway.batches.pacing import Pace
from drivefit_gateway.batches.running import select_rows
from drivefit_schemas.batches import BatchQuery, BatchResult
from drivefit_schemas.problems import ProblemError
from tests.support.processes import ROOT


class Batches:
    """A batch with the real services and no server. Text is sent as UTF-8."""

    def __init__(self, runner, upstreams):
        self.run = runner.run
        self.upstreams = upstreams

    def enquiry(self, data, claimed=None, **query):
        upload = Upload(data.encode() if isinstance(data, str) else data, claimed)
        return self.run(Pace().run(read_enquiry(upload, BatchQuery(**query))))

    def requests(self, data, **query):
        enquiry = self.enquiry(data, **query)
        return [enquiry.reader.request(row) for row in enquiry.table.rows if row]

    def answer(self, data, form=None, **query):
        enquiry = self.enquiry(data, **query)
        results = self.run(select_rows(enquiry, self.upstreams))
        return self.run(Pace().run(write_answer(enquiry, results, form or enquiry.table.format)))

    def rows(self, data, **query):
        return json.loads(self.answer(data, "json", **query))

    def results(self, data, **query):
        names = BatchResult.__struct_fields__
        return [{name: row[name] for name in names} for row in self.rows(data, **query)]

    def refusal(self, data, **query):
        with pytest.raises(ProblemError) as caught:
            self.answer(data, **query)
        return caught.value.problem


@pytest.fixture(scope="session")
def batches():
    stack = AsyncExitStack()
    with asyncio.Runner(loop_factory=asyncio.new_event_loop) as runner:
        yield Batches(runner, runner.run(stack.enter_async_context(local_upstreams())))
        runner.run(stack.aclose())


@pytest.fixture(scope="session")
def sample():
    return (ROOT / "examples/enquiry.csv").read_text()


@pytest.fixture(scope="session")
def clean(batches, sample):
    return batches.results(sample)
