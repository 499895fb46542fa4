"""Run a rendered release on loopback, with a process for each pod.

A container's command, environment, files and probes are the chart's own. Only addresses and
paths are rewritten: each port of a pod gets a free one, and its files a folder.
"""

import os
import socket
import subprocess
import sys
import tempfile
from collections import defaultdict
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import psutil
from opentelemetry.sdk import environment_variables as otel

from drivefit.processes import LOOPBACK, Process, redis_server
from drivefit_chassis.settings import DEFAULT_PORTS, PREFIX, Settings
from tests.chart import manifests
from tests.support.helm import container, port_number
from tests.support.processes import Server, eventually, free_port

_SETTINGS = {PREFIX + name.upper() for name in Settings.__struct_fields__}
_KNOWN = {*_SETTINGS, *vars(otel), "REDIS_PASSWORD", "SSL_CERT_FILE"}
_PROBER = httpx.Client(timeout=60, trust_env=False)


class Cluster(ExitStack):
    def __init__(self, release):
        super().__init__()
        self.release = release
        self.ports = {name: defaultdict(free_port) for name in release.pods()}
        self.pods = {}

    def start(self, *names):
        """Start these components, or all, and wait until their probes pass."""
        names = names or [name for name in self.ports if name != "test"]
        pods = {name: Pod(self, name) for name in names}
        for pod in pods.values():
            pod.start()
        for pod in pods.values():
            pod.await_probes()
        self.pods |= pods

    def helm_test(self):
        pod = Pod(self, "test")
        return subprocess.run(pod.command, env=pod.environ, capture_output=True, text=True)

    def local_url(self, url):
        parts = urlsplit(url)
        if parts.hostname == LOOPBACK:
            return url
        name, port = self.release.behind(parts.hostname, parts.port)
        address = f"{LOOPBACK}:{self.ports[name][port]}"
        return url.replace(f"{parts.hostname}:{parts.port}", address)

    def client(self, key=None):
        url = self.local_url("http://shop-drivefit-gateway:80")
        headers = {"x-api-key": key} if key else {}
        return httpx.Client(base_url=url, headers=headers, timeout=60, trust_env=False)


class Pod:
    def __init__(self, cluster, name):
        self.manifest = cluster.release.pods()[name]
        self.root = Path(cluster.enter_context(tempfile.TemporaryDirectory()))
        self._cluster, self._name, self._ports = cluster, name, cluster.ports[name]
        given = manifests.environment(cluster.release, self.manifest)
        if name in DEFAULT_PORTS:
            assert not (unknown := given.keys() - _KNOWN), f"nothing reads {unknown}"
            for callee in manifests.services_called_by(name):
                assert f"{PREFIX}{callee.upper()}_URL" in given, f"{name} cannot find {callee}"
        self.environ = {variable: self._local(variable, given[variable]) for variable in given}
        self.environ |= {
            "PATH": str(Path(sys.executable).parent),
            "HOME": str(self.root),
            "TMPDIR": str(self.root / "tmp"),
        }
        self.command = self._local_command(given)
        self.mount()

    def mount(self):
        """Lay the files out behind a link that is swapped, as a kubelet does on each change."""
        for path, files in manifests.mounted_files(self._cluster.release, self.manifest).items():
            folder = self.root / path.lstrip("/")
            folder.mkdir(parents=True, exist_ok=True)
            version = Path(tempfile.mkdtemp(prefix="..", dir=folder))
            for name, content in files.items():
                (version / name).write_bytes(content)
                if not (folder / name).is_symlink():
                    (folder / name).symlink_to(f"..data/{name}")
            (folder / "..next").symlink_to(version.name)
            (folder / "..next").replace(folder / "..data")

    def start(self):
        def start(log):
            return Process(self._name, 0, self.command, None, self.environ, log)

        self.server = self._cluster.enter_context(Server(start))

    def await_probes(self, *probes):
        eventually(self._listens, 60)
        probes = probes or [name for name in container(self.manifest) if name.endswith("Probe")]
        eventually(lambda: all(map(self.passes, probes)), 60)

    def port(self, port):
        return self._ports[port_number(self.manifest, port)]

    def passes(self, probe_name):
        probe = container(self.manifest)[probe_name]
        port = self.port((probe.get("httpGet") or probe["tcpSocket"])["port"])
        with socket.socket() as connection:
            assert not connection.connect_ex((LOOPBACK, port)), f"{probe_name}: nothing listens"
        if "tcpSocket" in probe:
            return True
        url = f"http://{LOOPBACK}:{port}{probe['httpGet']['path']}"
        status = _PROBER.get(url, headers={"connection": "close"}).status_code
        assert status in (200, 503), f"{probe_name}: {status}"
        return status == 200

    def _listens(self):
        child = self.server.process.child
        assert child.poll() is None, f"{self._name} stopped: {self.server.log()}"
        return any(c.status == "LISTEN" for c in psutil.Process(child.pid).net_connections())

    def _local(self, variable, value):
        if variable.endswith(("_URL", "_ENDPOINT")):
            return self._cluster.local_url(value)
        if variable.endswith("_PORT"):
            return str(self._ports[int(value)])
        return f"{self.root}{value}" if value.startswith(os.sep) else value

    def _local_command(self, environ):
        words = [manifests.expand(word, environ) for word in container(self.manifest)["command"]]
        if self._name == "test":
            return words
        at = words.index("--port") + 1
        words[at] = str(self._ports[int(words[at])])
        if words[0] == "redis-server":
            return [redis_server(), *words[1:], "--bind", LOOPBACK, "--dir", str(self.root)]
        at = words.index("--host") + 1
        assert words[at] in ("0.0.0.0", "::"), "no other pod could reach this one"
        words[at] = LOOPBACK
        return words
