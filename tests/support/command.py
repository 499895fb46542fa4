"""Run the `drivefit` command."""

import io
import os
import subprocess
import sys
from contextlib import chdir
from unittest.mock import patch

from drivefit import cli
from tests.support.processes import ROOT, clean_environ


def drivefit_process(*arguments, stdin=None, **settings):
    """As a user would. For a server, and wherever what a new process imports matters."""
    return subprocess.run(
        [sys.executable, "-m", "drivefit", *map(str, arguments)],
        input=stdin,
        capture_output=True,
        text=True,
        cwd=ROOT,
        env=clean_environ(**settings),
        timeout=120,
    )


def drivefit(*arguments, stdin="", **settings):
    """The same in this process, which spares a second of imports."""
    assert arguments[0] not in ("serve", "up"), "A server needs `drivefit_process`."
    argv = ["drivefit", *map(str, arguments)]
    given, out, err = _stream(stdin), _stream(), _stream()
    with (
        patch.multiple(sys, argv=argv, stdin=given, stdout=out, stderr=err),
        patch.dict(os.environ, clean_environ(**settings), clear=True),
        chdir(ROOT),
    ):
        try:
            status = cli.main()
        except SystemExit as stop:
            status = stop.code
    printed = (each.buffer.getvalue().decode() for each in (out, err))
    return subprocess.CompletedProcess(argv, status, *printed)


def _stream(text=""):
    return io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", write_through=True)
