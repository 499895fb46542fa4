"""A partners folder and a key file for a gateway under test."""

import itertools
import shutil

from drivefit_partners.keyfile import add_key
from tests.support.processes import ROOT

EXAMPLES = ROOT / "examples" / "partners"
PORTAL = "https://portal.example"


class Partners:
    """It starts with the `example` partner. Start the gateway with `**settings`."""

    def __init__(self, directory):
        self.folder = shutil.copytree(EXAMPLES, directory / "partners")
        self.keys_file = directory / "keys.json"
        self.settings = {"partners_dir": self.folder, "api_keys_file": self.keys_file}
        self._names = (f"key-{number}" for number in itertools.count())
        self.key()

    def write(self, name, toml="", articles=None):
        if articles is not None:
            (self.folder / f"{name}.csv").write_text(articles)
            toml += f'\narticles = "{name}.csv"'
        (self.folder / f"{name}.toml").write_text(f"format = 1\n{toml}\n")

    def key(self, partner=None, **limits):
        return add_key(self.keys_file, next(self._names), partner=partner, **limits)
