"""Where the `drivefit` command starts. It imports nothing slow until it can be stopped."""

import os
import signal
import sys


def main() -> int:
    # As a container's first process it would ignore a SIGTERM that has no handler. To a server
    # that is the usual way to be stopped, at any moment.
    status = 0 if sys.argv[1:2] == ["serve"] else 128 + signal.SIGTERM
    signal.signal(signal.SIGTERM, lambda *_: os._exit(status))

    from drivefit import cli

    return cli.main()


if __name__ == "__main__":
    sys.exit(main())
