"""What is typed is what is sent, and what is wrong is said where it is wrong."""

from typing import get_args

import pytest
from playwright.sync_api import expect

from drivefit_schemas.parts import Part
from drivefit_schemas.selections import Duty, SelectionTiming
from drivefit_schemas.sizing import SizingCheckId
from drivefit_schemas.thermal import ThermalCheckId, ThermalDuty
from drivefit_schemas.timing import InputEdge
from tests.browser.selector import Selector

BRAKES_ONLY = {
    "rectifier",
    "motor_inertia_kgm2",
    "motor_start_torque_nm",
    "no_load_starts_per_hour",
    "load_factor",
    "inertia_factor",
}
# What the API refuses for a job, or what leaves no choice in it.
NOT_FOR = {
    "clutch": BRAKES_ONLY | {"max_stop_time_s"},
    "clutch_brake": BRAKES_ONLY,
    "brake": {"max_start_time_s", "boost", "series"},
    "fluid_coupling": set(),
}


def fields_at(page, pointer):
    ids = page.locator("#fields [id]").evaluate_all("all => all.map(each => each.id)")
    names = {each.removeprefix(f"{pointer}/") for each in ids}
    return {name for name in names if name.isidentifier()}


def fields_of(struct):
    return set(struct.__struct_fields__) - {"explain", "trace"}


def test_every_field_of_the_api_is_in_the_form(selector):
    page = selector.page
    selector.fold("Control board")
    selector.press("Add: Input edge")
    assert fields_at(page, "/timing") == fields_of(SelectionTiming)
    assert fields_at(page, "/timing/commands/0") == fields_of(InputEdge)
    selector.fold("Build the load")
    labels = ["Roller or disc", "Known inertia", "Process torque", "Moving mass"]
    for index, (label, part) in enumerate(zip(labels, get_args(Part), strict=True)):
        selector.press(f"Add: {label}")
        assert fields_at(page, f"/duty/parts/{index}") == fields_of(part)
    for duty in get_args(Duty):
        job = duty.__struct_config__.tag
        selector.choose(job)
        assert fields_at(page, "/duty") == fields_of(duty) - NOT_FOR[job]
        checks = get_args(ThermalCheckId if duty is ThermalDuty else SizingCheckId)
        expect(page.locator("[id='/duty/accept'] input")).to_have_count(len(checks))
        unlabelled = "all => all.filter(each => !each.labels.length).map(each => each.outerHTML)"
        assert page.locator("input, select").evaluate_all(unlabelled) == []


def test_us_units_convert_both_ways_without_drift(selector):
    selector.example("Carton indexer")
    selector.fill({"Inertia at the shaft": "0.01234567"})
    metric = selector.find()
    for _ in range(3):
        selector.choose("US")
        # NIST SP 811: 1 lbf·ft is 1.355818 N·m, and 1 lb·ft² is 0.04214011 kg·m².
        expect(selector.field("Load torque (lb·ft)")).to_have_value("2.9502")
        expect(selector.field("Inertia at the shaft")).to_have_value("0.29297")
        expect(selector.check("Torque")).to_contain_text("at most 11.06 lb·ft")
        assert selector.find() == metric
        selector.choose("Metric")
    expect(selector.field("Inertia at the shaft")).to_have_value("0.01234567")
    expect(selector.check("Torque")).to_contain_text("at most 15 Nm")

    selector.example("Rotary drum")
    selector.choose("US")
    selector.fold("Shafts and mounting")
    selector.fill({"Motor power * (hp)": "75", "Ambient": "104", "Driven shaft": "2.375"})
    duty = selector.find()["duty"]
    assert duty["motor_power_kw"] == pytest.approx(75 * 0.7456999)
    assert (duty["ambient_c"], duty["output_bore_mm"]) == (40, 60.325)
    expect(selector.answer.locator("svg")).to_contain_text("Fusible plug melts at 284 °F")
    expect(selector.answer).not_to_contain_text("140 °C", use_inner_text=True)
    selector.choose("Metric")
    selector.choose("US")
    expect(selector.field("Motor power * (hp)")).to_have_value("75")


@pytest.mark.parametrize(
    ("locale", "own", "foreign"), [("en-US", "1.450", "1,450"), ("de-DE", "1,450", "1.450")]
)
def test_numbers_are_read_as_people_write_them(browser, embedded_server, locale, own, foreign):
    readings = {"0,125": 0.125, "2.5": 2.5, "1 450": 1450, "1.450,5": 1450.5, "1,450.5": 1450.5}
    with browser.new_context(locale=locale) as context:
        selector = Selector(context.new_page(), embedded_server.url)
        selector.example("Carton indexer")
        torque = selector.field("Load torque")
        for text, value in (readings | {own: 1.45, "2e-3": 0.002}).items():
            torque.fill(text)
            assert selector.find()["duty"]["load_torque_nm"] == value
        refusals = {foreign: "read two ways", "4 Nm": "no unit", "1,2,3": "Give a number"}
        for text, reason in refusals.items():
            torque.fill(text)
            selector.find()
            expect(selector.page.locator(".error:visible")).to_contain_text(reason)
            expect(selector.unit).to_have_count(0)


def test_errors_stand_beside_their_fields_even_in_a_folded_part(selector):
    assert selector.find() is None
    expect(selector.field("Shaft speed")).to_be_focused()
    expect(selector.field("Shaft speed")).to_have_accessible_description("This is needed.")

    selector.example("Conveyor from parts")
    selector.fill({"Inside diameter": "300"})
    selector.fold("Build the load")
    selector.find()
    inside = selector.field("Inside diameter")
    expect(inside).to_be_focused()
    expect(inside).to_have_accessible_description("Must be less than “Diameter”.")

    selector.press("Remove 1. Roller or disc")
    selector.choose("US")
    selector.fill({"Travel speed": "-5"})
    selector.find()
    # The API's 200 m/s, in ft/min.
    expect(selector.field("Travel speed")).to_have_accessible_description(
        "Must be a number (above 0, at most 39\u202f370), not −5."
    )
    selector.fill({"Travel speed": "200"})
    assert [part["type"] for part in selector.find()["duty"]["parts"]] == ["mass"]
    expect(selector.page.locator("[aria-invalid]")).to_have_count(0)


def test_another_job_keeps_the_load_but_nothing_that_belongs_to_the_last(selector):
    selector.example("Carton indexer")
    selector.pick("Version", "HE")
    selector.fold("Narrow the choice")
    selector.field("NFF").check()
    selector.fold("Control board")
    selector.fill({"Cable length": "10"})
    selector.choose("brake")
    expect(selector.unit).to_have_count(0)
    request = selector.find()
    assert (request["options"], request["duty"]["load_torque_nm"]) == ({}, 4)
    assert "timing" not in request
    assert "series" not in request["duty"]
    expect(selector.unit).to_contain_text("DC-S")


def test_a_link_brings_back_the_duty_its_options_and_its_units(selector):
    page = selector.page
    selector.example("Conveyor from parts")
    selector.options.get_by_label("Bore").fill("20")
    selector.fill({"Your reference": "Förderband №4 ✓"})
    selector.choose("US")
    request = selector.find()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    selector.press("Copy link")
    expect(selector.answer).to_contain_text("Link copied")
    link = page.evaluate("navigator.clipboard.readText()")

    opened = Selector(page.context.new_page(), link)
    expect(opened.order).to_contain_text("bore 20 mm")
    expect(opened.field("Load torque (lb·ft)")).to_be_visible()
    assert opened.sent == [request]

    changed = link[:-20] + link[-20:].swapcase()
    for damaged in (link[:-8], changed, f"{selector.url}/#%E0"):
        opened.page.goto(link)
        expect(opened.unit).to_be_visible()
        opened.page.goto(damaged)
        expect(opened.page.get_by_role("alert")).to_contain_text("This link is damaged")
        expect(opened.field("Shaft speed")).to_have_value("")
        expect(opened.unit).to_have_count(0)
