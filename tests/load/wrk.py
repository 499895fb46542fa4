"""Load a route on loopback with wrk, for a bounded time."""

import json
import random
import signal
import subprocess
import tempfile
from concurrent.futures import wait
from dataclasses import dataclass
from pathlib import Path

from tests.support.duties import realistic_duty

SCRIPT = Path(__file__).with_name("duties.lua")
DUTIES = 500
_MARK = 123456789


@dataclass
class Run:
    requests: int
    seconds: float
    # Answers that were not 2xx, and connections that failed or timed out.
    refused: int
    broken: int
    p50_ms: float
    p99_ms: float
    slowest_ms: float

    @property
    def per_second(self):
        return self.requests / self.seconds


def realistic_duties():
    rng = random.Random(2026)
    return [realistic_duty(rng) for _ in range(DUTIES)]


class Wrk:
    """Sends duties: as they are, or each time with a speed never sent before."""

    def __init__(self, duties=None, path="/v1/sizing", body_of=lambda duty: duty):
        self._path = path
        self._bodies = tempfile.NamedTemporaryFile("w")  # noqa: SIM115  (lives as long as we do)
        for duty in duties or realistic_duties():
            text = json.dumps(body_of(duty | {"speed_rpm": _MARK}))
            print(text.replace(str(_MARK), f"{duty['speed_rpm']}.#########"), file=self._bodies)
        self._bodies.flush()
        # Not seeded, so that a Redis that outlives a run cannot answer the next.
        self._next_number = random.randrange(1, 500_000_000)

    def run(self, port, seconds, *, repeated=False, key=None, connections=32, until=None):
        """With `until`, a future, stop as soon as that is done."""
        command = ["wrk", "-t1", f"-c{connections}", f"-d{seconds}s", "--timeout", "10s"]
        command += ["-H", f"X-API-Key: {key}"] if key else []
        command += ["-s", SCRIPT, f"http://127.0.0.1:{port}{self._path}", "--", self._bodies.name]
        command += ["0" if repeated else str(self._next_number)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as wrk:
            if until:
                wait([until], seconds)
                wrk.send_signal(signal.SIGINT)
            printed = wrk.communicate()[0]
        run = Run(**json.loads(printed.splitlines()[-1]))
        self._next_number += run.requests + 10 * connections
        return run
