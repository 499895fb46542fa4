"""Python clients, generated as a partner would."""

import json
import subprocess
import sys
from contextlib import contextmanager

import pytest


@contextmanager
def generated(package, contract, folder):
    """The package can be imported inside."""
    (folder / "contract.json").write_text(json.dumps(contract))
    # The hooks only format the code.
    (folder / "config.yaml").write_text("post_hooks: []")
    command = [sys.executable, "-m", "openapi_python_client", "generate", "--fail-on-warning"]
    command += ["--path", "contract.json", "--config", "config.yaml"]
    command += ["--meta", "none", "--output-path", package]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield
