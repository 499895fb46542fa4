"""The policies allow the calls that the pods are set up to make, and no other."""

from ipaddress import ip_address, ip_network
from itertools import permutations
from typing import NamedTuple
from urllib.parse import urlsplit

import pytest

from drivefit_chassis.settings import DEFAULT_PORTS
from tests.chart.manifests import environment, secret, services_called_by
from tests.support.helm import CHART, NAMESPACE, Release, port_number, render, selects


class Party(NamedTuple):
    namespace: str | None
    labels: dict
    address: str = "10.0.0.1"


NAME = "app.kubernetes.io/name"
# Those that the values files name, and some that only look like them. No call is made to any.
OUTSIDERS = {
    "dns": Party("kube-system", {"k8s-app": "kube-dns"}),
    "proxy": Party("gateways", {}),
    "prometheus": Party("monitoring", {NAME: "prometheus"}),
    "otel-collector.monitoring": Party("monitoring", {NAME: "opentelemetry-collector"}),
    "redis.example.com": Party(None, {}, "192.0.2.7"),
    "internet": Party(None, {}, "198.51.100.1"),
    "neighbour": Party(NAMESPACE, {NAME: "prometheus", "k8s-app": "kube-dns"}),
    "other monitoring": Party("monitoring", {}),
    "other system": Party("kube-system", {}),
}
OPERATORS_SECRETS = [
    secret("drivefit-partner-keys", {}),
    secret("drivefit-redis-password", {"password": "abc"}),
    secret("drivefit-redis-url", {"url": "rediss://redis.example.com:6380"}),
]


def configured_calls(release):
    """(caller, callee, protocol, port), from the URLs in each pod's environment."""
    calls, pods = set(), release.pods()
    for name, pod in pods.items():
        for value in environment(Release(release + OPERATORS_SECRETS), pod).values():
            if host := (url := urlsplit(value)).hostname:
                to, port = (host, url.port) if host in OUTSIDERS else release.behind(host, url.port)
                calls |= {(name, to, "TCP", port), *((name, "dns", p, 53) for p in ("TCP", "UDP"))}
    if release.all("HTTPRoute"):
        calls.add(("proxy", "gateway", "TCP", port_number(pods["gateway"], "http")))
    if release.all("ServiceMonitor"):
        calls |= {("prometheus", n, "TCP", port_number(pods[n], "metrics")) for n in DEFAULT_PORTS}
    return calls


def allowed_calls(release):
    policies = [each["spec"] for each in release.all("NetworkPolicy")]
    ours = {n: Party(NAMESPACE, pod["metadata"]["labels"]) for n, pod in release.pods().items()}
    gateway = ours["gateway"].labels
    parties = ours | OUTSIDERS
    parties["other release"] = Party(NAMESPACE, gateway | {"app.kubernetes.io/instance": "other"})
    parties["other namespace"] = Party("other", gateway)
    rules = [rule for each in policies for rule in each.get("ingress", []) + each.get("egress", [])]
    # One port that no rule names stands for all such.
    numbers = {1, *(port["port"] for rule in rules for port in rule.get("ports", []))}
    return {
        (caller, callee, *port)
        for caller, callee in permutations(parties, 2)
        if caller in ours or callee in ours
        for port in ((protocol, number) for protocol in ("TCP", "UDP") for number in numbers)
        if lets(policies, "Egress", parties[caller], parties[callee], port)
        and lets(policies, "Ingress", parties[callee], parties[caller], port)
    }


def lets(policies, direction, pod, other, port):
    """As in Kubernetes: a pod that no policy selects is open, and an empty list matches all."""
    selecting = [
        each
        for each in policies
        if direction in each["policyTypes"] and is_peer({"podSelector": each["podSelector"]}, pod)
    ]
    side = "to" if direction == "Egress" else "from"
    return not selecting or any(
        (not rule.get(side) or any(is_peer(peer, other) for peer in rule[side]))
        and (not rule.get("ports") or port in [(p["protocol"], p["port"]) for p in rule["ports"]])
        for each in selecting
        for rule in each.get(direction.lower(), [])
    )


def is_peer(peer, party):
    if "ipBlock" in peer:
        return ip_address(party.address) in ip_network(peer["ipBlock"]["cidr"])
    wanted = {kind: selector.get("matchLabels", {}) for kind, selector in peer.items()}
    namespace = wanted.get("namespaceSelector", {"kubernetes.io/metadata.name": NAMESPACE})
    return (
        party.namespace is not None
        and selects(namespace, {"kubernetes.io/metadata.name": party.namespace})
        and selects(wanted.get("podSelector", {}), party.labels)
    )


def test_no_configured_call_is_blocked_and_no_other_is_allowed(release):
    assert allowed_calls(release) == configured_calls(release)


@pytest.mark.parametrize("name", DEFAULT_PORTS)
def test_a_service_is_given_the_addresses_that_its_code_calls(release, name):
    callees = {callee for caller, callee, *_ in configured_calls(release) if caller == name}
    assert callees & DEFAULT_PORTS.keys() == services_called_by(name)
    assert bool(callees & {"redis", "redis.example.com"}) == (name != "catalogue")


def test_the_comparison_sees_a_missing_rule_and_a_loose_one():
    release = render()
    needed = configured_calls(release)
    policy = release.of("NetworkPolicy", "catalogue")["spec"]
    del policy["ingress"][0]
    assert [call[:2] for call in needed - allowed_calls(release)] == [("gateway", "catalogue")]
    policy["ingress"].append({})
    assert ("internet", "catalogue", "TCP", 1) in allowed_calls(release) - needed


@pytest.mark.parametrize(
    ("endpoint", "given", "port"),
    [
        ("https://otel.example.com/otlp", 0, 443),
        ("http://otel", 0, 80),
        ("http://otel", 4318, 4318),
    ],
)
def test_the_collectors_port_is_its_urls_unless_given(endpoint, given, port):
    collector = {"to": [{"ipBlock": {"cidr": "198.51.100.0/24"}}], "port": given}
    values = {"tracing": {"endpoint": endpoint}, "networkPolicy": {"collector": collector}}
    assert ("catalogue", "internet", "TCP", port) in allowed_calls(render(values=values))


def test_an_outside_redis_is_reached_on_its_sentinels_port_too():
    values = {"networkPolicy": {"externalRedis": {"otherPorts": [26379]}}}
    calls = allowed_calls(render("--values", CHART / "values-external-redis.yaml", values=values))
    assert {call[3] for call in calls if call[:2] == ("gateway", "redis.example.com")} == {
        6380,
        26379,
    }
