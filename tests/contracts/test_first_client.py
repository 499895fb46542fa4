"""A client that a partner generated from the contract of 1.0.0 reads today's answers."""

import json
from importlib import import_module
from io import BytesIO

import pytest

from tests.contracts.clients import generated

PACKAGE = "first_client"
LIGHT = {"speed_rpm": 1400, "starts_per_hour": 60, "inertia_kgm2": 0.01}
LOAD = {"type": "mass", "mass_kg": 100, "speed_m_s": 0.5}
# Each brings out what 1.0.0 did not have: new checks, assumptions, remedies or a motor's frame.
DUTIES = {
    "no direction": LIGHT | {"kind": "brake", "load_torque_nm": 10},
    "no friction": LIGHT | {"kind": "clutch_brake", "parts": [LOAD]},
    "hanging": LIGHT | {"kind": "clutch_brake", "parts": [LOAD | {"slope_deg": 90}]},
    "too hot": LIGHT | {"kind": "clutch", "inertia_kgm2": 3, "starts_per_hour": 2000},
    "motor": LIGHT | {"kind": "brake", "motor_power_kw": 4, "speed_rpm": 1450},
    "engine": LIGHT | {"kind": "clutch", "motor_power_kw": 5, "driver": "diesel"},
    "coupling": {"kind": "fluid_coupling", "speed_rpm": 2950, "motor_power_kw": 30},
}


def part(name):
    return import_module(f"{PACKAGE}.{name}")


@pytest.fixture(scope="module")
def client(first_contract, keyed, tmp_path_factory):
    with (
        generated(PACKAGE, first_contract, tmp_path_factory.mktemp("client")),
        part("client").AuthenticatedClient(
            base_url=keyed.url,
            token=keyed.key,
            headers={"accept": "application/json"},
            httpx_args={"trust_env": False},
            raise_on_unexpected_status=True,
        ) as client,
    ):
        yield client


def select(client, request):
    body = part("models").SelectionRequest.from_dict(request)
    return part("api.selections.select").sync(client=client, body=body)


@pytest.mark.parametrize("name", DUTIES)
def test_it_reads_a_selection(client, name):
    models, selection = part("models"), select(client, {"duty": DUTIES[name]})
    assert isinstance(selection, models.Selection)
    # Where a union's member does not parse, the generated code falls back on a plain dict.
    assert isinstance(
        selection.sizing or selection.thermal, models.SizingAnswer | models.ThermalAnswer
    )
    assert isinstance(selection.timing, models.TimingAnswer | None)


def test_it_reads_the_answer_to_each_of_its_own_examples(client, first_contract):
    read = set()
    for path, methods in first_contract["paths"].items():
        ((method, operation),) = methods.items()
        if "application/json" not in operation["responses"]["200"]["content"]:
            continue
        given = [each for each in operation.get("parameters", ()) if "example" in each]
        url = path.format_map({each["name"]: each["example"] for each in given})
        query = {each["name"]: each["example"] for each in given if each["in"] == "query"}
        media = operation.get("requestBody", {}).get("content", {}).get("application/json")
        if method == "post" and not media:
            continue
        endpoint = part(f"api.{operation['tags'][0]}.{operation['operationId']}")
        for body in [each["value"] for each in media["examples"].values()] if media else [None]:
            answer = client.get_httpx_client().request(method, url, params=query, json=body)
            parsed = endpoint._parse_response(client=client, response=answer)
            assert answer.status_code == 200
            assert type(parsed).__module__.startswith(PACKAGE), path
            read.add(path)
    assert {"/v1/sizing", "/v1/thermal", "/v1/timing", "/v1/catalogue/lookup"} <= read


def test_it_reads_every_product(client):
    page = part("api.catalogue.list_products").sync(client=client, limit=200)
    assert len(page.items) == 90
    for listed in page.items:
        product = part("api.catalogue.get_product").sync(listed.id, client=client)
        assert type(product) is getattr(part("models"), f"{listed.series.title()}Product")


def test_it_reads_a_batch(client):
    rows = json.dumps([*({"duty": duty} for duty in DUTIES.values()), {"kind": "gear"} | LIGHT])
    file = part("types").File(BytesIO(rows.encode()))
    answer = part("api.batches.select_batch").sync(client=client, body=file)
    assert [row.verdict == "error" for row in answer] == [False] * len(DUTIES) + [True]


def test_it_reads_an_error(client):
    problem = select(client, {"duty": DUTIES["motor"] | {"speed_rpm": -1}})
    assert [error.pointer for error in problem.errors] == ["/duty/speed_rpm"]
