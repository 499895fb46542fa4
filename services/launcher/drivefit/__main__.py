import sys

from drivefit.cli import main

sys.exit(main())
