import pytest

from drivefit_chassis.caching.redis_url import clients_for
from drivefit_chassis.service import StartError

LOGIN = "user:hunter2@"


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("host:6379", "Must look like redis://host:6379/0"),
        (f"http://{LOGIN}host", "Must look like redis://host:6379/0"),
        (f"redis://{LOGIN}", "Must look like redis://"),
        (f"redis://{LOGIN}host:port", "Must look like redis://"),
        (f"redis://{LOGIN}host:0", "Must look like redis://"),
        (f"redis://{LOGIN}host:70000", "Must look like redis://"),
        (f"redis://{LOGIN}ho st", "Must look like redis://"),
        (f"redis://{LOGIN}host..name", "Must look like redis://"),
        (f"redis://{LOGIN}[::1", "Must look like redis://"),
        (f"redis://{LOGIN}host/cache", "Must look like redis://"),
        (f"redis://{LOGIN}host/0/1", "Must look like redis://"),
        (f"redis://{LOGIN}one,two", "Must look like redis://"),
        ("redis://:12/hunter2@host", "percent-encoded"),
        ("redis://user:12?hunter2@host", "percent-encoded"),
        ("redis://user:12#hunter2@host", "percent-encoded"),
        ("unix://", "Must look like unix:///"),
        (f"redis+sentinel://{LOGIN}one,two", "Must look like redis+sentinel://"),
        (f"redis+sentinel://{LOGIN}one,/name", "Must look like redis+sentinel://"),
        (f"redis+cluster://{LOGIN}one,two/3", "Must look like redis+cluster://"),
        (f"redis://{LOGIN}host?ssl=true", "no option `ssl` for such a URL. TLS is chosen by"),
        (f"rediss://{LOGIN}host?ssl=true", "no option `ssl`"),
        (f"redis://{LOGIN}host?ssl_cert_reqs=none", "no option `ssl_cert_reqs`"),
        (f"redis+cluster://{LOGIN}host?ssl=true", "no option `ssl`"),
        (f"redis+sentinel://{LOGIN}host/name?pool=5", "no option `pool`"),
        (f"redis://{LOGIN}host?sentinel_password=hunter2", "no option `sentinel_password`"),
        ("unix:///run/redis.sock?timeout=1", "no option `timeout`"),
        (f"redis://{LOGIN}host?ssl", "`ssl` has no value"),
        (f"redis://{LOGIN}host?db=first", "`db` is not valid"),
        (f"redis://{LOGIN}host?decode_responses=1", "`decode_responses` cannot be used"),
        (f"redis://{LOGIN}host?credential_provider=iam", "`credential_provider` cannot be used"),
        (f"redis://{LOGIN}host?db=-1", "`db` is not valid"),
        (f"redis://{LOGIN}host?socket_timeout=0", "`socket_timeout` is not valid"),
        (f"redis+cluster://{LOGIN}host?socket_connect_timeout=nan", "timeout` is not valid"),
        (f"redis://{LOGIN}host?client_name=my%20shop", "`client_name` is not valid"),
        (f"redis://{LOGIN}host?encoding=klingon", "a value that the client does not take"),
        (f"redis://{LOGIN}host?protocol=4", "a value that the client does not take"),
        (f"rediss://{LOGIN}host?ssl_cert_reqs=maybe", "a value that the client does not take"),
        (f"rediss://{LOGIN}host?ssl_ca_certs=/absent.crt", "TLS file"),
    ],
)
def test_a_wrong_url_is_refused_with_its_cause_and_without_its_password(url, words):
    with pytest.raises(StartError, match=r"^DRIVEFIT_REDIS_URL: ") as refused:
        clients_for(url, 1)
    assert words in str(refused.value)
    assert "hunter2" not in str(refused.value)


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("redis://host", {"host": "host"}),
        ("REDIS://host:1/", {"host": "host", "port": 1}),
        ("redis://:a%2Fb@c@[::1]:7/3", {"host": "::1", "port": 7, "db": 3, "password": "a/b@c"}),
        ("redis://host?password=a@b&client_name=shop", {"password": "a@b", "client_name": "shop"}),
        ("rediss://host?ssl_cert_reqs=none&socket_timeout=2", {"socket_timeout": 2}),
        ("unix://:a@/run/redis.sock?db=2", {"path": "/run/redis.sock", "db": 2, "password": "a"}),
    ],
)
def test_a_servers_url_is_read_as_redis_py_reads_it(url, expected):
    assert expected.items() <= clients_for(url, 1).data.connection_pool.connection_kwargs.items()


def test_the_sentinels_and_their_primary_each_get_their_own_login():
    clients = clients_for("rediss+sentinel://app:a@one,[::1]:7/shop/2?sentinel_password=b", 1)
    sentinels = [each.connection_pool.make_connection() for each in clients.sentinel.sentinels]
    assert [(e.host, e.port, e.username, e.password, e.db) for e in sentinels] == [
        ("one", 26379, None, "b", 0),
        ("::1", 7, None, "b", 0),
    ]
    primary = clients.data.connection_pool.make_connection()
    assert (primary.username, primary.password, primary.db) == ("app", "a", 2)
    assert clients.data.connection_pool.service_name == "shop"
    assert all(each.ssl_context.check_hostname for each in (primary, *sentinels))
