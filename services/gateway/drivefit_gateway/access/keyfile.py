"""The key file. It holds each key's hash and quota, and never a key."""

import fcntl
import hashlib
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

from drivefit_schemas.problems import ProblemError
from drivefit_schemas.reading.decoding import convert, parse_json

FORMAT_VERSION: Literal[1] = 1
DEFAULT_QUOTA = 100_000
DEFAULT_WINDOW_S = 3600


class KeyFileError(Exception):
    """The message names the file and says what is wrong."""


class KeyRecord(Struct, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    name: Annotated[str, Meta(min_length=1, max_length=100)]
    sha256: Annotated[str, Meta(min_length=64, max_length=64)]
    quota: Annotated[int, Meta(ge=1, le=10**12)]
    window_s: Annotated[int, Meta(ge=1, le=366 * 86_400)]
    created: str | None = None
    revoked: str | None = None

    def __str__(self) -> str:
        """How a caller appears in the log."""
        return self.name


class KeyFile(Struct, forbid_unknown_fields=True):
    format_version: Literal[1]
    keys: list[KeyRecord]


def key_hash(key: str) -> str:
    """A key is 256 random bits, so a plain hash is as hard to reverse as a slow one."""
    return hashlib.sha256(key.encode()).hexdigest()


def read_keys(path: Path) -> list[KeyRecord]:
    try:
        keys = convert(parse_json(path.read_bytes()), KeyFile).keys
    except OSError as error:
        raise KeyFileError(f"The key file {path} cannot be read: {error.strerror}.") from None
    except ProblemError as error:
        raise KeyFileError(f"The key file {path} is not valid. {error}") from None
    seen: set[str] = set()
    for index, record in enumerate(keys):
        record.sha256 = record.sha256.lower()
        if record.sha256.strip("0123456789abcdef") or record.sha256 in seen:
            raise KeyFileError(
                f"The key file {path} is not valid. keys/{index}/sha256: Must be 64 hexadecimal "
                "digits, and differ from every other key's."
            )
        seen.add(record.sha256)
    return keys


def add_key(path: Path, name: str, quota: int, window_s: int) -> str:
    """Return the new key, which is kept nowhere."""
    key = f"dfk_{secrets.token_hex(32)}"
    fields = {"name": name, "sha256": key_hash(key), "quota": quota, "window_s": window_s}
    try:
        record = convert(fields | {"created": _now()}, KeyRecord)
    except ProblemError as error:
        raise KeyFileError(str(error)) from None
    if not name.isprintable() or name != name.strip():
        raise KeyFileError("name: Must be printable, with no space at either end.")
    with _editing(path) as keys:
        if any(each.name == name and each.revoked is None for each in keys):
            raise KeyFileError(f"{path} already has a key named {name}. Revoke it, or rename this.")
        keys.append(record)
    return key


def revoke_key(path: Path, name: str) -> None:
    with _editing(path) as keys:
        live = [each for each in keys if each.revoked is None]
        if all(each.name != name for each in live):
            names = ", ".join(each.name for each in live) or "none"
            raise KeyFileError(f"{path} has no live key named {name}. Its live keys: {names}.")
        for each in live:
            if each.name == name:
                each.revoked = _now()


def _now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


@contextmanager
def _editing(path: Path) -> Iterator[list[KeyRecord]]:
    """Edit under a lock on the folder, so that two commands at once lose no key."""
    path = path.resolve()
    try:
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            fcntl.flock(folder, fcntl.LOCK_EX)
            keys = read_keys(path) if path.exists() and path.stat().st_size else []
            yield keys
            _replace(path, KeyFile(FORMAT_VERSION, keys))
        finally:
            os.close(folder)
    except OSError as error:
        raise KeyFileError(f"The key file {path} cannot be written: {error.strerror}.") from None


def _replace(path: Path, content: KeyFile) -> None:
    """A gateway that is reading sees the old file or the new, never half of one."""
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".keys-", delete=False) as new:
        new.write(msgspec.json.format(msgspec.json.encode(content)) + b"\n")
        new.flush()
        os.fsync(new.fileno())
    if path.exists():
        old = path.stat()
        Path(new.name).chmod(old.st_mode)
        if os.geteuid() == 0:
            os.chown(new.name, old.st_uid, old.st_gid)
    Path(new.name).replace(path)
