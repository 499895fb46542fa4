"""A selection as a calculation sheet."""

from drivefit_schemas.routes import Route
from drivefit_schemas.selections import SELECTIONS, SelectionRequest

HTML = "text/html"
PDF = "application/pdf"

REPORT = Route(
    id="report",
    service="gateway",
    method="POST",
    path="/v1/selections/report",
    summary="Get a selection as a calculation sheet",
    description="Takes the body of /v1/selections. The sheet has the duty, what to order, each "
    "check against its limit, plots, the formulas with the numbers put in, and the estimates used. "
    "`Accept` chooses between one self-contained HTML page (the default) and an A4 PDF.",
    request=SelectionRequest,
    examples=SELECTIONS.examples,
    statuses=(406,),
    produces=(HTML, PDF),
)
