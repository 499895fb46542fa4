"""Tell a caller by their key, from a key file that may change at any time."""

import logging
from pathlib import Path
from time import monotonic

from drivefit_chassis.service import StartError
from drivefit_gateway.access.keyfile import KeyFileError, KeyRecord, key_hash, read_keys
from drivefit_schemas.problems import refusal

_LOOK_EVERY_S = 0.02
_CHALLENGE = {"www-authenticate": 'Bearer realm="drivefit"'}

log = logging.getLogger(__name__)


class Keyring:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._seen = self._fingerprint()
        self._next_look_at = 0.0
        try:
            self._by_hash = self._live_keys()
        except KeyFileError as error:
            raise StartError(str(error)) from None

    def identify(self, headers: dict[str, str]) -> KeyRecord:
        if (now := monotonic()) >= self._next_look_at:
            self._next_look_at = now + _LOOK_EVERY_S
            self._reread_if_changed()
        scheme, _, token = headers.get("authorization", "").partition(" ")
        key = token.strip() if scheme.lower() == "bearer" else headers.get("x-api-key")
        if not key:
            detail = "Send a key as `Authorization: Bearer KEY` or as `X-API-Key: KEY`."
            raise refusal("unauthorized", detail, headers=_CHALLENGE)
        if record := self._by_hash.get(key_hash(key)):
            return record
        raise refusal("unauthorized", "The key is unknown or revoked.", headers=_CHALLENGE)

    def _reread_if_changed(self) -> None:
        if (fingerprint := self._fingerprint()) == self._seen:
            return
        self._seen = fingerprint
        try:
            self._by_hash = self._live_keys()
        except KeyFileError as error:
            # A slip of the hand neither opens the gateway nor shuts every partner out.
            log.error("%s The keys that were read last stay in force.", error)

    def _live_keys(self) -> dict[str, KeyRecord]:
        return {each.sha256: each for each in read_keys(self._path) if each.revoked is None}

    def _fingerprint(self) -> tuple[int, int, int] | None:
        try:
            status = self._path.stat()
        except OSError:
            return None
        return status.st_ino, status.st_ctime_ns, status.st_size
