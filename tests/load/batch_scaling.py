"""How a batch's time and memory grow with its rows: `python -m tests.load.batch_scaling`.

Each format gets a fresh embedded server. Time is that process's CPU time, which other work on the
machine disturbs least, and memory is its peak resident size. Linux only.
"""

import csv
import io
import json
import random
import re
import sys
from pathlib import Path
from statistics import median

import psutil
import xlsxwriter

from tests.support import processes
from tests.support.duties import enquiry_csv

MAX_TIME_RATIO = 12
MAX_MEMORY_MB = 400
ROUNDS = 3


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


def cpu_seconds(server, body, rows):
    process = psutil.Process(server.process.child.pid)
    before = sum(process.cpu_times()[:2])
    with server.client() as client:
        answer = client.post("/v1/batches", content=body, timeout=900).raise_for_status()
    counts = dict(re.findall(r"(\w+)=(\d+)", answer.headers["x-batch-verdicts"]))
    assert counts["error"] == "0"
    assert sum(map(int, counts.values())) == rows
    return sum(process.cpu_times()[:2]) - before


def peak_mb(server):
    status = Path(f"/proc/{server.process.child.pid}/status").read_text()
    return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1024


def main():
    rng = random.Random(8)
    texts = {rows: enquiry_csv(rng, rows) for rows in (1_000, 10_000, 50_000)}
    print("| format | 1,000 rows | 10,000 rows | ratio | 50,000 rows | peak memory |")
    print("| --- | --- | --- | --- | --- | --- |")
    met = True
    for name, saved in {"CSV": bytes, "xlsx": as_xlsx, "JSON": as_json}.items():
        bodies = {rows: saved(text) for rows, text in texts.items()}
        with processes.embedded() as server:
            cpu_seconds(server, bodies[1_000], 1_000)
            rounds = [
                [cpu_seconds(server, bodies[rows], rows) for rows in (1_000, 10_000)]
                for _ in range(ROUNDS)
            ]
            large_s, memory_mb = cpu_seconds(server, bodies[50_000], 50_000), peak_mb(server)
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
