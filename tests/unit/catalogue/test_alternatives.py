"""A nameplate, to what can take its place. Expected figures are the catalogues'."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drivefit_catalogue.alternatives import alternatives
from drivefit_catalogue.lookup import Lookup
from drivefit_schemas.problems import ProblemError


def products(answer):
    return [item.product for item in answer.items]


def changes(item):
    return {each.name: (each.was, each.now) for each in item.differences}


def codes(answer):
    return [note.code for note in answer.notes]


@pytest.mark.parametrize(
    "typed",
    [
        "KRG 12 C 42/38",
        "krg12c42/38",
        "  Krg  12  c  42 / 38 ",
        "KRG-12-C-42-38",
        "KRG_12_C_42_38",
        "KRG 12C 42x38",
        "KRG 12 C 42 38",
        "KRG 12 C Ø42/Ø38",
        "KRG 12 C 42H7/38H7",
        "KRG 12 C 42mm–38mm",
        "KRG 12 42/38 C",
        "12 KRG C 42/38",
        "KRG l2 C 42/38",
        "BONFIGLIOLI Type: KRG 12 C 42/38 15kW S/N 20417",
        "KRG 12 C, input 42 mm, output 38 mm",
    ],
)
def test_a_couplings_nameplate_however_it_is_copied(lookup, typed):
    answer = alternatives(lookup, typed)
    assert answer.replaces.order_text == "KRG 12 C, input 42 mm, output 38 mm"
    assert products(answer) == ["kcg-12", "krg-13", "kcg-13"]
    assert "not_read" not in codes(answer)


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("KSD12C42", "KSD 12 C, input 42 mm"),
        ("KRG 12 42", "KRG 12, input 42 mm"),
        ("KRG 15 C SP 55/FP", "KRG 15 C, input 55 mm, output FP, SP"),
        ("KGC 12 42/38", "KCG 12, input 42 mm, output 38 mm"),
        ("Cod. O9 02 080 12", "GFF 080/FC-FA, bore 19 mm"),
        ("gff 80 fc-fa 48V", "GFF 080/FC-FA, 48 V DC"),
        ("EMS 130 d=25H7", "EMS 130, bore 25 mm"),
        ("nff0980heb5b5 24 Vcc", "NFF 09 80 HE B5 B5"),
    ],
)
def test_other_nameplates(lookup, typed, read):
    assert alternatives(lookup, typed).replaces.order_text == read


def test_what_was_not_read_is_said(lookup):
    answer = alternatives(lookup, "NFF 09 80 HE B5 B7")
    assert answer.notes[0].message == "This part of the code was not read: B7."


@pytest.mark.parametrize("typed", ["KRG 14 C 42/38", "ESB 134", "hello", "/"])
def test_an_unknown_product_is_not_guessed(lookup, typed):
    with pytest.raises(ProblemError) as raised:
        alternatives(lookup, typed)
    assert raised.value.problem.status == 404


def test_a_flanged_unit_is_replaced_across_series(lookup):
    first = alternatives(lookup, "09.02.080.12").items[0]
    assert (first.order_text, first.same_fit) == ("NFF 09 80 HE B5 B5", True)
    assert changes(first)["dynamic_torque_nm"] == (12, 15)
    assert changes(first)["max_speed_rpm"] == (6000, 3000)
    assert changes(first)["mass_kg"] == (5.8, 6.9)


def test_another_flange_is_told_and_comes_later(lookup):
    same, other = alternatives(lookup, "NFF 07 71 HE B5 B14").items
    assert (same.order_text, same.same_fit) == ("NFF 09 71 HE B5 B14", True)
    assert (other.order_text, other.same_fit) == ("GFF 080/FC-FA, bore 14 mm", False)
    assert changes(other)["input_flange"] == ("B14", "B5")
    assert changes(other)["input_bolt_circle_mm"] == (85, 130)


def test_a_clutch_takes_the_same_shaft_and_its_mounting_is_not_vouched_for(lookup):
    answer = alternatives(lookup, "EMS 130 16")
    # The next size is bored from 18 mm.
    assert "ems-145" not in products(answer)
    assert {item.options["bore_mm"] for item in answer.items} == {16}
    assert not any(item.same_fit for item in answer.items)


def test_a_bore_that_was_withdrawn_is_finished_from_the_pilot(lookup):
    first = alternatives(lookup, "KRG 15 C 55/28").items[0]
    assert first.order_text == "KRG 15 C, input 55 mm, output FP"
    assert changes(first) == {"output_bore_mm": (28, "FP")}


def test_what_the_machine_relies_on_is_kept(lookup):
    assert products(alternatives(lookup, "KSD 12 42")) == ["ksd-13"]
    assert products(alternatives(lookup, "KRG 12 42/38 F200")) == ["krg-13"]
    # No other brake fits a frame 90 motor.
    assert "no_alternative" in codes(alternatives(lookup, "DC-S 90"))


def test_no_alternative_is_weaker_retired_or_of_another_kind(example):
    lookup, compared = Lookup(example), 0
    for old in example.offers.values():
        for item in alternatives(lookup, old.designation).items:
            new = example.offer(item.product)
            assert (new.series.kind, new.retired) == (old.series.kind, False)
            assert lookup.find(item.order_text).product == item.product
            for name, (was, now) in changes(item).items():
                if name.endswith("torque_nm") and was and now:
                    assert now > was, (old.id, item.product, name)
                    compared += 1
    assert compared > 100


def test_another_makers_series_and_a_successor(example):
    lookup = Lookup(example)
    assert products(alternatives(lookup, "DC-S 90")) == ["xb-20"]
    assert alternatives(lookup, "7108 f19").items[0].order_code == "7110-F19"
    assert "xf-380" in products(alternatives(lookup, "KRG 12 C 42/38"))


WORDS = "KRG KSD NFF GFF EMS DC-S XF XCB 4380-1 7110-P24 12 09 080 90 130 380 C CC FP SP HE B5"
WORDS += " FC-FA 42 38 0 999 / - Ø x mm IP54 48V vertical bore input 09.02.080.12 rapid ."


@settings(max_examples=60)
@given(st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=7), st.sampled_from(["", " "]))
def test_any_text_is_an_answer_or_a_404(example_lookup, words, gap):
    for series in ("", "KRG 12 ", "NFF 09 ", "XF 380 ", "XB 50 "):
        try:
            status = alternatives(example_lookup, series + gap.join(words)) and 200
        except ProblemError as error:
            status = error.problem.status
        assert status in (200, 404)


@pytest.fixture(scope="module")
def example_lookup(example):
    return Lookup(example)
