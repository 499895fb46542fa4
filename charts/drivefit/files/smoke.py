"""What `helm test` runs: the gateway is closed, and each service answers through it."""

import json
import os
import sys
import time
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

# A new pod's network policy can take some seconds to come into force.
PATIENCE_S = 20
DUTY = {
    "kind": "clutch_brake",
    "speed_rpm": 1400,
    "inertia_kgm2": 0.01,
    "load_torque_nm": 4,
    "starts_per_hour": 600,
}
COUPLING = {"speed_rpm": 1475, "motor_power_kw": 55, "load_power_kw": 45, "load_inertia_kgm2": 30}


def call(path, body, key, expected=200):
    headers = {"Content-Type": "application/json", "X-API-Key": key}
    request = Request(os.environ["GATEWAY_URL"] + path, body and json.dumps(body).encode(), headers)
    deadline = time.monotonic() + PATIENCE_S
    while True:
        try:
            response = build_opener(ProxyHandler({})).open(request, timeout=5)
        except HTTPError as error:
            response = error
        except OSError as error:
            if time.monotonic() > deadline:
                sys.exit(f"The gateway cannot be reached: {error}")
            time.sleep(1)
            continue
        if response.status != expected:
            sys.exit(f"{path} gave {response.status}, not {expected}: {response.read(500)!r}")
        print(f"{path}: {expected}")
        return json.load(response)


key = os.environ.get("API_KEY", "").strip()
if not key:
    sys.exit("The keys' Secret has no test-key. Add one: a key whose hash is in its keys.json.")
call("/v1/sizing", DUTY, "", expected=401)
product = call("/v1/sizing", DUTY, key)["recommended"]
if not product:
    sys.exit("Nothing was recommended for a light duty. Check your catalogue files.")
call(f"/v1/catalogue/products/{product}", None, key)
call("/v1/thermal", COUPLING, key)
call("/v1/timing", {"product": "nff-11"}, key)
print(f"Recommended: {product}")
