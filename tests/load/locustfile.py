"""`make load`: partners who size and browse, and one quoting system that sends batches."""

import os
import random

from locust import FastHttpUser, between, events, task

from tests.support.duties import DRUM, enquiry_csv, realistic_duty

BATCH = "/v1/batches"
BATCH_ROWS = 200
PRODUCTS = ["nff-09", "gff-080", "ems-130", "esal-063", "dcs-90", "krg-15"]


@events.init_command_line_parser.add_listener
def add_objectives(parser):
    parser.add_argument("--max-p99-ms", type=float, default=250, help="of each single call")
    parser.add_argument("--max-batch-ms", type=float, default=10_000, help="of the slowest batch")
    parser.add_argument("--max-error-share", type=float, default=0.001)


class Caller(FastHttpUser):
    abstract = True
    host = "http://127.0.0.1:8000"
    insecure = False
    default_headers = {"X-API-Key": key} if (key := os.environ.get("LOAD_API_KEY")) else None


class Partner(Caller):
    wait_time = between(0.1, 0.5)

    @task(12)
    def size(self):
        self.client.post("/v1/sizing", json=realistic_duty(random))

    @task(3)
    def select(self):
        self.client.post("/v1/selections", json={"duty": realistic_duty(random)})

    @task
    def size_a_coupling(self):
        self.client.post("/v1/thermal", json=DRUM | {"load_power_kw": random.uniform(20, 50)})

    @task(2)
    def list_products(self):
        query = f"kind=clutch&min_torque_nm={random.randrange(1, 300)}&limit=10"
        self.client.get(f"/v1/catalogue/products?{query}", name="/v1/catalogue/products")

    @task(2)
    def open_a_product(self):
        path = "/v1/catalogue/products/{id}"
        self.client.get(path.format(id=random.choice(PRODUCTS)), name=path)


class QuotingSystem(Caller):
    fixed_count = 1
    wait_time = between(2, 5)

    @task
    def send_an_enquiry(self):
        body = enquiry_csv(random, BATCH_ROWS)
        self.client.post(BATCH, data=body, headers={"Content-Type": "text/csv"})


@events.quitting.add_listener
def judge(environment, **_):
    options, stats = environment.parsed_options, environment.stats
    missed = []
    if stats.total.fail_ratio > options.max_error_share:
        missed.append(f"{stats.total.fail_ratio:.2%} of calls failed")
    for path in ("/v1/sizing", BATCH):
        if not stats.get(path, "POST").num_requests:
            missed.append(f"{path} never answered")
    for entry in stats.entries.values():
        if entry.name == BATCH:
            slowest_ms, limit_ms = entry.max_response_time, options.max_batch_ms
        else:
            slowest_ms, limit_ms = entry.get_response_time_percentile(0.99), options.max_p99_ms
        if slowest_ms > limit_ms:
            missed.append(f"{entry.name} took {slowest_ms:.0f} ms, over {limit_ms:.0f}")
    print("\n".join(f"MISSED: {each}" for each in missed) or "Every objective was met.")
    environment.process_exit_code = 1 if missed else 0
