import pytest

from drivefit_catalogue.loading import load_catalogue
from drivefit_catalogue.lookup import Lookup


@pytest.fixture(scope="session")
def catalogue():
    return load_catalogue()


@pytest.fixture(scope="session")
def lookup(catalogue):
    return Lookup(catalogue)
