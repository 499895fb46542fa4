"""Which format a request is in, and which its answer should be in."""

import re
from dataclasses import dataclass
from email.message import Message

from drivefit_chassis.serving.negotiation import preferred_types
from drivefit_gateway.batches.table import Format
from drivefit_schemas.batches import CSV, JSON_LINES, XLSX
from drivefit_schemas.problems import ProblemError, refusal
from drivefit_schemas.reading.text import unicode_encoding
from drivefit_schemas.routes import JSON

MEDIA_TYPES: dict[Format, str] = {"json": JSON, "jsonl": JSON_LINES, "csv": CSV, "xlsx": XLSX}
_FORMATS: dict[str, Format] = {media_type: form for form, media_type in MEDIA_TYPES.items()} | {
    "application/jsonl": "jsonl",
    "application/x-jsonlines": "jsonl",
    "application/ndjson": "jsonl",
}
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_MAX_PARTS = 20
# A title in brackets may stand above a table, so a bracket alone does not make JSON.
_JSON_START = re.compile(r'\[\s*(?:[\[\]{"]|$|(?:-?[0-9.]+|null|true|false)\s*[,\]])|\{|//|/\*')
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


@dataclass(frozen=True)
class Upload:
    data: bytes
    # What the sender says it is. That only settles what the bytes leave open.
    claimed: Format | None = None
    charset: str | None = None


def upload_of(body: bytes, content_type: str) -> Upload:
    header = Message()
    header["content-type"] = content_type[:500]
    if header.get_content_type() == "multipart/form-data":
        return _file_of_form(body, header.get_boundary(""))
    charset = header.get_param("charset")
    claimed = _FORMATS.get(header.get_content_type())
    return Upload(body, claimed, charset if isinstance(charset, str) else None)


def _file_of_form(body: bytes, boundary: str) -> Upload:
    *parts, end = (b"\r\n" + body).split(b"\r\n--" + boundary.encode(errors="replace"), _MAX_PARTS)
    if not (boundary and end.startswith(b"--")):
        raise refusal("unreadable", "The form is not whole, or lacks its boundary.")
    if len(parts) != 2:
        detail = "The form must hold one file and nothing else. Settings go in the query string."
        raise refusal("unreadable", detail)
    head, _, data = parts[1].partition(b"\r\n\r\n")
    is_lines = re.search(rb'\.(jsonl|ndjson)"', head[:2000], re.IGNORECASE)
    return Upload(data, "jsonl" if is_lines else None)


def sniffed(upload: Upload) -> Format:
    data = upload.data
    if data.startswith(b"PK\3\4"):
        return "xlsx"
    if data.startswith(_COMPOUND_FILE):
        raise unsupported("This is an old .xls file, or a workbook with a password.")
    start = data[:4096].decode(unicode_encoding(data), "ignore").lstrip("\ufeff \t\r\n")
    if not start and len(data) <= 4096:
        raise refusal("unreadable", "The file is empty.")
    if start.startswith(("<", "%PDF")) or len(_CONTROL.findall(start)) > 2 + len(start) // 50:
        raise unsupported("This is not a table.")
    if start.startswith("```"):
        raise refusal("unreadable", "The file begins with a code fence. Remove the lines of ```.")
    if _JSON_START.match(start):
        return "jsonl" if upload.claimed == "jsonl" else "json"
    return "csv"


def unsupported(fact: str) -> ProblemError:
    return refusal("unsupported-media-type", f"{fact} Send CSV, xlsx, JSON or JSON Lines.")


def acceptable(accept: str) -> list[Format]:
    """The formats that `Accept` likes best, all equally."""
    aliases = {name: MEDIA_TYPES[form] for name, form in _FORMATS.items()}
    return [_FORMATS[each] for each in preferred_types(accept, list(MEDIA_TYPES.values()), aliases)]
