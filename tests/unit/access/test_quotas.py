"""Charges and refunds, counted alone and in Redis."""

import asyncio
import secrets

import pytest

from drivefit_chassis.caching.redis_link import RedisLink
from drivefit_chassis.messages import Call, Reply
from drivefit_gateway.access import counts, quotas
from drivefit_gateway.access.quotas import Quotas
from drivefit_schemas.batches import BATCHES
from drivefit_schemas.partners import Caller
from drivefit_schemas.problems import refusal


class Key:
    """A key with a quota of 100 a minute."""

    def __init__(self, redis):
        self.caller = Caller(name="desk", id=secrets.token_hex(32), quota=100, window_s=60)
        self.quotas = Quotas(redis)

    async def send(self, rows=1, then=None):
        """Give the status, and what is left."""

        async def handler(call):
            await self.quotas.charge(call, rows - 1)
            if then:
                await then(call)
            return Reply(b"")

        reply = await self.quotas.metered(Call(BATCHES, caller=self.caller), self.caller, handler)
        self.told = reply.body.decode()
        return reply.status, int(reply.headers["ratelimit-remaining"])


@pytest.fixture(params=["alone", "redis"])
def run(request):
    url = request.getfixturevalue("redis_server").url if request.param == "redis" else None

    async def with_key(scenario):
        redis = RedisLink(url, 10) if url else None
        try:
            await scenario(Key(redis))
            assert not (redis and redis.breaker.tripped)
        finally:
            if redis:
                await redis.close()

    return lambda scenario: asyncio.run(with_key(scenario))


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    for module in (counts, quotas):
        monkeypatch.setattr(module, "monotonic", lambda: now[0])
    return now


def raising(error):
    async def fail(_):
        raise error

    return fail


def test_a_batch_costs_all_its_rows_or_is_refused_whole(run):
    async def scenario(key):
        answers = [await key.send(rows) for rows in (40, 61, 59, 1)]
        assert answers == [(200, 60), (429, 59), (200, 0), (429, 0)]

    run(scenario)


def test_a_batch_that_no_window_can_hold_is_told_to_come_in_parts():
    key = Key(None)
    assert asyncio.run(key.send(101))[0] == 429
    assert "it takes 101, so send it in parts" in key.told
    assert asyncio.run(key.send(100))[0] == 429
    assert "in parts" not in key.told


def test_our_fault_costs_nothing_and_refused_input_costs_one(run):
    async def scenario(key):
        assert await key.send(90, raising(refusal("unavailable", ""))) == (503, 100)
        assert await key.send(90, raising(refusal("too-large", ""))) == (413, 99)
        for error in (RuntimeError, asyncio.CancelledError):
            with pytest.raises(error):
                await key.send(90, raising(error))
        assert await key.send() == (200, 98)

    run(scenario)


def test_rows_that_were_not_worked_out_are_given_back_and_never_more(run):
    async def scenario(key):
        assert await key.send(30, lambda call: key.quotas.refund(call, 10)) == (200, 80)
        assert await key.send(30, lambda call: key.quotas.refund(call, 999)) == (200, 80)

    run(scenario)


def test_with_no_redis_a_quota_is_renewed_when_its_window_ends_and_no_sooner(clock):
    key = Key(None)
    answers = []
    for now, rows in ((5, 99), (64, 1), (64.9, 1), (65, 1), (124, 99), (125, 1)):
        clock[0] = now
        answers.append(asyncio.run(key.send(rows)))
    assert answers == [(200, 1), (200, 0), (429, 0), (200, 99), (200, 0), (200, 99)]


def test_a_refund_does_not_reach_into_the_next_window(clock):
    key = Key(None)

    async def fail_late(_):
        clock[0] = 61
        assert await asyncio.create_task(key.send(70)) == (200, 30)
        raise refusal("unavailable", "")

    assert asyncio.run(key.send(50, fail_late))[0] == 503
    assert asyncio.run(key.send()) == (200, 29)
