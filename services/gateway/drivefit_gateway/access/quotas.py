"""Each key's quota: so many requests in a window that opens with the first of them."""

import math
from collections.abc import Sequence
from time import monotonic

from msgspec import Struct

from drivefit_chassis.caching.redis_link import Batcher, RedisLink
from drivefit_chassis.messages import Call, Handler, Reply, problem_reply
from drivefit_gateway.access.keyfile import KeyRecord
from drivefit_schemas.problems import ProblemError, refusal

# ARGV[i] is "quota window_ms cost cost ..." for KEYS[i]. The answer for each key is the time left
# and then, for each cost, the count after it: negated, less one, where it was refused.
# A count never expires, so that under a volatile-* policy only cached results are evicted.
_TAKE = """
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local answers = {}
for i, key in ipairs(KEYS) do
  local words = string.gmatch(ARGV[i], '%d+')
  local quota, window = tonumber(words()), tonumber(words())
  local stored = redis.pcall('GET', key)
  local ends, used = string.match(type(stored) == 'string' and stored or '', '^(%d+) (%d+)$')
  ends, used = math.min(tonumber(ends) or 0, now + window), tonumber(used) or 0
  if ends <= now then ends, used = now + window, 0 end
  local answer = {ends - now}
  for cost in words do
    local fits = used + cost <= quota
    if fits then used = used + cost end
    answer[#answer + 1] = fits and used or -used - 1
  end
  redis.call('SET', key, string.format('%.0f %.0f', ends, used))
  answers[i] = answer
end
return answers
"""


class _Count(Struct, gc=False):
    granted: bool
    used: int
    ends_at: float


class Quotas:
    """Counts in Redis, for all gateways. Without it, goes on alone from the last count it saw."""

    def __init__(self, redis: RedisLink | None) -> None:
        self._redis = redis
        self._counts: dict[str, _Count] = {}
        if redis:
            self._script = redis.client.register_script(_TAKE)
            self._batcher = Batcher(redis, self._take_shared)

    def metered(self, handler: Handler) -> Handler:
        """Charge one for each call, and put the quota's headers on whatever is answered."""

        async def charged(call: Call) -> Reply:
            headers = await self.charge(call, 1)
            try:
                reply = await handler(call)
            except ProblemError as error:
                reply = problem_reply(error)
            return Reply(reply.body, reply.status, reply.media_type, headers | reply.headers)

        return charged

    async def charge(self, call: Call, cost: int) -> dict[str, str]:
        """Take `cost` from the caller's quota, all or nothing. Gives the headers, or a 429."""
        key = call.caller
        if not isinstance(key, KeyRecord):
            return {}
        count = None
        if self._redis and not self._redis.breaker.tripped:
            count = await self._batcher.submit((key, cost))
        count = self._counts[key.sha256] = count or self._take_alone(key, cost)
        left = max(0, key.quota - count.used)
        reset = str(max(1, math.ceil(count.ends_at - monotonic())))
        headers = {
            "ratelimit-policy": f'"key";q={key.quota};w={key.window_s}',
            "ratelimit": f'"key";r={left};t={reset}',
            "ratelimit-limit": str(key.quota),
            "ratelimit-remaining": str(left),
            "ratelimit-reset": reset,
        }
        if count.granted:
            return headers
        detail = (
            f"This takes {cost:,} more, and {left:,} of the key's {key.quota:,} for "
            f"{key.window_s:,} s are left. The quota is renewed in {reset} s."
        )
        raise refusal("quota-exceeded", detail, headers=headers | {"retry-after": reset})

    def _take_alone(self, key: KeyRecord, cost: int) -> _Count:
        now, last = monotonic(), self._counts.get(key.sha256)
        if last is None or last.ends_at <= now:
            last = _Count(True, 0, now + key.window_s)
        granted = last.used + cost <= key.quota
        return _Count(granted, last.used + cost * granted, min(last.ends_at, now + key.window_s))

    async def _take_shared(self, wanted: list[tuple[KeyRecord, int]]) -> Sequence[_Count]:
        words: dict[str, list[int]] = {}
        for key, cost in wanted:
            words.setdefault(key.sha256, [key.quota, key.window_s * 1000]).append(cost)
        answers = await self._script(
            [f"drivefit:quota:{sha256[:32]}" for sha256 in words],
            [" ".join(map(str, each)) for each in words.values()],
        )
        now = monotonic()
        counts = {
            sha256: iter([_Count(n >= 0, n if n >= 0 else -n - 1, now + ms / 1000) for n in used])
            for sha256, (ms, *used) in zip(words, answers, strict=True)
        }
        return [next(counts[key.sha256]) for key, _ in wanted]
