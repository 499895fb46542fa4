"""A wheel, installed outside the checkout, gives the same answers."""

import os
import shutil
import subprocess
import sys
import zipfile

from drivefit.processes import Process, service_ready
from tests.support import processes
from tests.support.duties import INDEXER
from tests.support.processes import ROOT


def test_a_wheel_in_a_clean_environment_serves_the_same_answer(tmp_path, embedded_server):
    uv = os.environ.get("UV") or shutil.which("uv")

    def run(*arguments):
        subprocess.run([uv, *arguments], cwd=ROOT, check=True, capture_output=True)

    run("build", "--wheel", "--out-dir", tmp_path)
    (wheel,) = tmp_path.glob("*.whl")
    sources = {
        path.relative_to(package.parent).as_posix()
        for package in ROOT.glob("[ls]*/*/drivefit*")
        for path in package.rglob("*")
        if path.is_file() and path.suffix != ".pyc"
    }
    assert sources <= set(zipfile.ZipFile(wheel).namelist())

    pins, python = tmp_path / "pins.txt", tmp_path / "env/bin/python"
    run("export", "--frozen", "--no-emit-project", "--no-hashes", "--output-file", pins)
    run("venv", "--python", sys.executable, tmp_path / "env")
    run("pip", "install", "--python", python, "--constraint", pins, wheel)
    port = processes.free_port()
    command = [python.with_name("drivefit"), "serve", "--port", str(port)]
    environ = processes.clean_environ()
    with (
        processes.Server(
            lambda log: Process("wheel", port, command, service_ready, environ, log)
        ) as it,
        it.wait().client() as installed,
        embedded_server.client() as checkout,
    ):
        for path, body in (("/v1/sizing", INDEXER), ("/v1/selections", {"duty": INDEXER})):
            assert installed.post(path, json=body).content == checkout.post(path, json=body).content
