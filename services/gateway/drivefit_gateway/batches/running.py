"""Select for every row, by the same code as a single selection."""

import asyncio
import logging
from collections import OrderedDict
from collections.abc import Awaitable, Callable, Iterator
from typing import Any, TypeVar

from drivefit_gateway.batches.duties import RowError
from drivefit_gateway.batches.enquiry import Enquiry
from drivefit_gateway.batches.pacing import Pace
from drivefit_gateway.batches.results import result_of, unread
from drivefit_gateway.selecting.order import Order, decide
from drivefit_gateway.selecting.services import (
    Configured,
    MixedVersionsError,
    Services,
    Upstreams,
    on_one_version,
)
from drivefit_schemas.batches import BatchResult
from drivefit_schemas.catalogue.options import ConfigureRequest
from drivefit_schemas.problems import Problem, ProblemError
from drivefit_schemas.selections import SelectionRequest
from drivefit_schemas.timing import TimingAnswer, TimingRequest

T = TypeVar("T")
R = TypeVar("R")
# Told how many rows are done.
Progress = Callable[[int], None]

# Enough to hide a hop's latency, and few of the places that a service has for all its callers.
_ROWS_AT_ONCE = 8
_REMEMBERED = 2048
# One refused call among 100,000 should not cost the whole batch.
_RETRY_PAUSES_S = (0.05, 0.25)

log = logging.getLogger(__name__)


class _BatchServices(Services):
    """Rows that differ in their duty mostly come to the same few units and board settings."""

    def __init__(self, upstreams: Upstreams, headers: dict[str, str]) -> None:
        super().__init__(upstreams, headers)
        self._answers: OrderedDict[object, Any] = OrderedDict()

    async def configure(self, request: ConfigureRequest) -> Configured:
        return await self._remembered(super().configure, request)

    async def time(self, request: TimingRequest) -> TimingAnswer:
        if request.commands:
            return await super().time(request)
        return await self._remembered(super().time, request)

    async def _remembered(self, ask: Callable[[R], Awaitable[T]], request: R) -> T:
        answer: T | Problem | None = self._answers.get(request)
        if answer is None:
            try:
                answer = await ask(request)
            except ProblemError as error:
                if error.problem.status != 422:
                    raise
                answer = error.problem
            if len(self._answers) >= _REMEMBERED:
                # One at a time: freeing them all would hold up the event loop.
                self._answers.popitem(last=False)
            self._answers[request] = answer
        if isinstance(answer, Problem):
            raise ProblemError(answer)
        return answer


async def select_rows(
    enquiry: Enquiry, upstreams: Upstreams, progress: Progress = lambda done: None
) -> list[BatchResult | None]:
    """A result for each row that is not empty. If the catalogue changes, all are done again."""
    return await on_one_version(
        lambda headers: _Run(enquiry, _BatchServices(upstreams, headers), progress).results(),
        no_store=True,
    )


class _Run:
    def __init__(self, enquiry: Enquiry, services: Services, progress: Progress) -> None:
        self._enquiry = enquiry
        self._services = services
        self._progress = progress
        self._pace = Pace()
        self._results: list[BatchResult | None] = [None] * len(enquiry.table.rows)
        self._done = 0

    async def results(self) -> list[BatchResult | None]:
        waiting = (index for index, row in enumerate(self._enquiry.table.rows) if row)
        try:
            async with asyncio.TaskGroup() as tasks:
                for _ in range(_ROWS_AT_ONCE):
                    tasks.create_task(self._work(waiting))
        except ExceptionGroup as errors:
            raise errors.exceptions[0] from None
        return self._results

    async def _work(self, waiting: Iterator[int]) -> None:
        for index in waiting:
            await self._pace.turn()
            self._results[index] = await self._result(index)
            self._done += 1
            self._progress(self._done)

    async def _result(self, index: int) -> BatchResult:
        table, reader = self._enquiry.table, self._enquiry.reader
        if fault := table.faults.get(index):
            return unread(fault)
        try:
            return result_of(await self._decided(reader.request(table.rows[index])))
        except RowError as error:
            return unread(str(error))
        except ProblemError as error:
            if error.problem.status == 503:
                raise
            return unread(reader.explained(error, table.rows[index]))
        except MixedVersionsError:
            raise
        except Exception:
            log.exception("A row of a batch failed.")
            return unread("The fault is ours, and is logged.")

    async def _decided(self, request: SelectionRequest) -> Order:
        for pause_s in _RETRY_PAUSES_S:
            try:
                return await decide(request, self._services)
            except ProblemError as error:
                if error.problem.status != 503:
                    raise
            await asyncio.sleep(pause_s)
        return await decide(request, self._services)
