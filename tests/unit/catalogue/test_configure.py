import pytest

from drivefit_catalogue.configuring import configure
from drivefit_schemas.problems import ProblemError


@pytest.fixture
def made(catalogue):
    return lambda name, fit=None, **options: configure(
        catalogue, catalogue.offer(name), options, fit or {}
    )


def notes(answer):
    return {note.code: note.message for note in answer.notes}


def test_the_catalogues_own_nff_example(made):
    answer = made(
        "nff-07", motor_frame=71, version="HE", feet=True, output_flange="B5", input_flange="B14"
    )
    assert (answer.designation, answer.order_code) == ("NFF 07 71 HE B3 B5 B14", None)
    assert answer.options.bore_mm == 14
    assert "Output flange: B5. Input flange: B14." in notes(answer)["flange_order"]


def test_no_option_is_guessed(made):
    answer = made("gff-080", version="FC-FA")
    assert (answer.designation, answer.order_code) == ("GFF 080/FC-FA", None)
    assert {name: each.values for name, each in answer.open_options.items()} == {
        "bore_mm": (14, 19)
    }
    assert made("esal-063").order_code is None
    assert made("dcs-90").open_options["rectifier"].values == ("standard", "rapid")


def test_a_choice_narrows_the_others(made):
    assert made("nff-11", input_flange="B14").open_options["motor_frame"].values == (90, 100)
    assert made("nff-11", bore_mm=19.0).options.motor_frame == 80


def test_a_lone_input_flange_is_not_written_where_the_outputs_goes(made):
    assert made("nff-09", motor_frame=80, input_flange="B14").designation == "NFF 09 80"


def test_a_bore_made_to_order_stays_open_beside_the_code(made):
    answer = made("ems-130")
    bore = answer.open_options["bore_mm"]
    assert (answer.order_code, bore.min, bore.max) == ("08.03.130.01", 15, 32)
    assert "8 × 7 mm" in notes(made("ems-130", bore_mm=25.0))["state_bore"]


def test_a_bore_with_no_printed_range_is_carried_and_marked(made):
    answer = made("esal-063", fit={"bore_mm": 15.0})
    assert answer.options.bore_mm == 15
    assert "bore_unverified" in notes(answer)


@pytest.mark.parametrize(
    ("name", "options", "fit", "pointer", "allowed"),
    [
        ("nff-07", {"motor_frame": 90}, {}, "/options/motor_frame", (63, 71)),
        (
            "nff-11",
            {"motor_frame": 80, "input_flange": "B14"},
            {},
            "/options/input_flange",
            ("B5", "U"),
        ),
        (
            "nff-11",
            {"motor_frame": 100, "output_flange": "U", "input_flange": "U"},
            {},
            "/options/input_flange",
            ("B14",),
        ),
        ("gff-080", {"bore_mm": 24.0}, {}, "/options/bore_mm", (14, 19)),
        ("gff-080", {"feet": True}, {}, "/options/feet", ("version", "bore_mm")),
        ("esal-063", {"version": "HE"}, {}, "/options/version", ("standard", "ME")),
        ("ems-130", {"bore_mm": 33.0}, {}, "/options/bore_mm", (15, 32)),
        ("krg-13", {"chamber": "CC"}, {}, "/options/chamber", ("none", "C")),
        ("krg-8", {"brake": "F200"}, {}, "/options/brake", ("none", "F160")),
        ("krg-15", {"input_bore_mm": 50.0}, {}, "/options/input_bore_mm", (48, 55, 60, 65)),
        ("krg-21", {"input_pilot_bore": True}, {}, "/options/input_pilot_bore", (False,)),
        ("ksd-15", {"vertical": True, "chamber": "C"}, {}, "/options/chamber", ("none",)),
        ("dcs-90", {"motor_frame": 100}, {}, "/options/motor_frame", (90,)),
        ("nff-09", {"motor_frame": 71}, {"bore_mm": 19.0}, "/options/motor_frame", (80,)),
        ("ems-130", {"bore_mm": 20.0}, {"bore_mm": 25.0}, "/options/bore_mm", (25,)),
        ("krg-15", {"chamber": "none"}, {"chamber": "C"}, "/options/chamber", ("C",)),
        ("krg-15", {}, {"input_bore_mm": 66.0}, "/fit/input_bore_mm", (48, 55, 60, 65)),
        ("krg-21", {}, {"input_bore_mm": 85.0}, "/fit/input_bore_mm", (80, 90, 100)),
    ],
)
def test_an_impossible_combination_lists_the_valid_choices(
    made, name, options, fit, pointer, allowed
):
    with pytest.raises(ProblemError) as raised:
        made(name, fit, **options)
    assert [(e.pointer, e.allowed) for e in raised.value.problem.errors] == [(pointer, allowed)]


def test_a_demand_is_ignored_where_the_series_has_no_such_option(made):
    assert made("gff-080", {"motor_frame": 80, "rectifier": "rapid"}) == made("gff-080")
    assert made("krg-15", {"vertical": True}) == made("krg-15")


def test_a_demanded_bore_is_made_if_listed_and_otherwise_left_to_the_pilot(made):
    answer = made("krg-15", {"input_bore_mm": 55.0, "output_bore_mm": 48.0})
    assert answer.designation == "KRG 15, input 55 mm, output FP"
    assert not answer.open_options
    assert "output comes pilot-bored. Finish it to 48 mm" in notes(answer)["pilot_bore"]
    assert (
        made("krg-15", {"input_bore_mm": 55.0}, input_pilot_bore=True).designation
        == "KRG 15, input FP"
    )
