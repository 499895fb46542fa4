"""What each partner is answered, and whether the operator's files are in order."""

from prometheus_client import Counter, Gauge

from drivefit_chassis.messages import VERDICT_HEADER, Reply
from drivefit_schemas.batches import VERDICTS_HEADER

FILE_VALID = Gauge(
    "drivefit_file_valid",
    "0 while the key file or the partners folder has a fault.",
    ["file"],
)
_ROWS = Counter("drivefit_partner_rows", "The rows of a partner's batches.", ["partner"])
_VERDICTS = Counter(
    "drivefit_partner_verdicts",
    "A partner's answers and batch rows, by verdict.",
    ["partner", "route", "verdict"],
)


def count_verdicts(partner: str, route: str, reply: Reply) -> None:
    if tally := reply.headers.get(VERDICTS_HEADER):
        for verdict, rows in (each.split("=") for each in tally.split(", ")):
            _ROWS.labels(partner).inc(int(rows))
            _VERDICTS.labels(partner, route, verdict).inc(int(rows))
    elif verdict := reply.headers.get(VERDICT_HEADER, ""):
        _VERDICTS.labels(partner, route, verdict).inc()
