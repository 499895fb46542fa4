"""How a batch's time and memory grow with its rows: `python -m tests.load.batch_scaling`.

Each format gets a fresh embedded server. Time is the CPU time of that process and its workers,
which other work on the machine disturbs least. Memory is the peak of their resident sizes together.
"""

import csv
import io
import json
import random
import re
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from statistics import median

import psutil
import xlsxwriter

from tests.support import processes
from tests.support.duties import enquiry_csv

MAX_TIME_RATIO = 12
MAX_MEMORY_MB = 400
ROUNDS = 3
LOOK_EVERY_S = 0.05


def _typed_rows(text):
    for row in csv.reader(io.StringIO(text.decode())):
        yield [json.loads(cell) if cell[:1].isdigit() else cell for cell in row]


def as_xlsx(text):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(_typed_rows(text)):
            sheet.write_row(number, 0, row)
    return out.getvalue()


def as_json(text):
    header, *rows = _typed_rows(text)
    objects = [{k: v for k, v in zip(header, row, strict=True) if v != ""} for row in rows]
    return json.dumps(objects).encode()


class Meter:
    """Watches a server with its workers, which may end before they can be asked."""

    def __init__(self, server):
        self.peak_mb = 0
        self._server = server
        self._process = psutil.Process(server.process.child.pid)
        self._seconds = {}

    def cpu_seconds(self, body, rows):
        before = self._look()
        with self._server.client() as client, ThreadPoolExecutor() as pool:
            sent = pool.submit(client.post, "/v1/batches", content=body, timeout=900)
            while wait([sent], LOOK_EVERY_S).not_done:
                self._look()
        tally = sent.result().raise_for_status().headers["x-batch-verdicts"]
        counts = dict(re.findall(r"(\w+)=(\d+)", tally))
        assert counts["error"] == "0"
        assert sum(map(int, counts.values())) == rows
        return self._look() - before

    def _look(self):
        resident = 0
        for each in (self._process, *self._process.children()):
            with suppress(psutil.Error):
                self._seconds[each.pid] = sum(each.cpu_times()[:2])
                resident += each.memory_info().rss
        self.peak_mb = max(self.peak_mb, resident / 2**20)
        return sum(self._seconds.values())


def main():
    rng = random.Random(8)
    texts = {rows: enquiry_csv(rng, rows) for rows in (1_000, 10_000, 50_000)}
    print("| format | 1,000 rows | 10,000 rows | ratio | 50,000 rows | peak memory |")
    print("| --- | --- | --- | --- | --- | --- |")
    met = True
    for name, saved in {"CSV": bytes, "xlsx": as_xlsx, "JSON": as_json}.items():
        bodies = {rows: saved(text) for rows, text in texts.items()}
        with processes.embedded() as server:
            meter = Meter(server)
            meter.cpu_seconds(bodies[1_000], 1_000)
            rounds = [
                [meter.cpu_seconds(bodies[rows], rows) for rows in (1_000, 10_000)]
                for _ in range(ROUNDS)
            ]
            large_s, memory_mb = meter.cpu_seconds(bodies[50_000], 50_000), meter.peak_mb
        small_s, middle_s = map(median, zip(*rounds, strict=True))
        ratio = middle_s / small_s
        met &= ratio <= MAX_TIME_RATIO and memory_mb < MAX_MEMORY_MB
        print(
            f"| {name} | {small_s:.2f} s | {middle_s:.1f} s | {ratio:.1f} | {large_s:.0f} s "
            f"| {memory_mb:.0f} MB |",
            flush=True,
        )
    verdict = "Met" if met else "MISSED"
    print(f"\n{verdict}: a ratio of at most {MAX_TIME_RATIO}, and under {MAX_MEMORY_MB} MB.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
