"""Real Redis servers: one in a container where Docker answers, and any number of local ones."""

import socket
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import docker
import redis
from docker.errors import DockerException

from drivefit.processes import LOOPBACK, Process, redis_server
from tests.support import processes

IMAGE = "redis:7.0-alpine"


@contextmanager
def real_redis():
    if not _docker_answers():
        with processes.local_redis() as server:
            yield server
        return

    from testcontainers.community.redis import RedisContainer

    # A fixed port, so that it is the same after a restart.
    port = processes.free_port()
    with RedisContainer(IMAGE).with_bind_ports(6379, port) as container:
        # As a pair: from inside another container, these are its own address and 6379.
        address = container.get_container_host_ip(), container.get_exposed_port(6379)
        yield _Container(container.get_wrapped_container(), *address)


@contextmanager
def configured(*lines, sentinel=False):
    """A local server with these lines of configuration. `admin` is a client of it."""
    port = processes.free_port()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "redis.conf")
        file.write_text("\n".join([f"bind {LOOPBACK}", f"port {port}", f"dir {folder}", *lines]))
        command = [redis_server(), str(file), *["--sentinel"] * sentinel]

        def start(log):
            return Process("redis", port, command, _listens, log=log)

        with processes.Server(start) as server, _client(port) as admin:
            server.address, server.admin = f"{LOOPBACK}:{port}", admin
            yield server.wait()


def primary():
    return configured('save ""', "repl-diskless-sync-delay 0")


@contextmanager
def replica_of(server):
    with primary() as replica:
        replica.admin.replicaof(LOOPBACK, server.port)
        processes.eventually(lambda: replica.admin.info()["master_link_status"] == "up")
        yield replica


@contextmanager
def cluster():
    """Two primaries, each with half of the slots."""
    with ExitStack() as cleanup:
        buses = [processes.free_port(), processes.free_port()]
        nodes = [
            cleanup.enter_context(configured('save ""', "cluster-enabled yes", f"cluster-port {n}"))
            for n in buses
        ]
        for node, slots in zip(nodes, [(0, 8191), (8192, 16383)], strict=True):
            node.admin.execute_command("CLUSTER", "ADDSLOTSRANGE", *slots)
        nodes[0].admin.execute_command("CLUSTER", "MEET", LOOPBACK, nodes[1].port, buses[1])
        processes.eventually(
            lambda: all(node.admin.cluster("info")["cluster_state"] == "ok" for node in nodes)
        )
        yield nodes


def _client(port):
    return redis.Redis(LOOPBACK, port, protocol=2, retry=None)


def _listens(port):
    with socket.socket() as connection:
        return not connection.connect_ex((LOOPBACK, port))


def _docker_answers():
    try:
        return docker.from_env(timeout=3).ping()
    except (DockerException, OSError):
        return False


class _Container:
    def __init__(self, container, host, port):
        self.url = f"redis://{host}:{port}/0"
        self.freeze, self.thaw, self.kill = container.pause, container.unpause, container.kill
        self._container = container

    def restart(self):
        self._container.restart(timeout=0)
        processes.eventually(self._answers)

    def _answers(self):
        try:
            return redis.Redis.from_url(self.url).ping()
        except redis.RedisError:
            return False
