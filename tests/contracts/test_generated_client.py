"""A partner's client, generated from contracts/gateway.json."""

import subprocess
import sys
from importlib import import_module
from io import BytesIO

import pytest

from tests.support.processes import ROOT

PACKAGE = "drivefit_client"


def part(name):
    return import_module(f"{PACKAGE}.{name}")


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    folder = tmp_path_factory.mktemp("client")
    # The hooks only format the code.
    (folder / "config.yaml").write_text("post_hooks: []")
    command = [sys.executable, "-m", "openapi_python_client", "generate", "--fail-on-warning"]
    command += ["--path", ROOT / "contracts" / "gateway.json", "--config", "config.yaml"]
    command += ["--meta", "none", "--output-path", PACKAGE]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield part("models")


def connect(gateway, **headers):
    return part("client").AuthenticatedClient(
        base_url=gateway.url, token=gateway.key, headers=headers, httpx_args={"trust_env": False}
    )


@pytest.fixture
def client(keyed, models):
    with connect(keyed) as client:
        yield client


def indexer(models, speed_rpm=1400):
    return models.SelectionRequest(
        reference="Q-1042/1",
        duty=models.ClutchBrakeDuty(
            kind=models.ClutchBrakeDutyKind.CLUTCH_BRAKE,
            speed_rpm=speed_rpm,
            starts_per_hour=600,
            load_torque_nm=4,
            parts=[models.InertiaPart(type_=models.InertiaPartType.INERTIA, inertia_kgm2=0.01)],
        ),
        timing=models.SelectionTiming(supply_vac=48),
    )


def test_it_makes_a_selection_and_sees_typed_fields(client, models):
    selection = part("api.selections.select").sync(client=client, body=indexer(models))
    assert isinstance(selection, models.Selection)
    assert (selection.reference, selection.recommended) == ("Q-1042/1", "nff-09")
    assert selection.verdict is models.SelectionVerdict.PASS
    assert isinstance(selection.items[0], models.OrderItem)
    assert isinstance(selection.open_options["version"], models.OpenOption)
    assert isinstance(selection.timing, models.TimingAnswer)
    assert selection.sizing.duty.inertia_kgm2 == pytest.approx(0.01)
    speed = next(each for each in selection.sizing.candidates[0].checks if each.id == "speed")
    assert (speed.value, speed.basis) == (1400, models.CheckBasis.CATALOGUE)
    assert selection.additional_properties == {}


def test_it_reads_an_error(client, models):
    problem = part("api.selections.select").sync(client=client, body=indexer(models, speed_rpm=-1))
    assert isinstance(problem, models.Problem)
    assert [error.pointer for error in problem.errors] == ["/duty/speed_rpm"]


def test_it_reads_every_product_as_its_series(client, models):
    page = part("api.catalogue.list_products").sync(client=client, limit=200)
    assert len({each.series for each in page.items}) == 11
    for listed in page.items:
        product = part("api.catalogue.get_product").sync(listed.id, client=client)
        assert type(product) is getattr(models, f"{listed.series.title()}Product")


def test_it_gets_a_calculation_sheet(client, models):
    sheet = part("api.selections.report").sync(client=client, body=indexer(models))
    assert "NFF 09" in sheet


def test_it_sends_a_file_as_a_batch(keyed, models):
    table = b"kind,speed_rpm,inertia_kgm2,load_torque_nm,starts_per_hour\n"
    table += b"clutch_brake,1400,0.01,4,600\n"
    with connect(keyed, accept="application/json") as client:
        file = part("types").File(BytesIO(table))
        rows = part("api.batches.select_batch").sync(client=client, body=file)
    assert [(row.recommended, row["kind"]) for row in rows] == [("nff-09", "clutch_brake")]
