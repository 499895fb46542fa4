"""Bytes to text, by what the bytes themselves say."""

import codecs

_MARKS = (
    # The UTF-32 mark begins with the UTF-16 one, so it is tried first.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def unicode_encoding(data: bytes) -> str:
    """Name the encoding from a byte-order mark, or from the zero bytes of unmarked UTF-16."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data[:1] == b"\0":
        return "utf-16-be"
    return "utf-16-le" if data[1:2] == b"\0" else "utf-8"


def unicode_text(data: bytes) -> str:
    """Decode UTF-8, -16 or -32. Raises `UnicodeDecodeError` for anything else."""
    return data.decode(unicode_encoding(data)).lstrip("\ufeff")
