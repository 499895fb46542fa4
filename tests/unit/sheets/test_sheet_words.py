import pytest

from drivefit_chassis.serving.negotiation import preferred_types
from drivefit_gateway.report.headers import disposition
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.report import HTML, PDF, REPORT
from drivefit_sheets.text import formula, pairs, quantity


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        ("", HTML),
        ("*/*", HTML),
        ("Application/PDF", PDF),
        ("application/*", PDF),
        ("application/pdf, */*", PDF),
        ("text/html; charset=utf-8", HTML),
        ("text/html;q=0.5, application/pdf;q=0.9", PDF),
        ("text/html;q=0, */*", PDF),
        ("application/pdf;q=0.001, application/json", PDF),
        ("application/pdf;q=nan", PDF),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", HTML),
    ],
)
def test_accept_chooses_the_format(accept, chosen):
    assert preferred_types(accept, REPORT.produces)[0] == chosen


@pytest.mark.parametrize("accept", ["application/json", "*/*;q=0", "application/pdf;q=0.0", ";,"])
def test_no_acceptable_format_is_refused(accept):
    with pytest.raises(ProblemError) as refused:
        preferred_types(accept, REPORT.produces)
    assert refused.value.problem.status == 406


@pytest.mark.parametrize(
    ("reference", "names"),
    [
        ("", 'filename="drivefit-sheet.pdf"'),
        ("Q-1042/3", 'filename="drivefit-Q-1042-3.pdf"'),
        ('../a"; b=\r\n.exe', 'filename="drivefit-a-b-exe.pdf"'),
        ("x" * 200, f'filename="drivefit-{"x" * 56}.pdf"'),
        ("Mü", "filename=\"drivefit-Mu.pdf\"; filename*=UTF-8''drivefit-M%C3%BC.pdf"),
        ("日", "filename=\"drivefit-sheet.pdf\"; filename*=UTF-8''drivefit-%E6%97%A5.pdf"),
    ],
)
def test_a_file_name_keeps_only_letters_and_digits(reference, names):
    assert disposition("attachment", reference, "pdf") == f"attachment; {names}"


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (0.092428, "0.09243"),
        (-4.0, "−4"),
        (-0.0, "0"),
        (9999.6, "10,000"),
        (99_999.7, "100,000"),
        (3_023_574.0, "3,023,574"),
        (0.000012, "0.000012"),
        (2.5e15, "2.5e+15"),
    ],
)
def test_a_figure_has_four_digits_or_all_its_whole_ones(value, words):
    assert quantity(value) == words


def test_a_field_gives_its_label_and_unit():
    fields = {"cable_section_mm2": 1.5, "heat_kj_per_hour": 40, "max_starts_per_hour": 9, "x": None}
    assert [(label, value.split()) for label, value in pairs(fields)] == [
        ("Cable section", ["1.5", "mm²"]),
        ("Heat per hour", ["40", "kJ/h"]),
        ("Most starts per hour", ["9"]),
    ]


def test_a_formula_has_its_subscripts_and_powers():
    assert formula("max(t_release,clutch, n_0)^0.5") == [
        ("plain", "max(t"),
        ("sub", "release,clutch"),
        ("plain", ", n"),
        ("sub", "0"),
        ("plain", ")"),
        ("sup", "0.5"),
    ]
