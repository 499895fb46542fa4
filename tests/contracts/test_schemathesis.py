import json
import subprocess
import sys
from pathlib import Path

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings

from drivefit_schemas.catalogue.routes import CONFIGURE
from drivefit_schemas.reading.decoding import decode_json
from drivefit_schemas.selections import SELECTIONS
from drivefit_schemas.sizing import SIZING
from drivefit_schemas.thermal import THERMAL
from drivefit_schemas.timing import TIMING
from tests.support.processes import ROOT, clean_environ

CONTRACT = ROOT / "contracts" / "gateway.json"


def test_schemathesis_finds_nothing(keyed, tmp_path, gateway_contract):
    config = Path(__file__).with_name("schemathesis.toml")
    command = [sys.executable, "-m", "schemathesis.cli", "--config-file", config, "run", CONTRACT]
    command += ["--url", keyed.url, "--header", f"Authorization: Bearer {keyed.key}"]
    command += ["--seed", "1", "--max-examples", "10", "--suppress-health-check", "too_slow"]
    environ = clean_environ(SCHEMATHESIS_HOOKS=config.with_name("schemathesis_hooks.py"))
    done = subprocess.run(
        [*command, "--no-color"], cwd=tmp_path, env=environ, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert f"Tested: {sum(map(len, gateway_contract['paths'].values()))}\n" in done.stdout


@pytest.mark.parametrize(
    "route", [SIZING, THERMAL, TIMING, CONFIGURE, SELECTIONS], ids=lambda route: route.id
)
def test_a_body_that_fits_the_schema_is_never_refused_for_its_shape(route):
    """The run above lets any 422 pass, which could hide a schema that is looser than the types."""
    operation = schemathesis.openapi.from_path(CONTRACT)[route.path]["POST"]

    @given(operation.as_strategy())
    @settings(max_examples=30, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    def decodes(case):
        # That a duty needs a speed or its poles, and a rate or a machine, is not a matter of shape.
        if route in (SIZING, THERMAL, SELECTIONS):
            duty = case.body.get("duty", case.body)
            duty["speed_rpm"] = duty.get("speed_rpm") or 1450
            duty["starts_per_hour"] = duty.get("starts_per_hour") or 1
        body = json.dumps(case.body)
        assert isinstance(decode_json(body.encode(), route.request), route.request)

    decodes()
