"""A whole enquiry at once: a table of duties in, the same table with its results out."""

from typing import Annotated, Any, Literal

from msgspec import Meta

from drivefit_schemas.base import Input, Output
from drivefit_schemas.routes import JSON, Route
from drivefit_schemas.selections import SELECTIONS

CSV = "text/csv"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
JSON_LINES = "application/x-ndjson"

MAX_ROWS = 50_000
MAX_BATCH_BYTES = 20 * 1024 * 1024

# On a batch's answer: `pass=3, warn=1, fail=0, error=1`, and a JSON list of what was assumed.
VERDICTS_HEADER = "x-batch-verdicts"
NOTES_HEADER = "x-batch-notes"

RowVerdict = Literal["pass", "warn", "fail", "error"]


class BatchQuery(Input, frozen=True, kw_only=True):
    encoding: Annotated[
        Annotated[str, Meta(min_length=1, max_length=40)] | None,
        Meta(description="Of a CSV that is not Unicode, such as `cp1250`. Left out, `cp1252`."),
    ] = None
    decimal: Annotated[
        Literal["point", "comma"] | None,
        Meta(
            description="The decimal mark, for numbers such as `1.450` that can be read two ways."
        ),
    ] = None
    sheet: Annotated[
        Annotated[str, Meta(min_length=1, max_length=100)] | None,
        Meta(description="The workbook's sheet with the duties, if more than one has any."),
    ] = None


class TemplateQuery(Input, frozen=True, kw_only=True):
    format: Literal["csv", "xlsx"] = "xlsx"


class BatchResult(Output, kw_only=True):
    """What follows a row's own columns. On a `fail`, the figures are those of the nearest miss."""

    recommended: Annotated[str | None, Meta(description="The unit, if it and its board pass.")] = (
        None
    )
    fallback: Annotated[
        str | None, Meta(description="The unit, if it or its board only warns.")
    ] = None
    designation: str | None = None
    order_code: Annotated[
        str | None, Meta(description="Null until determined, or where the catalogue has none.")
    ] = None
    verdict: Annotated[RowVerdict, Meta(description="`error` if the row cannot be read.")]
    provisional: Annotated[
        bool | None, Meta(description="An estimate went into it, or a check lacked its input.")
    ] = None
    required_torque_nm: float | None = None
    start_time_s: float | None = None
    stop_time_s: float | None = None
    heat_kj_per_hour: float | None = None
    max_starts_per_hour: float | None = None
    life_cycles: float | None = None
    final_temperature_c: float | None = None
    peak_temperature_c: float | None = None
    order_text: Annotated[
        str | None, Meta(description="The designation, with the bores that it does not spell out.")
    ] = None
    open_options: Annotated[
        str | None, Meta(description="The options still to be chosen, with commas between.")
    ] = None
    control_board: Annotated[
        str | None, Meta(description="The board to order with the unit, if it takes one.")
    ] = None
    board_delay_ms: float | None = None
    board_boost_ms: float | None = None
    catalogue_version: str | None = None
    message: Annotated[
        str | None, Meta(description="What is wrong with the row, or what the buyer should know.")
    ] = None


BATCHES = Route(
    id="select_batch",
    service="gateway",
    method="POST",
    path="/v1/batches",
    summary="Answer a whole enquiry, one duty a row",
    description="Takes CSV, xlsx, JSON or JSON Lines, as the body or as a form's one file, and "
    "tells them apart by their bytes. Answers in the same format unless `Accept` names another. "
    "A row has a duty's fields as columns; in JSON it may also be a whole selection request. "
    f"Every row comes back with its result. Up to {MAX_ROWS:,} rows and 20 MB; each row counts "
    "against the quota.",
    request=list[dict[str, Any]],
    query=BatchQuery,
    answer=list[BatchResult],
    examples={
        "rows": [
            {
                "reference": "Q-1042/3",
                "kind": "clutch",
                "speed_rpm": 1450,
                "starts_per_hour": 120,
                "inertia_kgm2": 0.08,
                "load_torque_nm": 20,
            },
            SELECTIONS.examples["indexer"],
        ]
    },
    statuses=(406,),
    accepts=(),
    produces=(JSON, JSON_LINES, CSV, XLSX),
    max_body_bytes=MAX_BATCH_BYTES,
    # Each takes memory, and a slice of every turn of the event loop.
    max_at_once=2,
)

BATCH_TEMPLATE = Route(
    id="get_batch_template",
    service="gateway",
    method="GET",
    path="/v1/batches/template",
    summary="Download a blank table to fill in",
    description="The workbook has lists to pick from, and a second sheet on every column.",
    query=TemplateQuery,
    examples={"format": "csv"},
    produces=(XLSX, CSV),
    public=True,
)
