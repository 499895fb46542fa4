import pytest

from drivefit_catalogue.loading import find_faults, load_catalogue
from drivefit_catalogue.lookup import Lookup
from drivefit_catalogue.overviews import series_list


def sizes(series, *rows):
    return (
        f'format = 2\nseries = "{series}"\n[ratings]\nsource = "Notice"\n'
        f'columns = ["size", "retired", "successor"]\nrows = [{", ".join(rows)}]\n'
    )


NFF = 'format = 2\nseries = "NFF"\nretired = true\nsuccessor = "gff"\n'


def retired(catalogue):
    return {o.id: o.rating.successor for o in catalogue.offers.values() if o.retired}


@pytest.mark.parametrize(
    "text", [NFF, NFF.replace("retired", '[about]\nsource = "Notice"\nretired')]
)
def test_a_whole_series(folder, text):
    catalogue = load_catalogue(folder(text))
    assert retired(catalogue) == dict.fromkeys(["nff-07", "nff-09", "nff-11", "nff-14"], "GFF")
    listed = series_list(catalogue).items[0]
    assert (listed.series, listed.retired, listed.successor) == ("NFF", True, "GFF")


def test_a_sizes_word_beats_its_series(folder):
    text = sizes("NFF", '[7, false, "-"]', '[9, "-", "GFF 100"]')
    assert retired(load_catalogue(folder(NFF, text))) == {
        "nff-09": "gff-100",
        "nff-11": "GFF",
        "nff-14": "GFF",
    }


def test_a_successor_is_one_that_is_still_made(folder):
    chain = sizes("EMS", '[60, true, "ems-070"]', '[70, true, "ems-080"]')
    circle = sizes("KRG", '[8, true, "krg-9"]', '[9, true, "krg-8"]')
    assert retired(load_catalogue(folder(chain, circle))) == {
        "ems-060": "ems-080",
        "ems-070": "ems-080",
        "krg-8": None,
        "krg-9": None,
    }


def test_it_is_still_looked_up_and_a_partner_sees_only_a_successor_that_it_sells(folder):
    catalogue = load_catalogue(folder(NFF))
    told = "The NFF 09 is retired, and cannot be ordered."
    assert Lookup(catalogue).find("NFF 09").notes[0].message == f"{told} Its successor is the GFF."
    assert Lookup(catalogue.kept_to(frozenset({"nff"}))).find("NFF 09").notes[0].message == told


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (sizes("NFF", '[9, true, "gff-085"]'), "No product or series has this name. The nearest"),
        (sizes("NFF", '[9, true, "krg-12"]'), "of the kind `clutch_brake`"),
        (sizes("NFF", '[9, true, "nff-09"]'), "Name another"),
        (sizes("NFF", '[9, "-", "nff-11"]'), "Only what has `retired = true`"),
        (NFF.replace("true", '"yes"'), "field retired: Must be"),
        ('format = 2\nseries = "ACS"\nretired = true', "The board cannot be retired"),
    ],
)
def test_faults(folder, text, fault):
    assert fault in " ".join(find_faults(folder(text)))


def test_not_carried_retires_nothing_and_says_what_does(folder):
    text = 'format = 1\nseries = "general"\n[not_carried]\nsource = "Notice"\n'
    text += 'columns = ["series", "title"]\nrows = [["NFF", "units"]]'
    catalogue = load_catalogue(folder(text))
    assert "`retired = true`" in catalogue.warnings[0]
    assert "NFF" not in [each.series for each in catalogue.not_carried]
    assert retired(catalogue) == {}
