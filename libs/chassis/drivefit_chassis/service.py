"""What a service is, apart from how it is served."""

from collections.abc import Callable, Mapping
from contextlib import AbstractAsyncContextManager, AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Any

from drivefit_chassis.messages import Call, Handler
from drivefit_schemas.routes import Route, ServiceName
from drivefit_wording.voice import Language


class StartError(Exception):
    """A setting or file is wrong, so the process must not start. The message says what to mend."""


@dataclass(frozen=True)
class Service:
    name: ServiceName
    handlers: Mapping[Route, Handler]
    # Why the service cannot answer yet, or None once it can.
    unready: Callable[[], str | None] = lambda: None
    # Entered before the first request and left after the last.
    running: Callable[[], AbstractAsyncContextManager[object]] = nullcontext
    # Tells the caller from the headers, or refuses, before a byte of the body is read.
    identify: Callable[[dict[str, str]], object] | None = None
    # The language of what `identify` gave, for a request that names none.
    language_of: Callable[[Any], Language | None] = lambda _: None
    # Held by an identified call on a route with `max_at_once`, from before its upload to its reply.
    # It may refuse, so that one caller cannot take every place.
    place_for: Callable[[Call], AbstractContextManager[object]] = nullcontext
    # Whether a page of this origin may call from a browser, besides those in the settings.
    allows_origin: Callable[[str], bool] | None = None
