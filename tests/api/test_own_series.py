"""The example's four series through every door, and the catalogue's own commands."""

import csv
import json

import pytest

from tests.support import processes
from tests.support.command import drivefit

EXAMPLE = processes.ROOT / "examples" / "catalogue"
LOAD = {"speed_rpm": 1430, "starts_per_hour": 30, "inertia_kgm2": 0.02, "load_torque_nm": 10}
# A duty, and the size, code and supply that its series' made-up tables give for it.
CASES = {
    "XC": (LOAD | {"kind": "clutch", "bore_mm": 25}, "xc-20", "6020-A", "24 VDC"),
    "XCB": (LOAD | {"kind": "clutch_brake", "bore_mm": 19}, "xcb-10", "7110-F19", "24 VDC"),
    "XB": (
        LOAD
        | {"kind": "brake", "motor_frame": 112, "load_direction": "both", "rectifier": "rapid"},
        "xb-50",
        "5050-B",
        "400 VAC, through a rectifier",
    ),
    "XF": (
        {
            "kind": "fluid_coupling",
            "speed_rpm": 1470,
            "motor_power_kw": 18.5,
            "load_power_kw": 14,
            "load_inertia_kgm2": 5,
            "starts_per_hour": 2,
        },
        "xf-380",
        "4380-0",
        None,
    ),
}


@pytest.fixture(scope="module")
def client():
    with processes.embedded(catalogue_dir=EXAMPLE) as server, server.client() as client:
        yield client


@pytest.mark.parametrize("series", CASES)
def test_it_is_listed_selected_drawn_and_batched(client, series):
    duty, product, code, supply = CASES[series]
    listed = client.get("/v1/catalogue/products", params={"series": series}).json()["items"]
    assert product in [each["id"] for each in listed]
    assert client.get("/v1/catalogue/lookup", params={"code": code}).json()["product"] == product

    request = {"duty": duty | {"series": [series]}}
    selection = client.post("/v1/selections", json=request).json()
    item = selection["items"][0]
    assert (selection["recommended"], item["order_code"]) == (product, code)
    assert (item["maker"], item["supply"]) == ("Example Drives", supply)

    sheet = client.post("/v1/selections/report", json=request).text
    assert [words for words in (code, "Example Drives", "<svg") if words not in sheet] == []

    table = f"{','.join(duty)},series\n{','.join(map(str, duty.values()))},{series}\n"
    answered = client.post("/v1/batches", content=table, headers={"Content-Type": "text/csv"})
    (row,) = csv.DictReader(answered.content.decode("utf-8-sig").splitlines())
    assert (row["recommended"], row["order_code"]) == (product, code)


def test_a_retired_size_is_never_chosen_and_can_be_verified(client):
    duty = CASES["XCB"][0] | {"load_torque_nm": 1, "series": ["XCB"]}
    assert client.post("/v1/sizing", json=duty).json()["recommended"] == "xcb-10"
    verified = client.post("/v1/sizing", json=duty | {"product": "xcb-08"}).json()
    checks = {check["id"]: check["status"] for check in verified["candidates"][0]["checks"]}
    assert (checks["torque"], checks["retired"]) == ("pass", "warn")

    duty = CASES["XCB"][0] | {"load_torque_nm": 1, "product": "xcb-08"}
    sheet = client.post("/v1/selections/report", json={"duty": duty}).text
    assert ("XCB 08 is retired" in sheet, "What to order" in sheet) == (True, False)
    table = f"{','.join(duty)}\n{','.join(map(str, duty.values()))}\n"
    answered = client.post("/v1/batches", content=table, headers={"Content-Type": "text/csv"})
    (row,) = csv.DictReader(answered.content.decode("utf-8-sig").splitlines())
    assert (row["verdict"], row["order_text"], row["order_code"]) == ("warn", "", "")
    assert "is retired, and cannot be ordered" in row["message"]


@pytest.mark.parametrize(
    ("words", "path"),
    [
        (["alternatives", "KRG", "12", "C", "42/38"], "alternatives?code=KRG 12 C 42/38"),
        (["motors", "--power-kw", "1.5", "--poles", "4"], "motors?power_kw=1.5&poles=4"),
    ],
)
def test_the_command_gives_the_apis_own_json(client, words, path):
    printed = drivefit("catalogue", *words, "--json", catalogue_dir=EXAMPLE).stdout
    assert json.loads(printed) == client.get(f"/v1/catalogue/{path}").json()
    assert json.loads(printed)["items"]


@pytest.mark.parametrize(
    ("words", "status", "expected"),
    [
        (["alternatives", "09.02.080.12", "--units", "us"], 0, "11.06 lb·ft (the old one: 8.851"),
        (["lookup", "ems", "130"], 0, "EMS 130 (08.03.130.01) Supply: 24 VDC To be chosen"),
        (["motors", "--power-kw", "1.5", "--poles", "4"], 0, "1.5 kW 4 90 24 mm"),
        (["lookup", "GFF 085"], 2, "No such designation. The nearest: GFF 080"),
    ],
)
def test_the_command_prints_for_a_reader(words, status, expected):
    run = drivefit("catalogue", *words)
    assert run.returncode == status
    assert expected in " ".join((run.stdout + run.stderr).split())
