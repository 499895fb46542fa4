"""Run the `drivefit` command as a user would."""

import subprocess
import sys

from tests.support.processes import ROOT, clean_environ


def drivefit(*arguments, stdin=None, **settings):
    return subprocess.run(
        [sys.executable, "-m", "drivefit", *map(str, arguments)],
        input=stdin,
        capture_output=True,
        text=True,
        cwd=ROOT,
        env=clean_environ(**settings),
        timeout=120,
    )
