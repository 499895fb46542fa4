"""POST /v1/selections/report."""

from msgspec.structs import replace

from drivefit_chassis.messages import VERDICT_HEADER, Call, Handler, Reply
from drivefit_chassis.serving.negotiation import preferred_types
from drivefit_gateway.report.headers import disposition
from drivefit_gateway.report.html import as_html, content_security_policy
from drivefit_gateway.report.pdf import Press
from drivefit_gateway.report.sheet import sheet_of
from drivefit_gateway.selecting.answer import select
from drivefit_gateway.selecting.services import Upstreams
from drivefit_gateway.selecting.wishes import takes_board
from drivefit_schemas.reading.decoding import decode_json
from drivefit_schemas.report import HTML, PDF, REPORT
from drivefit_schemas.routes import Route
from drivefit_schemas.selections import SelectionRequest, SelectionTiming
from drivefit_schemas.thermal import ThermalDuty


def report_handlers(upstreams: Upstreams) -> dict[Route, Handler]:
    press = Press()

    async def answer(call: Call) -> Reply:
        media_type = preferred_types(call.headers.get("accept", ""), REPORT.produces)[0]
        request = decode_json(call.body, SelectionRequest)
        selection, _ = await select(explained(request), upstreams)
        sheet = sheet_of(request, selection)
        headers = {VERDICT_HEADER: selection.verdict, "x-content-type-options": "nosniff"}
        if media_type == PDF:
            headers["content-disposition"] = disposition("attachment", sheet.reference, "pdf")
            return Reply(await press.print(sheet), 200, PDF, headers)
        headers["content-disposition"] = disposition("inline", sheet.reference, "html")
        headers["content-security-policy"] = content_security_policy()
        return Reply(as_html(sheet).encode(), 200, f"{HTML}; charset=utf-8", headers)

    return {REPORT: answer}


def explained(request: SelectionRequest) -> SelectionRequest:
    """The same request, asking for the working and the curves of the one unit that is shown."""
    duty = replace(request.duty, explain=True, limit=1)
    if isinstance(duty, ThermalDuty):
        duty = replace(duty, trace=True)
    timing = request.timing
    if takes_board(request):
        timing = replace(timing or SelectionTiming(), explain=True)
    return replace(request, duty=duty, timing=timing)
