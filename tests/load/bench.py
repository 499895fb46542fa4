"""`make bench`: the product against the floor, on loopback, in interleaved rounds."""

import argparse
import os
import platform
import random
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from statistics import median

import psutil

from drivefit.processes import Process, service_ready
from drivefit_partners.keyfile import add_key
from tests.load.calculation import mean_microseconds
from tests.load.wrk import Wrk
from tests.support import processes
from tests.support.duties import enquiry_csv

FLOOR = "floor: Litestar, decode and echo"
FASTAPI = "FastAPI, empty"
EMBEDDED, EMBEDDED_REPEATED = "embedded, never repeated", "embedded, repeated"
STACK, STACK_REPEATED = "full stack, never repeated", "full stack, repeated"
NO_REDIS = "full stack with no Redis, never repeated"
TARGET_SHARES = {EMBEDDED: 0.5, EMBEDDED_REPEATED: 1.0, STACK: 0.2, STACK_REPEATED: 0.6}


def floor_server(name):
    port = processes.free_port()
    command = [sys.executable, "-m", "tests.load.floors", name, str(port)]
    return processes.Server(lambda log: Process(name, port, command, service_ready, None, log))


def cpu_seconds(server):
    return sum(psutil.Process(server.process.child.pid).cpu_times()[:2])


def megabytes(server):
    return psutil.Process(server.process.child.pid).memory_info().rss / 1e6


class Scenario:
    """One way of calling some servers, of which the first takes the calls."""

    def __init__(self, wrk, servers, **options):
        self.servers, self.runs, self.cpu_us = servers, [], []
        self.load = lambda seconds: wrk.run(next(iter(servers.values())).port, seconds, **options)

    def measure(self, seconds):
        self.load(1)
        before = {name: cpu_seconds(server) for name, server in self.servers.items()}
        self.runs.append(run := self.load(seconds))
        used = {name: cpu_seconds(server) - before[name] for name, server in self.servers.items()}
        self.cpu_us.append({name: 1e6 * each / run.requests for name, each in used.items()})

    def middle(self, figure):
        return median(getattr(run, figure) for run in self.runs)


def start_scenarios(cleanup, wrk):
    keys_file = Path(cleanup.enter_context(tempfile.TemporaryDirectory())) / "keys.json"
    key = add_key(keys_file, "bench", 10**12, 3600)
    floor = {"floor": cleanup.enter_context(floor_server("litestar")).wait()}
    fastapi = {"fastapi": cleanup.enter_context(floor_server("fastapi")).wait()}
    embedded = {"embedded": cleanup.enter_context(processes.embedded())}
    redis = cleanup.enter_context(processes.local_redis())
    full = cleanup.enter_context(processes.stack(api_keys_file=keys_file, redis_url=redis.url))
    alone = cleanup.enter_context(processes.stack(api_keys_file=keys_file))
    stack = {"gateway": full["gateway"], "sizing": full["sizing"], "redis": redis}
    return {
        FLOOR: Scenario(wrk, floor),
        FASTAPI: Scenario(wrk, fastapi),
        EMBEDDED: Scenario(wrk, embedded),
        EMBEDDED_REPEATED: Scenario(wrk, embedded, repeated=True),
        STACK: Scenario(wrk, stack, key=key),
        STACK_REPEATED: Scenario(wrk, stack, key=key, repeated=True),
        NO_REDIS: Scenario(wrk, {name: alone[name] for name in ("gateway", "sizing")}, key=key),
    }


def batch_seconds(server, body):
    with server.client() as client:
        answer = client.post("/v1/batches", content=body, timeout=1200).raise_for_status()
    assert answer.headers["x-batch-verdicts"].endswith("error=0")
    return answer.elapsed.total_seconds()


def during_a_batch(wrk, server):
    """Single calls, from the upload of 50,000 rows to their answer."""
    body = enquiry_csv(random.Random(0), 50_000)
    with ThreadPoolExecutor(1) as pool:
        batch = pool.submit(batch_seconds, server, body)
        run = wrk.run(server.port, 600, until=batch)
        batch.result()
    assert run.refused + run.broken == 0
    return run


def memory_by_quarter(wrk, duties):
    """A fresh embedded process holds every service, so it bounds each of them."""
    with processes.embedded() as server:
        sent, samples = 0, []
        while len(samples) < 4:
            sent += wrk.run(server.port, 2).requests
            if sent >= duties * (len(samples) + 1) / 4:
                samples.append(megabytes(server))
    return samples


def print_table(header, rows):
    print()
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")


def print_throughput(scenarios, shares):
    rows = []
    for name, each in scenarios.items():
        cpu = [f"{part} {median(r[part] for r in each.cpu_us):.0f}" for part in each.servers]
        rows.append(
            [
                name,
                f"{each.middle('per_second'):,.0f}",
                f"{shares[name]:.2f}",
                f"{each.middle('p50_ms'):.1f}",
                f"{each.middle('p99_ms'):.1f}",
                sum(run.refused + run.broken for run in each.runs),
                f"{max(megabytes(s) for part, s in each.servers.items() if part != 'redis'):.0f}",
                ", ".join(cpu),
            ]
        )
    header = ["", "a second", "of floor", "p50 ms", "p99 ms", "errors", "most MB", "CPU µs each"]
    print_table(header, rows)


def at_least(name, target, value):
    return [name, f"at least {target}", f"{value:.2f}", "met" if value >= target else "MISSED"]


def at_most(name, target, value, detail):
    status = "met" if value <= target else "MISSED"
    return [name, f"at most {target}×", f"{value:.1f}× ({detail})", status]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--seconds", type=int, default=4, help="of each scenario in each round")
    parser.add_argument("--duties", type=int, default=1_000_000, help="for the memory figure")
    options = parser.parse_args()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")

    wrk, rows_per_second = Wrk(), []
    with ExitStack() as cleanup:
        scenarios = start_scenarios(cleanup, wrk)
        embedded = scenarios[EMBEDDED]
        for number in range(options.rounds):
            for scenario in scenarios.values():
                scenario.measure(options.seconds)
            body = enquiry_csv(random.Random(number), 10_000)
            rows_per_second.append(10_000 / batch_seconds(embedded.servers["embedded"], body))
        floor = [run.per_second for run in scenarios[FLOOR].runs]
        shares = {
            name: median(run.per_second / base for run, base in zip(each.runs, floor, strict=True))
            for name, each in scenarios.items()
        }
        print_throughput(scenarios, shares)
        during = during_a_batch(wrk, embedded.servers["embedded"])

    rows = [at_least(name, target, shares[name]) for name, target in TARGET_SHARES.items()]
    batch_share = median(rate / base for rate, base in zip(rows_per_second, floor, strict=True))
    name = f"batch rows a second, embedded ({median(rows_per_second):,.0f})"
    rows.append(at_least(name, 0.4, batch_share))
    tails = {
        n: scenarios[n].middle("p99_ms") / scenarios[n].middle("p50_ms") for n in TARGET_SHARES
    }
    worst = max(tails, key=tails.get)
    rows.append(at_most("p99 over the median", 4, tails[worst], worst))
    slower = during.p99_ms / embedded.middle("p99_ms")
    detail = f"{during.p99_ms:.0f} ms; the slowest call {during.slowest_ms:.0f} ms"
    rows.append(at_most("p99 while a batch of 50,000 runs", 5, slower, detail))
    memory = memory_by_quarter(wrk, options.duties)
    level = memory[-1] < 150 and memory[-1] <= 1.03 * memory[1]
    rows.append(
        [
            f"memory over {options.duties:,} different duties",
            "under 150 MB, and level",
            f"{', '.join(f'{each:.0f}' for each in memory)} MB by quarter",
            "met" if level else "MISSED",
        ]
    )
    shipped_us, larger_us = mean_microseconds()
    detail = f"{shipped_us:.0f} µs, then {larger_us:.0f} µs"
    rows.append(at_most("sizing on ten times the catalogue", 3, larger_us / shipped_us, detail))
    print_table(["", "target", "measured", ""], rows)


if __name__ == "__main__":
    main()
