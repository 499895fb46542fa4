import pytest


@pytest.mark.parametrize(
    ("path", "media_type"),
    [("/", "text/html"), ("/page/main.js", "text/javascript"), ("/page/layout.css", "text/css")],
)
def test_a_file_comes_with_a_strict_policy_and_a_tag(embedded_server, path, media_type):
    with embedded_server.client() as client:
        first = client.get(path)
        held = client.get(path, headers={"if-none-match": f"W/{first.headers['etag']}"})
        outdated = client.get(path, headers={"if-none-match": '"older"'})
    assert first.headers["content-type"] == f"{media_type}; charset=utf-8"
    assert first.headers["content-security-policy"].startswith("default-src 'none'")
    assert "unsafe" not in first.headers["content-security-policy"]
    assert (held.status_code, held.content) == (304, b"")
    assert (outdated.status_code, outdated.content) == (200, first.content)


@pytest.mark.parametrize("name", ["missing.js", "handlers.py", "..%2Fhandlers.py"])
def test_only_the_pages_own_files_are_served(embedded_server, name):
    with embedded_server.client() as client:
        assert client.get(f"/page/{name}").status_code == 404
