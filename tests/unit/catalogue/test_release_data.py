"""Data files as release 1.0.0 shipped them, and as its manual told an operator to write them."""

import tarfile
from pathlib import Path

from drivefit_catalogue.loading import load_catalogue
from drivefit_catalogue.lookup import Lookup

RELEASED = Path(__file__).parent / "data-1.0.0"


def test_a_copy_of_every_released_file_opens_and_changes_no_rating(tmp_path, catalogue):
    with tarfile.open(RELEASED / "shipped.tar.gz") as archive:
        archive.extractall(tmp_path, filter="data")
    assert len(list(tmp_path.glob("*.toml"))) == 15
    copied = load_catalogue(tmp_path)
    assert copied.warnings == []
    assert copied.ratings.friction_units == catalogue.ratings.friction_units
    assert copied.ratings.couplings == catalogue.ratings.couplings
    assert copied.ratings.board == catalogue.ratings.board


def test_the_released_overlays_open_whole():
    catalogue = load_catalogue(RELEASED / "overlays")
    assert catalogue.offer("gff-080").rating.heat_kj_per_hour == 240
    assert [each.value for each in catalogue.offer("ksd-15").rating.power_limit_kw] == [22, 70]
    new_size = Lookup(catalogue).find("08.03.190.01 bore 30 mm")
    assert (new_size.order_text, new_size.supply) == ("EMS 190, bore 30 mm", "24 VDC")
    assert "armature_hub" in [note.code for note in new_size.notes]
