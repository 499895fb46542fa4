"""What the services of one process share."""

from dataclasses import dataclass, field

from drivefit_chassis.caching.redis_link import RedisLink
from drivefit_chassis.settings import Settings
from drivefit_chassis.telemetry.tracing import Tracing


@dataclass(frozen=True)
class Runtime:
    settings: Settings
    # The distribution's version, and a digest that changes with any line of its source.
    version: str
    source_digest: str
    redis: RedisLink | None = None
    tracing: Tracing = field(default_factory=Tracing)
