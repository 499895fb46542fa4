"""A route, declared once: its service binds it, the gateway forwards it, the contract lists it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

ServiceName = Literal["catalogue", "sizing", "thermal", "timing", "gateway"]

JSON = "application/json"
PROBLEM_JSON = "application/problem+json"
MAX_JSON_BYTES = 256 * 1024


@dataclass(frozen=True, kw_only=True, eq=False)
class Route:
    id: str
    # The service that answers it; None for a route that each has.
    service: ServiceName | None = None
    method: Literal["GET", "POST"]
    path: str
    summary: str
    description: str = ""
    # The types of the JSON body, of the query string and of the JSON answer.
    request: Any = None
    query: Any = None
    answer: Any = None
    # Sample bodies by name; on a GET, a sample value for each path or query parameter.
    examples: Mapping[str, Any] = field(default_factory=dict)
    # Statuses besides those that follow from having a body, a query or a path parameter.
    statuses: tuple[int, ...] = ()
    # Media types of the body. With none listed, the handler looks at the body itself.
    accepts: tuple[str, ...] = (JSON,)
    produces: tuple[str, ...] = (JSON,)
    max_body_bytes: int = MAX_JSON_BYTES
    # For long and large work: how many a process takes at once, their uploads included. Such work
    # is dropped when its caller hangs up.
    max_at_once: int | None = None
    # A public route takes no key and uses no quota. An unlisted one is left out of the contract.
    public: bool = False
    listed: bool = True

    @cached_property
    def voiced(self) -> bool:
        """Whether it takes `lang` and `units`: the API's routes do, and every calculation."""
        return self.path.startswith("/v1/") or self.method == "POST"
