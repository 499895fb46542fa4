"""`drivefit batch`: answer a whole enquiry from a file."""

import asyncio
import sys
from argparse import Namespace
from pathlib import Path

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from drivefit.local import local_upstreams
from drivefit_chassis.service import StartError
from drivefit_gateway.batches.answering import tally, write_answer
from drivefit_gateway.batches.enquiry import Enquiry, read_enquiry
from drivefit_gateway.batches.media import Upload
from drivefit_gateway.batches.pacing import Pace
from drivefit_gateway.batches.running import select_rows
from drivefit_gateway.batches.table import Format, too_large
from drivefit_schemas.batches import MAX_BATCH_BYTES, BatchQuery, BatchResult
from drivefit_schemas.problems import ProblemError

SOME_ROWS_UNREAD = 1
_FORMATS: dict[str, Format] = {
    ".csv": "csv",
    ".tsv": "csv",
    ".txt": "csv",
    ".xlsx": "xlsx",
    ".json": "json",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
}
_ERRORS_SHOWN = 10


def run(arguments: Namespace) -> int:
    source, target = arguments.file, arguments.output
    upload = Upload(_read(source), _FORMATS.get(source.suffix.lower()))
    _check_target(source, target)
    query = BatchQuery(
        encoding=arguments.encoding, decimal=arguments.decimal, sheet=arguments.sheet
    )
    try:
        enquiry, results, answer = asyncio.run(_answer(upload, query, target.suffix.lower()))
    except ProblemError as error:
        faults = [each.detail for each in error.problem.errors] or [error.problem.detail]
        raise StartError("\n".join(f"{source}: {fault}" for fault in faults)) from None
    try:
        target.write_bytes(answer)
    except OSError as error:
        raise StartError(f"{target} cannot be written: {error.strerror}.") from None
    _report(enquiry, results, target)
    return SOME_ROWS_UNREAD if tally(results)["error"] else 0


def _read(source: Path) -> bytes:
    try:
        with source.open("rb") as file:
            data = file.read(MAX_BATCH_BYTES + 1)
    except OSError as error:
        raise StartError(f"{source} cannot be read: {error.strerror}.") from None
    if len(data) > MAX_BATCH_BYTES:
        raise too_large(f"A batch may have at most {MAX_BATCH_BYTES >> 20} MB")
    return data


def _check_target(source: Path, target: Path) -> None:
    if target.suffix.lower() not in _FORMATS:
        raise StartError(f"{target}: The name must end in one of {', '.join(_FORMATS)}.")
    if not target.parent.is_dir():
        raise StartError(f"{target} cannot be written: There is no folder {target.parent}.")
    # A workbook's other sheets and its formulas would be lost.
    if target.exists() and target.samefile(source):
        raise StartError(f"{target} is the enquiry itself. Give the answer another name.")


async def _answer(
    upload: Upload, query: BatchQuery, ending: str
) -> tuple[Enquiry, list[BatchResult | None], bytes]:
    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task("Reading", total=None)
        enquiry = await Pace().run(read_enquiry(upload, query))
        bar.update(task, description="Sizing", total=enquiry.size)
        async with local_upstreams() as upstreams:
            results = await select_rows(enquiry, upstreams, lambda n: bar.update(task, completed=n))
        bar.update(task, description="Writing")
        if ending == ".tsv":
            enquiry.table.dialect.separator = "\t"
        return enquiry, results, await Pace().run(write_answer(enquiry, results, _FORMATS[ending]))


def _report(enquiry: Enquiry, results: list[BatchResult | None], target: Path) -> None:
    errors = [
        f"Row {number}: {result.message}"
        for number, result in enumerate(results, len(enquiry.table.top) + 1)
        if result and result.verdict == "error"
    ]
    counts = ", ".join(f"{count:,} {verdict}" for verdict, count in tally(results).items())
    lines = [*enquiry.table.notes, *errors[:_ERRORS_SHOWN], f"Wrote {target}: {counts}."]
    print("\n".join(lines), file=sys.stderr)
