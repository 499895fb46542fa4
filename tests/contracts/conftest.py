import gzip
import json
from pathlib import Path

import pytest

from drivefit_partners.keyfile import add_key
from tests.support import processes

CONTRACTS = processes.ROOT / "contracts"


@pytest.fixture
def gateway_contract():
    return json.loads((CONTRACTS / "gateway.json").read_bytes())


@pytest.fixture(scope="session")
def first_contract():
    """The gateway's of 1.0.0. It stays when contracts/released moves forward."""
    packed = Path(__file__).with_name("gateway-1.0.0.json.gz").read_bytes()
    return json.loads(gzip.decompress(packed))


@pytest.fixture(scope="package")
def keyed(tmp_path_factory):
    """A gateway as partners meet it. Its `key` has quota to spare, its `small_key` one request."""
    file = tmp_path_factory.mktemp("keys") / "keys.json"
    key, small_key = add_key(file, "large", 10**7, 3600), add_key(file, "small", 1, 3600)
    partners_key = add_key(file, "portal", 10**7, 3600, partner="example")
    partners = processes.ROOT / "examples/partners"
    with processes.embedded(api_keys_file=file, partners_dir=partners, access_log=False) as server:
        server.partners_key = partners_key
        server.key, server.small_key = key, small_key
        yield server
