"""The alert rules and the dashboard, through promtool and against the product's own metrics."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml
from prometheus_client import REGISTRY

from tests.chart.manifests import services_called_by
from tests.support.helm import CHART, NAMESPACE, render

CASES = Path(__file__).with_name("alerts_test.yaml")
(ALERTS,) = yaml.safe_load((CHART / "files/alerts.yaml").read_text())["groups"]
DASHBOARD = json.loads((CHART / "files/dashboard.json").read_text())
PANEL_QUERIES = [each["expr"] for panel in DASHBOARD["panels"] for each in panel["targets"]]


def promtool(*arguments):
    assert shutil.which("promtool"), "promtool is needed, and `make test` gets it"
    done = subprocess.run(["promtool", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def check_rules(groups, folder):
    (folder / "rules.yaml").write_text(yaml.safe_dump({"groups": groups}))
    promtool("check", "rules", folder / "rules.yaml")


@pytest.fixture(scope="module")
def production():
    return render("--values", CHART / "values-production.yaml")


def test_each_alert_fires_when_it_should_and_not_otherwise():
    promtool("test", "rules", CASES)
    cases = yaml.safe_load(CASES.read_text())["tests"]
    fired = {e["alertname"] for c in cases for e in c.get("alert_rule_test", ()) if e["exp_alerts"]}
    assert fired == {rule["alert"] for rule in ALERTS["rules"]}


def test_the_charts_rules_are_the_files_kept_to_its_namespace(production, tmp_path):
    (group,) = production.all("PrometheusRule")[0]["spec"]["groups"]
    check_rules([group], tmp_path)
    assert len(group["rules"]) == len(ALERTS["rules"])
    for rule in group["rules"]:
        assert rule["expr"].count("drivefit_") == rule["expr"].count(f'{{namespace="{NAMESPACE}"')


def test_the_dashboard_reaches_grafanas_sidecar_with_queries_that_parse(production, tmp_path):
    found = production.named("ConfigMap", "shop-drivefit-dashboard")
    assert found["metadata"]["labels"]["grafana_dashboard"] == "1"
    assert json.loads(found["data"]["drivefit.json"]) == DASHBOARD
    rules = [
        {"record": f"panel{number}", "expr": query.replace("$__rate_interval", "5m")}
        for number, query in enumerate(PANEL_QUERIES)
    ]
    check_rules([{"name": "panels", "rules": rules}], tmp_path)


def test_every_metric_and_label_that_is_asked_for_exists():
    # Putting the gateway together declares every metric.
    services_called_by("gateway")
    labels_of = {
        name: {*getattr(metric, "_labelnames", ()), "namespace", "le"}
        for name, metric in REGISTRY._names_to_collectors.items()
    }
    for query in [*PANEL_QUERIES, *(rule["expr"] for rule in ALERTS["rules"])]:
        known = set().union(*(labels_of[name] for name in re.findall(r"drivefit_\w+", query)))
        grouped = re.findall(r"\w+", " ".join(re.findall(r"(?:by|on) \((.*?)\)", query)))
        assert {*grouped, *re.findall(r'(\w+)[=!~]+"', query)} <= known, query
