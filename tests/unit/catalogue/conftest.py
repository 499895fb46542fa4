import pytest

from drivefit_catalogue.loading import load_catalogue
from drivefit_catalogue.lookup import Lookup
from tests.support.processes import ROOT


@pytest.fixture(scope="session")
def catalogue():
    return load_catalogue()


@pytest.fixture(scope="session")
def lookup(catalogue):
    return Lookup(catalogue)


@pytest.fixture(scope="session")
def example():
    """With the example's files, which add a series of each kind."""
    return load_catalogue(ROOT / "examples" / "catalogue")


@pytest.fixture
def folder(tmp_path):
    """An operator's directory with these files in it."""

    def write(*texts):
        for number, text in enumerate(texts):
            (tmp_path / f"own-{number}.toml").write_text(text, encoding="utf-8")
        return tmp_path

    return write
