"""An answer names the method and the catalogue behind it, at every door and however it is run."""

import csv
import io
import shutil

import openpyxl

from drivefit.release import answering_files
from drivefit_schemas.batches import CSV, XLSX
from tests.support import processes
from tests.support.duties import DRUM, INDEXER, KNIFE
from tests.support.processes import ROOT

HALVED_HEAT = """
_whole_heat = heat_kj_per_hour
def heat_kj_per_hour(dynamic_torque_nm):
    return _whole_heat(dynamic_torque_nm) / 2
"""
LOWERED_RATING = """format = 1
series = "NFF"
[ratings]
source = "Made up for a test"
columns = ["size", "heat_kj_per_hour"]
rows = [["09", 100]]
"""


def select(server, duty=INDEXER):
    with server.client() as client:
        return client.post("/v1/selections", json={"duty": duty}).json()


def test_every_door_gives_the_version_that_one_process_gives(api, embedded_server):
    version = select(embedded_server)["answer_version"]
    assert select(embedded_server)["catalogue_version"] in version
    for duty in (INDEXER, KNIFE, DRUM):
        assert api.post("/v1/selections", json={"duty": duty}).json()["answer_version"] == version
        sheet = api.post(
            "/v1/selections/report", json={"duty": duty}, headers={"accept": "text/html"}
        )
        assert version in sheet.text

    rows = [INDEXER | {"speed_rpm": -1}, INDEXER | {"product": "nff-99"}, INDEXER, KNIFE, DRUM]
    as_json, as_csv, as_xlsx = (
        api.post("/v1/batches", json=rows, headers={"accept": media_type})
        for media_type in ("application/json", CSV, XLSX)
    )
    for table in (as_json.json(), csv.DictReader(io.StringIO(as_csv.text))):
        assert [row["answer_version"] for row in table] == [version] * len(rows)
    book = openpyxl.load_workbook(io.BytesIO(as_xlsx.content))
    assert len(rows) in [sum(version in row for row in sheet.values) for sheet in book]


def test_halving_a_heat_estimate_changes_the_version(embedded_server, tmp_path):
    mechanics = shutil.copytree(ROOT / "libs/mechanics", tmp_path / "mechanics")
    with (mechanics / "drivefit_mechanics/estimates/friction.py").open("a") as source:
        source.write(HALVED_HEAT)
    duty = INDEXER | {"product": "gff-100", "starts_per_hour": 500}
    with processes.embedded(PYTHONPATH=mechanics) as changed:
        before, after = select(embedded_server, duty), select(changed, duty)
    assert before["verdict"] != after["verdict"]
    assert before["catalogue_version"] == after["catalogue_version"]
    assert before["answer_version"] != after["answer_version"]


def test_changing_a_rating_changes_the_version(embedded_server, tmp_path):
    (tmp_path / "nff.toml").write_text(LOWERED_RATING)
    with processes.embedded(catalogue_dir=tmp_path) as changed:
        assert select(changed)["answer_version"] != select(embedded_server)["answer_version"]


def test_the_version_leaves_out_only_what_serves_or_shows_an_answer():
    only_shown = (".css", ".html", ".js", ".svg", ".typ", ".typed", ".pyc", ".pot")
    files = {*ROOT.glob("libs/*/drivefit*/**/*.*"), *ROOT.glob("services/*/drivefit*/**/*.*")}
    left_out = {path for path in files - set(answering_files()) if path.suffix not in only_shown}
    assert {path.relative_to(ROOT).parts[1] for path in left_out} == {"chassis", "launcher", "page"}
