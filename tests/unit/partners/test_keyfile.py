import hashlib
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from drivefit_partners.keyfile import KeyFileError, add_key, end_of, read_keys, revoke_key
from drivefit_partners.keyring import Keyring

# Written by release 1.0.0's own `keys new` and `keys revoke`. Every later release must open it.
FORMAT_1 = (Path(__file__).parent / "keys-1.0.0.json").read_text(encoding="utf-8")
PORTAL_KEY = "dfk_855a4575ec1db0780344ef5626a41cec5ae9b5519612ce0c0cf32871a9fe1159"
REVOKED_KEY = "dfk_a5238d1ec91b9681e8d4a3153f8d500092cb016023ef1445614e23a57908e5e3"
# As release 1.1.0 writes it.
FORMAT_2 = """{
  "format_version": 2,
  "keys": [
    {
      "name": "shop",
      "sha256": "%s",
      "quota": 500,
      "window_s": 60,
      "created": "2026-12-21T06:00:00Z",
      "partner": "example",
      "expires": "2027-06-30",
      "browser": true
    }
  ]
}
""" % hashlib.sha256(b"dfk_shop").hexdigest()  # noqa: UP031


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_of_format_1_opens_and_keeps_its_keys_when_another_is_added(tmp_path, encoding):
    path = tmp_path / "keys.json"
    path.write_text(FORMAT_1, encoding)
    add_key(path, "second", 1, 1)
    keyring = Keyring(path)
    record = keyring.find(PORTAL_KEY)
    assert (record.name, record.quota, record.window_s) == ("portal", 500, 60)
    assert (record.partner, record.expires, record.browser) == (None, None, False)
    assert keyring.find(REVOKED_KEY) is None


def test_keys_made_at_once_are_all_kept_in_a_file_that_another_user_can_read(tmp_path):
    path = tmp_path / "keys.json"
    with ThreadPoolExecutor(8) as pool:
        keys = list(pool.map(lambda n: add_key(path, f"partner {n}", 1, 1), range(16)))
    hashes = {hashlib.sha256(key.encode()).hexdigest() for key in keys}
    assert {record.sha256 for record in read_keys(path)} == hashes
    assert path.stat().st_mode & 0o777 == 0o644


def test_an_edit_keeps_the_mode_that_the_operator_chose(tmp_path):
    path = tmp_path / "keys.json"
    path.write_text(FORMAT_1)
    path.chmod(0o640)
    revoke_key(path, "portal")
    assert path.stat().st_mode & 0o777 == 0o640


def test_a_file_of_format_2_opens(tmp_path):
    (tmp_path / "keys.json").write_text(FORMAT_2)
    record = Keyring(tmp_path / "keys.json").find("dfk_shop")
    assert (record.partner, record.expires, record.browser) == ("example", "2027-06-30", True)


@pytest.mark.parametrize(
    ("limits", "version"), [({}, 1), ({"partner": "example"}, 2), ({"expires": "2030-01-01"}, 2)]
)
def test_a_file_leaves_format_1_only_for_a_key_with_limits(tmp_path, limits, version):
    path = tmp_path / "keys.json"
    path.write_text(FORMAT_1)
    add_key(path, "second", **limits)
    written = json.loads(path.read_text())
    assert written["format_version"] == version
    assert written["keys"][:-1] == json.loads(FORMAT_1)["keys"]
    assert written["keys"][-1].keys() == written["keys"][0].keys() | limits.keys()


@pytest.mark.parametrize(
    ("expires", "hours"),
    [("1970-01-02", 48), ("1970-01-02T06:00", 30), ("1970-01-02T06:00+02:00", 28)],
)
def test_a_date_lasts_to_its_end_and_a_time_is_in_utc_unless_it_says(expires, hours):
    assert end_of(expires) == pytest.approx(hours * 3600, abs=0.001)


@pytest.mark.parametrize(
    ("text", "edit", "words"),
    [
        (FORMAT_1, lambda path: add_key(path, "portal", 1, 1), "already has a key named portal"),
        (FORMAT_1, lambda path: add_key(path, "a\nb", 1, 1), "printable"),
        (FORMAT_1, lambda path: add_key(path, "new", 0, 1), "quota: Must be"),
        (FORMAT_1, lambda path: revoke_key(path, "portl"), "Its live keys: portal"),
        (FORMAT_1[:-9], lambda path: add_key(path, "new", 1, 1), "not JSON"),
        (FORMAT_1.replace(": 1,", ": 3,"), lambda path: revoke_key(path, "portal"), "format_vers"),
        (FORMAT_1.replace("created", "revoke"), read_keys, "Did you mean `revoked`"),
        (FORMAT_1, lambda path: add_key(path, "new", browser=True), "needs a partner"),
        (FORMAT_1, lambda path: add_key(path, "new", partner="../x"), "partner: A partner's name"),
        (FORMAT_1, lambda path: add_key(path, "new", partner=""), "partner: A partner's name"),
        (FORMAT_1, lambda path: add_key(path, "new", expires="01/02/2027"), "expires: Must be"),
        (FORMAT_2.replace("06-30", "06-31"), read_keys, "keys/0/expires: Must be"),
    ],
    ids=range(12),
)
def test_a_refused_edit_says_why_and_leaves_the_file_alone(tmp_path, text, edit, words):
    path = tmp_path / "keys.json"
    path.write_text(text)
    with pytest.raises(KeyFileError, match=words):
        edit(path)
    assert path.read_text() == text
