import random

import pytest

from drivefit_schemas.problems import ProblemError


def refused(lookup, typed):
    with pytest.raises(ProblemError) as raised:
        lookup.find(typed)
    return raised.value.problem


@pytest.mark.parametrize(
    ("order_text", "spellings"),
    [
        (
            "GFF 080/FC-FA, bore 19 mm",
            ["09.02.080.12", " 9-2-80-12 ", "90208012", "\uff10\uff19.02.080.12"],
        ),
        ("GFF 080/FC-FA, bore 19 mm", ["gff80 fc–fa Ø19", "GFF 080/FC-FA 09.02.080.12"]),
        ("GFF 060/A-A/P", ["GFF 060/A-A/P", "gff 60 a-a"]),
        (
            "NFF 07 71 HE B3 B5 B14",
            ["nff0771heb3b5b14", "Nff 7 71 he b3 b5 b14", "NFF\u00a007.71.HE.B3.B5.B14"],
        ),
        ("NFF 11 100 HH U B14", ["nff11100hhub14"]),
        ("ESAL 063/ME", ["esal63me", "08.20.063.02"]),
        ("ESAL 063", ["esal-063", "08.20.063.01"]),
        ("EMS 130, bore 25.4 mm", ["ems130 bore 25,4", "08.03.130.01 ø25.4mm"]),
        ("DC-S 90, rapid rectifier", ["dcs90 rapid"]),
        ("KRG 15 CC, input 55 mm, output FP, D400, SP", ["krg15cc sp d400 output fp input 55"]),
        ("ACS 01", ["acs1"]),
    ],
)
def test_a_code_is_read_as_people_type_it(lookup, order_text, spellings):
    assert {lookup.find(typed).order_text for typed in spellings} == {order_text}


def test_an_incomplete_designation_gives_what_is_still_open(lookup):
    answer = lookup.find("NFF 09 80")
    assert (answer.product, answer.options.bore_mm) == ("nff-09", 19)
    assert set(answer.open_options) == {"version", "output_flange", "input_flange"}


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [
        ("09.02.085.12", "09.02.080.12"),
        ("09.02.080.13", "09.02.080.11"),
        ("08.03.13.01", "08.03.130.01"),
        ("GFF 085/FC-FA", "GFF 080/FC-FA"),
        ("GFF 080/FC-FX", "GFF 080/FC-FA, bore 14 mm"),
        ("NFF 07 80 HE", "NFF 07 71 HE"),
        ("NFF 11 80 HH B14 B5", "NFF 11 80 HH B5 B5"),
        ("KGC 15 C", "KCG 15 C"),
        ("NFF 90", "NFF 14"),
        ("KRG 9 CC", "KRG 9"),
        ("EMS 130/ME", "EMS 130"),
        ("EMS 130 bore 50", "EMS 130, bore 32 mm"),
    ],
)
def test_a_near_miss_gets_the_nearest_valid_codes(lookup, typed, nearest):
    problem = refused(lookup, typed)
    assert (problem.status, problem.suggestions[0]) == (404, nearest)


@pytest.mark.parametrize(
    "typed",
    ["ESB 134", "esb", "EC 114/ZD", "EC/ZD", "emf145md", "05.04.134.01", "7.3.114.1", "080514501"],
)
def test_a_series_that_is_only_mentioned_is_not_carried(lookup, typed):
    assert refused(lookup, typed).type.endswith(":not-carried")


@pytest.mark.parametrize(
    "typed",
    [
        "GFF 080/FC-FC 09.02.080.12",
        "GFF 100 09.02.080.12",
        "09.02.080.12 bore 14",
        "KRG 15 D400 F250",
    ],
)
def test_a_code_that_contradicts_itself_is_refused(lookup, typed):
    assert refused(lookup, typed).status == 404


def test_mangled_codes_are_answered_and_every_suggestion_is_valid(lookup):
    rng = random.Random(3)
    seeds = ["09.02.080.12", "NFF 11 90 HE B3 B5 B14", "GFF 130/FA-FC, bore 24 mm", "EMSL 080/ME"]
    seeds += ["KSD 15 C, input FP, SP", "KRG 17, input 55 mm, output 60 mm, F315", "DC-S 90 rapid"]
    suggestions = set()
    for _ in range(600):
        letters = list(rng.choice(seeds))
        for _ in range(rng.randint(1, 3)):
            place = rng.randrange(len(letters))
            letters[place : place + rng.randint(0, 1)] = rng.choice([*"0159BCEU ./,ø²٣\0", ""])
        try:
            lookup.find("".join(letters))
        except ProblemError as error:
            suggestions.update(error.problem.suggestions)
    assert len(suggestions) > 50
    for suggestion in suggestions:
        answer = lookup.find(suggestion)
        assert suggestion in (answer.order_text, answer.order_code)
