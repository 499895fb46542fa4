"""A series that is one data file: how it is served, and each fault that the file can have."""

import pytest
from msgspec import to_builtins

from drivefit_catalogue.configuring import configure
from drivefit_catalogue.loading import find_faults, load_catalogue
from drivefit_catalogue.lookup import Lookup
from drivefit_catalogue.products import product_detail
from drivefit_schemas.problems import ProblemError
from tests.support.processes import ROOT
from tests.unit.catalogue.test_round_trip import combinations

UNITS, CLUTCHES, BRAKES, COUPLINGS = (
    (ROOT / "examples" / "catalogue" / f"new-{name}.toml").read_text(encoding="utf-8")
    for name in ("clutch-brakes", "clutches", "brakes", "couplings")
)


def without(text, *tables):
    blocks = text.split("\n\n")
    return "\n\n".join(b for b in blocks if not any(f"[{table}]\n" in b for table in tables))


@pytest.mark.parametrize("series", ["XC", "XCB", "XB", "XF"])
def test_every_combination_comes_back_from_its_text_and_its_code(example, series):
    lookup, count = Lookup(example), 0
    for offer in example.offers_of(example.series(series)):
        for options in combinations(offer):
            answer = configure(example, offer, options, {})
            assert (answer.series_name, answer.maker) == (series, "Example Drives")
            assert not answer.open_options
            assert lookup.find(answer.order_text.lower()) == answer
            assert lookup.find(f"{answer.order_text} {answer.order_code}") == answer
            assert lookup.find(answer.order_code.replace("-", " ")).product == offer.id
            count += 1
    assert count >= 6


def test_only_what_has_a_code_is_made(example):
    offer = example.offer("XCB 10")
    assert configure(example, offer, {"maker_version": "P"}, {}).order_code == "7110-P24"
    with pytest.raises(ProblemError, match="not made with"):
        configure(example, offer, {"maker_version": "P", "bore_mm": 19.0}, {})


def test_a_brakes_own_figures_and_the_dimensions_are_served(example):
    product = to_builtins(product_detail(example, example.offer("xcb-10")))
    assert (product["clutch"]["dynamic_torque_nm"], product["brake"]["dynamic_torque_nm"]) == (
        20,
        18,
    )
    assert product["dimensions"] == ({"size": 10, "name": "L", "value_mm": 215},)
    assert product["surroundings"]["protection"] == "IP55"


def test_a_coupling_has_its_own_rules_or_is_known_to_borrow_them(example, folder):
    own = example.offer("xf-380").rating
    assert (own.borrows_rules, own.rules.printed_limit_c) == (False, 145)
    assert own.rules.max_start_torque_ratio == {"none": 1.9, "C": 1.5, "CC": 1.5}
    bare = load_catalogue(folder(without(COUPLINGS, "coupling_rules")))
    assert [bare.offer(name).rating.borrows_rules for name in ("xf-380", "krg-12")] == [True, False]


def test_a_switching_pin_is_ordered_only_where_it_is_made(example, folder):
    def with_pin(catalogue):
        return configure(catalogue, catalogue.offer("xf-380"), {}, {"switching_pin": True})

    assert "not_offered" in [note.code for note in with_pin(example).notes]
    text = COUPLINGS.replace("fusible_plug_c", "switching_pin_c = 110\nfusible_plug_c")
    assert with_pin(load_catalogue(folder(text))).order_text == "XF 380, SP"


def test_three_tables_are_enough(folder):
    catalogue = load_catalogue(folder(without(CLUTCHES, "bores", "order_codes")))
    answer = Lookup(catalogue).find("xc 60 bore 25")
    assert (answer.order_text, answer.order_code) == ("XC 60, bore 25 mm", None)
    assert "bore_unverified" in [note.code for note in answer.notes]


def test_a_second_file_corrects_an_added_series(folder):
    heat = 'format = 2\nseries = "xc"\n[ratings]\nsource = "Test"\n'
    heat += 'columns = ["size", "heat_kj_per_hour"]\nrows = [[60, 410]]'
    assert load_catalogue(folder(heat, CLUTCHES)).offer("xc-60").rating.heat_kj_per_hour == 410


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (CLUTCHES.replace('kind = "clutch"\n', ""), "A file that adds a series also gives its"),
        (CLUTCHES.replace('"clutch"', '"gearbox"'), "field kind: Must be one of"),
        (CLUTCHES.replace('"XC"', '"NFF"'), "Drivefit already has the name NFF"),
        (CLUTCHES.replace('"XC"', '"X/C"'), "field series: A new series' name"),
        (without(CLUTCHES, "about"), "[about]: A new series needs this table"),
        (without(CLUTCHES, "supply"), "[supply]: A new series needs this table"),
        (without(COUPLINGS, "chambers"), "also needs a row in [chambers]"),
        (CLUTCHES.replace("voltage_vdc", "voltage_vac"), "field voltage_vdc: Required"),
        (CLUTCHES.replace("[20, 12, 28]", '[20, "-", 28]'), "Give either this, or min_bore_mm"),
        (CLUTCHES.replace("6060-A", "6020 a"), "It reads the same as another code"),
        (CLUTCHES.replace("6060-A", "08.03.130.01"), "It reads the same as another code"),
        (UNITS.replace('"F", 28', '"F", 30'), "This size has no such bores_mm in [bores]"),
        (UNITS.replace('"P", 24', '"F", 24'), "Another code stands for the same"),
        (UNITS.replace('"P", 24', '"-", 24'), "must fill the same columns"),
        (COUPLINGS.replace("ratio = 1.6", "ratio = 2.6"), "It exceeds max_start_torque_ratio"),
        (BRAKES.replace("[50, 112]", "[55, 112]"), "field size: No such size"),
        (BRAKES.replace("110, 30", "110, 130"), "field rapid_engage_ms: 130 exceeds"),
    ],
)
def test_a_fault_names_its_file_and_cause(folder, text, fault):
    directory = folder(text)
    faults = find_faults(directory)
    assert any(fault in each for each in faults), faults
    assert all(each.startswith(str(directory)) for each in faults)


def test_two_files_cannot_add_one_series(folder):
    assert "own-0.toml already has the name XC" in find_faults(folder(CLUTCHES, CLUTCHES))[0]
