"""An operator's data, with the services in separate processes."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from tests.support import processes
from tests.support.processes import ROOT, eventually

EXAMPLE = ROOT / "examples" / "catalogue"
DUTY = {
    "kind": "clutch_brake",
    "speed_rpm": 1400,
    "inertia_kgm2": 0.01,
    "load_torque_nm": 4,
    "starts_per_hour": 600,
    "product": "gff-080",
}
COUPLING = {"speed_rpm": 1500, "motor_power_kw": 55, "product": "krg-15"}


def limit_of(answer, check_id):
    check = next(each for each in answer["candidates"][0]["checks"] if each["id"] == check_id)
    return check["basis"], check["limit"]


def test_a_restarted_catalogue_reaches_the_calculators_as_one_whole_version(redis_server):
    seen, done = set(), Event()
    with (
        processes.stack(ratings_refresh_s=0.2, redis_url=redis_server.url) as servers,
        servers["gateway"].client() as api,
        ThreadPoolExecutor(1) as pool,
    ):

        def size():
            answer = api.post("/v1/sizing", json=DUTY).raise_for_status().json()
            limits = limit_of(answer, "heat_per_hour"), limit_of(answer, "work_per_operation")
            seen.add((answer["catalogue_version"], *limits))
            return answer["catalogue_version"]

        def keep_sizing():
            while not done.wait(0.01):
                size()

        def power_limit():
            return limit_of(api.post("/v1/thermal", json=COUPLING).json(), "power")

        old = size()
        assert power_limit()[0] == "estimate"
        sizing = pool.submit(keep_sizing)
        try:
            servers["catalogue"].restart(catalogue_dir=EXAMPLE)
            eventually(lambda: size() != old)
        finally:
            done.set()
        sizing.result()
        eventually(lambda: power_limit() == ("catalogue", 70))
        new = eventually(
            lambda: api.get("/v1/catalogue/products/ems-190").json().get("catalogue_version")
        )

    by_version = {version: limits for version, *limits in seen}
    assert len(seen) == len(by_version) == 2
    assert [basis for basis, _ in by_version[old]] == ["estimate", "estimate"]
    assert by_version[new] == [("catalogue", 240), ("catalogue", 9.5)]


@pytest.mark.parametrize("command", [["catalogue", "check"], ["serve", "catalogue"], ["serve"]])
def test_bad_data_is_named_and_nothing_starts(tmp_path, command):
    text = (EXAMPLE / "gff-heat.toml").read_text(encoding="utf-8")
    (tmp_path / "heat.toml").write_text(text.replace("240", "-240"), encoding="utf-8")
    where = ["--port", str(processes.free_port())] if "serve" in command else [str(tmp_path)]
    run = subprocess.run(
        [sys.executable, "-m", "drivefit", *command, *where],
        env=processes.clean_environ(catalogue_dir=tmp_path),
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert run.returncode != 0
    assert "heat.toml: [ratings] GFF size 80, field heat_kj_per_hour: Must be" in run.stderr
    assert "Traceback" not in run.stderr
