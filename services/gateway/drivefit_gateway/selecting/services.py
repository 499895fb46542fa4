"""The other services as one selection sees them: typed, and all on one version of the catalogue."""

import secrets
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from typing import Any, TypeVar

import msgspec
from msgspec import Struct

from drivefit_chassis.messages import CACHE_HEADER, RECHECK_HEADER, Call, Handler
from drivefit_schemas.catalogue.options import Configuration, ConfigureRequest, OptionValue
from drivefit_schemas.catalogue.routes import CONFIGURE
from drivefit_schemas.problems import FieldError, ProblemError, invalid_fields, refusal
from drivefit_schemas.routes import Route, ServiceName
from drivefit_schemas.selections import Duty
from drivefit_schemas.sizing import SIZING, SizingAnswer
from drivefit_schemas.thermal import THERMAL, ThermalAnswer, ThermalDuty
from drivefit_schemas.timing import TIMING, TimingAnswer, TimingRequest

Upstreams = Mapping[ServiceName, Handler]
UnitAnswer = SizingAnswer | ThermalAnswer

T = TypeVar("T")


class Configured(Configuration):
    options: dict[str, OptionValue | None]


class MixedVersionsError(Exception):
    """Two services answered from different catalogues, as they may just after it changes."""


_encode = msgspec.json.Encoder().encode
_SIZING = msgspec.json.Decoder(SizingAnswer)
_THERMAL = msgspec.json.Decoder(ThermalAnswer)
_TIMING = msgspec.json.Decoder(TimingAnswer)
_CONFIGURED = msgspec.json.Decoder(Configured)


class Services:
    """Made for one selection, or for one batch of them."""

    def __init__(self, upstreams: Upstreams, headers: dict[str, str] | None = None) -> None:
        self.all_cached = True
        self._upstreams = upstreams
        self._headers = headers or {}
        self._version: str | None = None

    async def size(self, duty: Duty) -> UnitAnswer:
        if isinstance(duty, ThermalDuty):
            return await self._ask("thermal", THERMAL, duty, _THERMAL, "/duty")
        return await self._ask("sizing", SIZING, duty, _SIZING, "/duty")

    async def time(self, request: TimingRequest) -> TimingAnswer:
        return await self._ask("timing", TIMING, request, _TIMING, "/timing")

    async def configure(self, request: ConfigureRequest) -> Configured:
        return await self._ask("catalogue", CONFIGURE, request, _CONFIGURED, "")

    async def _ask(
        self,
        service: ServiceName,
        route: Route,
        request: Struct,
        decoder: msgspec.json.Decoder[T],
        pointer: str,
    ) -> T:
        reply = await self._upstreams[service](Call(route, _encode(request), self._headers))
        try:
            answer: Any = decoder.decode(reply.checked())
        except ProblemError as error:
            raise _under(pointer, error) from None
        if reply.headers.get(CACHE_HEADER) == "miss":
            self.all_cached = False
        if self._version not in (None, answer.catalogue_version):
            raise MixedVersionsError
        self._version = answer.catalogue_version
        decoded: T = answer
        return decoded


async def on_one_version(work: Callable[[dict[str, str]], Awaitable[T]], *, no_store: bool) -> T:
    """Do `work`, which takes the headers for its calls. If versions mix, do it once more."""
    headers = {"cache-control": "no-store"} if no_store else {}
    with suppress(MixedVersionsError):
        return await work(headers)
    with suppress(MixedVersionsError):
        return await work(headers | {RECHECK_HEADER: secrets.token_hex(8)})
    detail = "The catalogue is changing, and the services do not yet agree on its version."
    raise refusal("unavailable", detail, service="catalogue")


def _under(pointer: str, error: ProblemError) -> ProblemError:
    """Make a service's pointers point into the selection's body."""
    if not error.problem.errors:
        return error
    return invalid_fields(
        *(FieldError(pointer + e.pointer, e.detail, e.allowed) for e in error.problem.errors)
    )
