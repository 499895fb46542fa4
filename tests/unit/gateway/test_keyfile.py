import hashlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from drivefit_gateway.access.keyfile import KeyFileError, add_key, read_keys, revoke_key
from drivefit_gateway.access.keyring import Keyring

# As release 1.0.0 writes it. Every later release must open this.
FORMAT_1 = """{
  "format_version": 1,
  "keys": [
    {
      "name": "portal",
      "sha256": "%s",
      "quota": 500,
      "window_s": 60,
      "created": "2026-12-21T06:00:00Z"
    }
  ]
}
""" % hashlib.sha256(b"dfk_old").hexdigest()  # noqa: UP031


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_of_format_1_opens_and_keeps_its_keys_when_another_is_added(tmp_path, encoding):
    path = tmp_path / "keys.json"
    path.write_text(FORMAT_1, encoding)
    add_key(path, "second", 1, 1)
    record = Keyring(path).identify({"x-api-key": "dfk_old"})
    assert (record.name, record.quota, record.window_s) == ("portal", 500, 60)


def test_keys_made_at_once_are_all_kept_in_a_private_file(tmp_path):
    path = tmp_path / "keys.json"
    with ThreadPoolExecutor(8) as pool:
        keys = list(pool.map(lambda n: add_key(path, f"partner {n}", 1, 1), range(16)))
    hashes = {hashlib.sha256(key.encode()).hexdigest() for key in keys}
    assert {record.sha256 for record in read_keys(path)} == hashes
    assert path.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    ("text", "edit", "words"),
    [
        (FORMAT_1, lambda path: add_key(path, "portal", 1, 1), "already has a key named portal"),
        (FORMAT_1, lambda path: add_key(path, "a\nb", 1, 1), "printable"),
        (FORMAT_1, lambda path: add_key(path, "new", 0, 1), "quota: Must be"),
        (FORMAT_1, lambda path: revoke_key(path, "portl"), "Its live keys: portal"),
        (FORMAT_1[:-9], lambda path: add_key(path, "new", 1, 1), "not JSON"),
        (FORMAT_1.replace(": 1,", ": 2,"), lambda path: revoke_key(path, "portal"), "format_vers"),
        (FORMAT_1.replace("created", "revoke"), read_keys, "Did you mean `revoked`"),
    ],
    ids=range(7),
)
def test_a_refused_edit_says_why_and_leaves_the_file_alone(tmp_path, text, edit, words):
    path = tmp_path / "keys.json"
    path.write_text(text)
    with pytest.raises(KeyFileError, match=words):
        edit(path)
    assert path.read_text() == text
