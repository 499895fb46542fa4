"""The files in contracts/, and the command that writes them."""

import json
import shutil
from typing import get_args

import pytest

from drivefit.compatibility import breaks
from drivefit_schemas.routes import ServiceName
from tests.support.command import drivefit, drivefit_process
from tests.support.processes import ROOT

CONTRACTS = ROOT / "contracts"
SERVICES = get_args(ServiceName)


def read(directory, name):
    return json.loads((directory / f"{name}.json").read_bytes())


def release_with(directory, change):
    """Lay out a baseline that is today's contracts but for one change to the gateway's."""
    released = directory / "released"
    shutil.copytree(CONTRACTS, released, ignore=shutil.ignore_patterns("released"))
    gateway = read(released, "gateway")
    change(gateway["paths"])
    (released / "gateway.json").write_text(json.dumps(gateway))
    return gateway


def test_the_files_are_current_whatever_the_settings(tmp_path):
    settings = {"api_keys_file": "absent", "catalogue_dir": "absent", "cache_mb": "x"}
    done = drivefit_process("contracts", tmp_path, **settings)
    assert done.returncode == 0, done.stderr
    written = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    kept = {path.name: path.read_bytes() for path in CONTRACTS.glob("*.json")}
    stale = [name for name in written | kept if written.get(name) != kept.get(name)]
    assert len(written) == len(SERVICES)
    assert not stale, "Run `make contracts`."


@pytest.mark.parametrize("name", SERVICES)
def test_each_service_serves_its_file(stack_servers, name):
    with stack_servers[name].client() as client:
        same = client.get("/openapi.json").json() == read(CONTRACTS, name)
    assert same, "Run `make contracts`."


def test_a_gateway_with_keys_serves_the_same_file_to_anyone(keyed):
    with keyed.client() as client:
        same = client.get("/openapi.json").json() == read(CONTRACTS, "gateway")
    assert same, "Run `make contracts`."


@pytest.mark.parametrize("name", SERVICES)
def test_no_released_contract_is_broken(name):
    assert breaks(read(CONTRACTS / "released", name), read(CONTRACTS, name)) == []


def test_the_first_contract_is_not_broken(first_contract, gateway_contract):
    assert breaks(first_contract, gateway_contract) == []


def test_only_a_release_moves_the_baseline(tmp_path):
    before = release_with(tmp_path, lambda paths: paths.pop("/v1/timing"))
    assert drivefit("contracts", tmp_path).returncode == 0
    assert list(read(tmp_path / "released", "gateway")["paths"]) == list(before["paths"])
    assert drivefit("contracts", tmp_path, "--release").returncode == 0
    assert "/v1/timing" in read(tmp_path / "released", "gateway")["paths"]


def test_a_release_refuses_a_break(tmp_path):
    release_with(tmp_path, lambda paths: paths.update({"/v1/old": paths["/healthz"]}))
    done = drivefit("contracts", tmp_path, "--release")
    assert done.returncode == 1
    assert "gateway.json: GET /v1/old: the route is gone" in done.stderr
    assert "/v1/old" in read(tmp_path / "released", "gateway")["paths"]


def test_a_release_refuses_a_baseline_that_it_cannot_read(tmp_path):
    baseline = tmp_path / "released" / "sizing.json"
    baseline.parent.mkdir()
    baseline.write_text("<<<<<<<")
    done = drivefit("contracts", tmp_path, "--release")
    assert done.returncode == 2
    assert f"{baseline} cannot be read" in done.stderr
    assert baseline.read_text() == "<<<<<<<"
