"""The batch routes."""

import asyncio
import json

from drivefit_chassis.messages import Call, Handler, Reply, problem_reply
from drivefit_gateway.access.quotas import Quotas
from drivefit_gateway.batches.answering import tally, write_answer
from drivefit_gateway.batches.enquiry import Enquiry, read_enquiry
from drivefit_gateway.batches.media import MEDIA_TYPES, acceptable, upload_of
from drivefit_gateway.batches.pacing import Pace
from drivefit_gateway.batches.running import select_rows
from drivefit_gateway.batches.table import Format
from drivefit_gateway.batches.template import csv_template, xlsx_template
from drivefit_gateway.selecting.services import Upstreams
from drivefit_schemas.batches import (
    BATCH_TEMPLATE,
    BATCHES,
    CSV,
    NOTES_HEADER,
    VERDICTS_HEADER,
    BatchQuery,
    TemplateQuery,
)
from drivefit_schemas.problems import ProblemError, refusal
from drivefit_schemas.reading.decoding import decode_query
from drivefit_schemas.routes import Route

# By then the caller has given up, and the place is better spent on another.
_DEADLINE_S = 600
# Proxies refuse an answer whose headers exceed 4 kB.
_MAX_NOTES_BYTES = 2000


def batch_handlers(upstreams: Upstreams, quotas: Quotas) -> dict[Route, Handler]:
    return {BATCHES: _Batches(upstreams, quotas).answer, BATCH_TEMPLATE: _template}


class _Batches:
    def __init__(self, upstreams: Upstreams, quotas: Quotas) -> None:
        self._upstreams = upstreams
        self._quotas = quotas

    async def answer(self, call: Call) -> Reply:
        query = decode_query(call.query, BatchQuery)
        formats = acceptable(call.headers.get("accept", ""))
        try:
            async with asyncio.timeout(_DEADLINE_S):
                return await self._charged(call, query, formats)
        except TimeoutError:
            detail = f"The batch was not done within {_DEADLINE_S} s. Send it in smaller parts."
            raise refusal("overloaded", detail, service="gateway") from None

    async def _charged(self, call: Call, query: BatchQuery, formats: list[Format]) -> Reply:
        upload = upload_of(call.body, call.headers.get("content-type", ""))
        enquiry = await Pace().run(read_enquiry(upload, query))
        # The call itself has paid for the first row.
        quota = await self._quotas.charge(call, enquiry.size - 1) if enquiry.size > 1 else {}
        form = enquiry.table.format if enquiry.table.format in formats else formats[0]
        try:
            reply = await self._reply(enquiry, form)
        except ProblemError as error:
            reply = problem_reply(error)
        return reply.with_headers(quota)

    async def _reply(self, enquiry: Enquiry, form: Format) -> Reply:
        results = await select_rows(enquiry, self._upstreams)
        body = await Pace().run(write_answer(enquiry, results, form))
        notes = enquiry.table.notes
        while len(json.dumps(notes)) > _MAX_NOTES_BYTES:
            notes = notes[:-1]
        headers = {
            VERDICTS_HEADER: ", ".join(f"{name}={n}" for name, n in tally(results).items()),
            NOTES_HEADER: json.dumps(notes).replace("\x7f", "\\u007f"),
            "cache-control": "no-store",
        }
        if form in ("csv", "xlsx"):
            headers |= _download(f"drivefit-results.{form}")
        return Reply(body, 200, _media_type(form, enquiry.table.dialect.encoding), headers)


async def _template(call: Call) -> Reply:
    form = decode_query(call.query, TemplateQuery).format
    body = csv_template() if form == "csv" else xlsx_template()
    return Reply(body, 200, _media_type(form, "utf-8"), _download(f"drivefit-template.{form}"))


def _download(name: str) -> dict[str, str]:
    return {
        "content-disposition": f'attachment; filename="{name}"',
        "x-content-type-options": "nosniff",
    }


def _media_type(form: Format, encoding: str) -> str:
    if form != "csv":
        return MEDIA_TYPES[form]
    # From Python's names for the encodings to those of HTTP.
    for ours, theirs in (("-sig", ""), ("cp125", "windows-125"), ("-le", "le"), ("-be", "be")):
        encoding = encoding.replace(ours, theirs)
    return f"{CSV}; charset={encoding}"
