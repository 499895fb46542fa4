"""The Dockerfile, with no container engine: its own steps run in a folder for each stage."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from fnmatch import fnmatch
from pathlib import Path

import pytest

from drivefit.processes import Process, service_ready
from drivefit_chassis.runtime import Runtime
from drivefit_chassis.settings import DEFAULT_PORTS, Settings
from drivefit_gateway.service import gateway_service
from drivefit_schemas import probes
from tests.support.helm import uv
from tests.support.processes import ROOT, Server, clean_environ, free_port

ROUTES = [
    *gateway_service(dict.fromkeys(DEFAULT_PORTS), Runtime(Settings(), "", "")).handlers,
    *(probes.HEALTH, probes.READINESS, probes.METRICS, probes.CONTRACT),
]


def instructions():
    lines = (ROOT / "Dockerfile").read_text().replace("\\\n", "").splitlines()
    return [line.split(maxsplit=1) for line in lines if line and not line.startswith("#")]


def ignored(folder, names):
    """The last line of .dockerignore that matches decides."""
    lines = (ROOT / ".dockerignore").read_text().splitlines()

    def is_ignored(path):
        matching = [
            line
            for line in lines
            if fnmatch(str(path), line.lstrip("!")) and ("/" in line or len(path.parts) == 1)
        ]
        return matching and not matching[-1].startswith("!")

    return [name for name in names if is_ignored(Path(folder, name).relative_to(ROOT))]


class Image:
    """Absolute paths move under `root`, and each FROM gives a new Python that has only pip."""

    def __init__(self, folder):
        self.root, self.said = folder / "root", {}
        context = shutil.copytree(ROOT, folder / "context", ignore=ignored)
        for word, rest in instructions():
            self.said[word] = rest
            if word == "FROM":
                self._begin_stage(folder / "previous")
            elif word == "ENV":
                self._set(rest)
            elif word == "WORKDIR":
                self.workdir = self._path(rest)
                self.workdir.mkdir(parents=True)
            elif word == "COPY":
                self._copy(folder / "previous" if "--from" in rest else context, rest)
            elif word == "RUN":
                subprocess.run(shlex.split(rest), cwd=self.workdir, env=self.environ, check=True)
            else:
                assert word in ("USER", "EXPOSE", "ENTRYPOINT", "CMD")
        shutil.rmtree(folder / "previous")
        shutil.rmtree(context)

    def _begin_stage(self, previous):
        if self.root.exists():
            self.root.rename(previous)
        base = self.root / "usr/local"
        subprocess.run([uv(), "venv", "--seed", "--python", sys.executable, base], check=True)
        self.workdir = self.root
        self.environ = clean_environ(PATH=base / "bin")
        for name in ("VIRTUAL_ENV", "PYTHONPATH"):
            self.environ.pop(name, None)

    def _path(self, path):
        return self.root / path[1:] if path.startswith("/") else self.workdir / path

    def _set(self, pairs):
        for name, value in (pair.split("=") for pair in shlex.split(pairs)):
            local = f"{self.root}{value}" if value.startswith("/") else value
            self.environ[name] = local.replace("$PATH", self.environ["PATH"])
        # Compiling every dependency would take longer than all the chart's other tests.
        self.environ.pop("UV_COMPILE_BYTECODE", None)

    def _copy(self, origin, words):
        *sources, target = (word for word in words.split() if not word.startswith("--"))
        for source in (origin / each.lstrip("/") for each in sources):
            if source.is_dir():
                shutil.copytree(source, self._path(target), symlinks=True)
            else:
                shutil.copy(source, self._path(target))


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    folder = tmp_path_factory.mktemp("image")
    yield Image(folder)
    shutil.rmtree(folder)


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="module")
def client(image, home):
    port = free_port()
    command = json.loads(image.said["ENTRYPOINT"]) + json.loads(image.said["CMD"])
    command[command.index("--host") + 1] = "127.0.0.1"
    command += ["--port", str(port)]
    environ = {"PATH": image.environ["PATH"], "HOME": str(home)}
    server = Server(lambda log: Process("image", port, command, service_ready, environ, log))
    with server, server.wait().client() as client:
        yield client


def test_hadolint_finds_nothing():
    hadolint = Path(sys.executable).with_name("hadolint")
    command = [hadolint, "--failure-threshold", "style", ROOT / "Dockerfile"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")


def test_the_image_is_not_root_and_has_no_build_or_test_tools(image):
    assert int(image.said["USER"].partition(":")[0]) > 0
    installed = {path.name.partition("-")[0] for path in image.root.rglob("*.dist-info")}
    assert {"drivefit", "litestar"} <= installed
    assert not installed & {"pip", "setuptools", "wheel", "uv", "hatchling", "pytest", "locust"}


def test_the_image_has_every_file_of_every_package(image):
    (installed,) = image.root.glob("opt/*/lib/*/site-packages")
    packages = [*ROOT.glob("libs/*/drivefit*"), *ROOT.glob("services/*/drivefit*")]
    files = [path.relative_to(each.parent) for each in packages for path in each.rglob("*")]
    assert files
    assert not [f for f in files if "__pycache__" not in f.parts and not (installed / f).exists()]


@pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.id)
def test_the_image_serves_every_route_and_writes_nothing_at_home(client, home, route):
    if "{" in route.path and not route.examples:
        folder = route.path.partition("{")[0].lstrip("/")
        links = re.findall(rf'"[./]*({folder}[^"]+)"', client.get("/").text)
        requests = [{"url": link} for link in links]
    elif route.method == "GET":
        query = {k: v for k, v in route.examples.items() if f"{{{k}}}" not in route.path}
        requests = [{"url": route.path.format_map(route.examples), "params": query}]
    else:
        requests = [{"url": route.path, "json": body} for body in route.examples.values()]
    assert requests
    for request in requests:
        for media_type in route.produces:
            answer = client.request(route.method, headers={"accept": media_type}, **request)
            assert answer.status_code == 200, answer.text
    assert not list(home.iterdir())
