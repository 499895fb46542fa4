"""What a service is, apart from how it is served."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractAsyncContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path

from drivefit_chassis.messages import Call, Handler
from drivefit_schemas.routes import Route, ServiceName


class StartError(Exception):
    """A setting or file is wrong, so the process must not start. The message says what to mend."""


@dataclass(frozen=True)
class StaticFiles:
    """Files that anyone may fetch, each by its name under one path."""

    under: str
    paths: Sequence[Path]


@dataclass(frozen=True)
class Service:
    name: ServiceName
    handlers: Mapping[Route, Handler]
    # Why the service cannot answer yet, or None once it can.
    unready: Callable[[], str | None] = lambda: None
    # Entered before the first request and left after the last.
    running: Callable[[], AbstractAsyncContextManager[object]] = nullcontext
    # Tells the caller, or refuses, before a byte of the body is read.
    identify: Callable[[Call], object] | None = None
    # Whether a page of this origin may call from a browser, besides those in the settings.
    allows_origin: Callable[[str], bool] | None = None
    static: Sequence[StaticFiles] = ()
