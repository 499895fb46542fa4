"""The gateway's door: who may call, from where, and how much."""

from collections.abc import Mapping
from pathlib import Path

from drivefit_chassis.messages import Call, Handler
from drivefit_chassis.runtime import Runtime
from drivefit_gateway.access.keyring import Keyring
from drivefit_gateway.access.quotas import Quotas
from drivefit_schemas.partners import Partner
from drivefit_schemas.routes import Route


class Gate:
    def __init__(self, runtime: Runtime) -> None:
        keys_file = runtime.settings.api_keys_file
        self.quotas = Quotas(runtime.redis)
        self._keyring = Keyring(Path(keys_file)) if keys_file else None

    def identify(self, call: Call) -> object:
        return self._keyring.identify(call.headers) if self._keyring else None

    def guarded(self, handlers: Mapping[Route, Handler]) -> dict[Route, Handler]:
        return {
            route: self.quotas.metered(handler) if self._keyring and not route.public else handler
            for route, handler in handlers.items()
        }

    def allows_origin(self, origin: str) -> bool:
        """Whether it is one of any partner's."""
        return False

    def embedding_partner(self, key: str) -> Partner | None:
        """The partner of a live browser key, whose origins may frame the page."""
        return None
