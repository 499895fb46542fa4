"""Select for every row, by the same code as a single selection."""

import asyncio
import logging
from collections.abc import Callable, Iterator

from drivefit_gateway.batches.duties import RowError
from drivefit_gateway.batches.enquiry import Enquiry
from drivefit_gateway.batches.pacing import Pace
from drivefit_gateway.batches.results import result_of, unread
from drivefit_gateway.selecting.answer import selection_of
from drivefit_gateway.selecting.services import (
    MixedVersionsError,
    Services,
    Upstreams,
    on_one_version,
)
from drivefit_schemas.batches import BatchResult
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.selections import Selection, SelectionRequest

# Told how many rows are done.
Progress = Callable[[int], None]

# Enough to hide a hop's latency, and few of the places that a service has for all its callers.
_ROWS_AT_ONCE = 8
# One refused call among 100,000 should not cost the whole batch.
_RETRY_PAUSES_S = (0.05, 0.25)

log = logging.getLogger(__name__)


async def select_rows(
    enquiry: Enquiry, upstreams: Upstreams, progress: Progress = lambda done: None
) -> list[BatchResult | None]:
    """A result for each row that is not empty. If the catalogue changes, all are done again."""
    return await on_one_version(
        lambda headers: _Run(enquiry, Services(upstreams, headers), progress).results(),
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

    async def _decided(self, request: SelectionRequest) -> Selection:
        for pause_s in _RETRY_PAUSES_S:
            try:
                return await selection_of(request, self._services, brief=True)
            except ProblemError as error:
                if error.problem.status != 503:
                    raise
            await asyncio.sleep(pause_s)
        return await selection_of(request, self._services, brief=True)
