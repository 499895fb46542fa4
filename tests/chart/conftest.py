import json
import shutil

import pytest

from tests.support.helm import CHART, render
from tests.support.processes import ROOT


@pytest.fixture(scope="session", params=["values", "values-production", "values-external-redis"])
def values_file(request):
    return CHART / f"{request.param}.yaml"


@pytest.fixture(scope="session")
def release(values_file):
    return render("--values", values_file)


@pytest.fixture
def chart_copy(tmp_path):
    return shutil.copytree(CHART, tmp_path / "drivefit")


@pytest.fixture
def duty():
    return json.loads((ROOT / "examples/carton-indexer.json").read_text())
