"""What the chart looks up in the cluster. No API server is at hand, so a stand-in holds objects."""

import json
from http.server import BaseHTTPRequestHandler

import pytest

from tests.chart.manifests import secret_data
from tests.support.helm import NAMESPACE, render
from tests.support.loopback import serving


def discovery(kinds):
    """The documents in which an API server lists these (apiVersion, kind)."""
    documents = {
        "/version": {"major": "1", "minor": "37", "gitVersion": "v1.37.0"},
        "/api": {"versions": ["v1"]},
        "/apis": {"groups": []},
    }
    for api in {api for api, _ in kinds}:
        group, _, version = api.rpartition("/")
        if group:
            versions = [{"groupVersion": api, "version": version}]
            documents["/apis"]["groups"].append({"name": group, "versions": versions})
        resources = [
            {"name": f"{kind.lower()}s", "kind": kind, "namespaced": True}
            for its_api, kind in kinds
            if its_api == api
        ]
        documents[root_of(api)] = {"groupVersion": api, "resources": resources}
    return documents


def root_of(api):
    return f"/apis/{api}" if "/" in api else f"/api/{api}"


@pytest.fixture
def render_against(tmp_path):
    documents = discovery({("v1", "ConfigMap"), *((e["apiVersion"], e["kind"]) for e in render())})

    class Api(BaseHTTPRequestHandler):
        def do_GET(self):
            found = documents.get(self.path.partition("?")[0])
            self.send_response_only(200 if found else 404)
            self.send_header("content-type", "application/json")
            self.end_headers()
            self.wfile.write(json.dumps(found).encode() if found else b"")

    def render_against(objects, **options):
        for each in objects:
            path = f"{NAMESPACE}/{each['kind'].lower()}s/{each['metadata']['name']}"
            documents[f"{root_of(each['apiVersion'])}/namespaces/{path}"] = each
        flags = ("--dry-run=server", "--disable-openapi-validation", "--is-upgrade")
        return render(*flags, kubeconfig=kubeconfig, **options)

    with serving(Api) as port:
        config = {
            "clusters": [{"name": "test", "cluster": {"server": f"http://127.0.0.1:{port}"}}],
            "contexts": [{"name": "test", "context": {"cluster": "test"}}],
            "current-context": "test",
        }
        kubeconfig = tmp_path / "kubeconfig"
        kubeconfig.write_text(json.dumps(config))
        yield render_against


def test_each_install_makes_its_own_secrets_and_an_upgrade_keeps_them(render_against):
    first, second = render_against([]), render_against([])
    for name in ("shop-drivefit-keys", "shop-drivefit-redis"):
        assert not secret_data(first, name).items() & secret_data(second, name).items()
    assert render_against(first.all("Secret")) == first


def test_an_upgrade_rolls_the_catalogue_only_if_the_operators_config_map_changed(render_against):
    def pods(text):
        own = {"apiVersion": "v1", "kind": "ConfigMap", "metadata": {"name": "own"}}
        values = {"catalogueData": {"existingConfigMap": "own"}}
        return render_against([own | {"data": {"own.toml": text}}], values=values).pods()

    before, after = pods("a"), pods("b")
    assert [name for name in before if before[name] != after[name]] == ["catalogue"]
    assert pods("b") == after


def test_switching_autoscaling_off_leaves_replicas_to_an_autoscaler_that_owns_it(render_against):
    installed = render_against([])
    scaled = {"manager": "kube-controller-manager", "operation": "Update", "subresource": "scale"}
    applied = {"manager": "helm", "operation": "Apply"}
    live = [installed.of("HorizontalPodAutoscaler", name) for name in ("sizing", "thermal")]
    # The thermal autoscaler has never acted, and timing was scaled by something else.
    for name, managers in {
        "sizing": [scaled, applied],
        "thermal": [applied],
        "timing": [scaled],
    }.items():
        live.append(installed.of("Deployment", name))
        live[-1]["metadata"]["managedFields"] = managers
    fixed = {"defaults": {"replicas": 3, "autoscaling": {"enabled": False}}}
    release = render_against(live, values=fixed)

    (held,) = (each["spec"] for each in release.all("HorizontalPodAutoscaler"))
    assert (held["minReplicas"], held["maxReplicas"]) == (3, 3)
    assert held["scaleTargetRef"]["name"] == "shop-drivefit-sizing"
    counts = [
        release.of("Deployment", name)["spec"].get("replicas")
        for name in ("sizing", "thermal", "timing", "gateway")
    ]
    assert counts == [None, 3, 3, 3]
