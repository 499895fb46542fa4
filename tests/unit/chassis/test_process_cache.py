from drivefit_chassis.caching.cache import ProcessCache
from drivefit_chassis.messages import Reply

REPLY = Reply(b"x" * 10_000)


def test_the_entry_used_longest_ago_makes_room():
    cache = ProcessCache("/test", "process", max_bytes=25_000, ttl_s=60)
    for key in (b"a", b"b", b"b", b"b"):
        cache.put(key, REPLY)
    cache.get(b"a")
    cache.put(b"c", REPLY)
    assert [cache.get(key) for key in (b"a", b"b", b"c")] == [REPLY, None, REPLY]


def test_an_entry_expires():
    cache = ProcessCache("/test", "process", max_bytes=25_000, ttl_s=-1)
    cache.put(b"a", REPLY)
    assert cache.get(b"a") is None
