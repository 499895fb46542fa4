"""Answers kept for reuse: in this process, and in Redis for the others."""

import hashlib
import zlib
from collections import OrderedDict
from collections.abc import Sequence
from time import monotonic

from drivefit_chassis.caching.redis_link import Batcher, RedisLink
from drivefit_chassis.messages import Reply
from drivefit_chassis.telemetry import metrics

# What Python spends on an entry besides the bytes of its key and body.
_ENTRY_OVERHEAD_BYTES = 400
_MAX_SHARED_BYTES = 256 * 1024


class ProcessCache:
    """Bounded in bytes and in age; the entry that was used longest ago goes first."""

    def __init__(self, route_path: str, layer: str, max_bytes: int, ttl_s: float) -> None:
        self._entries: OrderedDict[bytes, tuple[Reply, float, int]] = OrderedDict()
        self._free_bytes = max_bytes
        self._ttl_s = ttl_s
        self._count_hit = metrics.CACHE_LOOKUPS.labels(route_path, layer, "hit").inc
        self._count_miss = metrics.CACHE_LOOKUPS.labels(route_path, layer, "miss").inc

    def get(self, key: bytes) -> Reply | None:
        entry = self._entries.get(key)
        if entry is None or entry[1] < monotonic():
            self._count_miss()
            return None
        self._entries.move_to_end(key)
        self._count_hit()
        return entry[0]

    def put(self, key: bytes, reply: Reply) -> None:
        entries = self._entries
        if old := entries.pop(key, None):
            self._free_bytes += old[2]
        size = len(key) + len(reply.body) + _ENTRY_OVERHEAD_BYTES
        entries[key] = (reply, monotonic() + self._ttl_s, size)
        self._free_bytes -= size
        while self._free_bytes < 0:
            self._free_bytes += entries.popitem(last=False)[1][2]


class SharedCache:
    """An entry carries a checksum of its key and value, so a corrupt or misplaced one is a miss."""

    def __init__(self, route_path: str, link: RedisLink, ttl_s: int) -> None:
        self._link = link
        self._ttl_s = ttl_s
        self._prefix = f"drivefit:result:{route_path}:".encode()
        self._reads = Batcher(link, link.get_many)
        self._writes = Batcher(link, self._write)
        self._count_hit = metrics.CACHE_LOOKUPS.labels(route_path, "redis", "hit").inc
        self._count_miss = metrics.CACHE_LOOKUPS.labels(route_path, "redis", "miss").inc

    def name_for(self, key: bytes) -> bytes:
        return self._prefix + hashlib.blake2b(key, digest_size=20).hexdigest().encode()

    async def get(self, name: bytes) -> bytes | None:
        if self._link.breaker.tripped:
            return None
        stored = await self._reads.submit(name)
        if stored and stored[:4] == _checksum(name, value := stored[4:]):
            self._count_hit()
            return value
        self._count_miss()
        return None

    def put(self, name: bytes, value: bytes) -> None:
        """Store in the background: no request waits for a write."""
        if not self._link.breaker.tripped and len(value) <= _MAX_SHARED_BYTES:
            self._writes.submit((name, _checksum(name, value) + value))

    async def _write(self, entries: list[tuple[bytes, bytes]]) -> Sequence[object]:
        pipeline = self._link.client.pipeline(transaction=False)
        for name, value in entries:
            pipeline.execute_command("SET", name, value, "EX", self._ttl_s)
        return list(await pipeline.execute())


def _checksum(name: bytes, value: bytes) -> bytes:
    return zlib.crc32(value, zlib.crc32(name)).to_bytes(4)
