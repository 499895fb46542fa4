"""A real Redis: in a container where Docker answers, and else a local server."""

from contextlib import contextmanager

import docker
import redis
from docker.errors import DockerException

from tests.support import processes

IMAGE = "redis:7.0-alpine"


@contextmanager
def real_redis():
    if not _docker_answers():
        with processes.local_redis() as server:
            yield server
        return

    from testcontainers.redis import RedisContainer

    # A fixed port, so that it is the same after a restart.
    port = processes.free_port()
    with RedisContainer(IMAGE).with_bind_ports(6379, port) as container:
        yield _Container(container.get_wrapped_container(), container.get_container_host_ip(), port)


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
