"""Read a pod's environment and files out of the manifests, as a kubelet does."""

import re
from base64 import b64decode, b64encode
from functools import cache

from drivefit.wiring import Wiring
from drivefit_chassis.runtime import Runtime
from drivefit_chassis.settings import Settings
from tests.support.helm import container


def secret(name, data):
    encoded = {key: b64encode(value.encode()).decode() for key, value in data.items()}
    return {"apiVersion": "v1", "kind": "Secret", "metadata": {"name": name}, "data": encoded}


def secret_data(release, name):
    data = _decoded(release.named("Secret", name)["data"])
    return {key: value.decode() for key, value in data.items()}


def config_map(name, folder):
    files = {path.name: b64encode(path.read_bytes()).decode() for path in folder.iterdir()}
    return {
        "apiVersion": "v1",
        "kind": "ConfigMap",
        "metadata": {"name": name},
        "binaryData": files,
    }


def _decoded(data):
    return {key: b64decode(value) for key, value in data.items()}


def first_key(release):
    return secret_data(release, "shop-drivefit-keys")["first-key"]


def environment(release, pod):
    environ = {}
    for entry in container(pod)["env"]:
        if "value" in entry:
            environ[entry["name"]] = expand(entry["value"], environ)
            continue
        source = entry["valueFrom"]["secretKeyRef"]
        data = secret_data(release, source["name"])
        if source["key"] in data or not source.get("optional"):
            environ[entry["name"]] = data[source["key"]]
    return environ


def expand(text, environ):
    return re.sub(r"\$\((\w+)\)", lambda match: environ.get(match[1], match[0]), text)


def mounted_files(release, pod):
    """Each mounted folder's files, by name."""
    volumes = {each["name"]: each for each in pod["spec"].get("volumes", [])}
    folders = {}
    for mount in container(pod).get("volumeMounts", []):
        assert "subPath" not in mount, "a subPath never sees a change"
        volume, files = volumes[mount["name"]], {}
        if source := volume.get("secret"):
            files = _decoded(release.named("Secret", source["secretName"])["data"])
        elif source := volume.get("configMap"):
            found = release.named("ConfigMap", source["name"])
            files = {name: text.encode() for name, text in found.get("data", {}).items()}
            files |= _decoded(found.get("binaryData", {}))
        if source and "items" in source:
            files = {item["path"]: files[item["key"]] for item in source["items"]}
        folders[mount["mountPath"]] = files
    return folders


@cache
def services_called_by(name):
    """What the product's own wiring connects the service to."""
    wiring = Wiring(Runtime(Settings(), "", ""), embedded=False)
    wiring.service(name)
    return set(wiring.remote)
