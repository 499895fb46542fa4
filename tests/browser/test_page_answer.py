"""The answer belongs to the inputs on show, and says how far it can be trusted."""

import re

from playwright.sync_api import expect

# The contrast of each visible text against its ground, by WCAG 2's formula.
FAINT_TEXTS = """() => {
  const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const linear = (c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
  const luminance = (colour) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, k, i) => sum + k * linear(channels(colour)[i] / 255), 0);
  const ground = (element) => {
    const colour = getComputedStyle(element).backgroundColor;
    return channels(colour)[3] === 0 ? ground(element.parentElement) : colour;
  };
  return [...document.body.querySelectorAll("*")]
    .filter((each) => each.checkVisibility() && each.firstChild?.nodeValue?.trim())
    .filter((each) => {
      const [a, b] = [getComputedStyle(each).color, ground(each)].map((c) => luminance(c) + 0.05);
      return Math.max(a / b, b / a) < 4.5;
    })
    .map((each) => each.textContent);
}"""


def test_an_answer_shows_its_margins_plots_and_what_was_passed_over(selector):
    selector.example("Carton indexer")
    # 151.1 of the catalogue's 300 kJ/h.
    expect(selector.check("Heat per hour")).to_contain_text("49% spareMaker’s limit")
    expect(selector.answer).not_to_contain_text("This answer rests on an estimate")
    expect(selector.answer).to_contain_text("GFF 080Heat per hour")
    for plot, lines in (("speed through a cycle", 1), ("timing diagram", 5)):
        expect(selector.page.get_by_role("img", name=plot).locator("polyline")).to_have_count(lines)

    selector.fold("Control board")
    for index, (time_ms, level) in enumerate([("0", "High"), ("1", "Low")]):
        selector.press("Add: Input edge")
        selector.page.keyboard.type(time_ms)
        selector.field("Goes").nth(index).select_option(label=level)
    selector.find()
    expect(selector.page.get_by_role("img", name="timing diagram")).to_have_count(2)
    selector.page.get_by_label("Delay (ms)", exact=True).fill("5")
    expect(selector.unit).to_have_text("The board’s set-up fails")
    expect(selector.check("Delay against overlap")).to_contain_text("Set “Delay” from 60")
    selector.field("Use an ACS 01").uncheck()
    assert "timing" not in selector.find()
    expect(selector.answer).not_to_contain_text("ACS 01")

    selector.example("Rotary drum")
    expect(selector.page.locator(".order")).to_contain_text("Provisional")
    expect(selector.check("Power")).to_contain_text("Our estimate")
    expect(selector.page.get_by_role("img", name="Fusible plug melts at 140")).to_be_visible()


def test_a_warning_can_be_accepted_and_nothing_fits_is_an_answer(selector):
    selector.example("Carton indexer")
    selector.field("Load direction").select_option(label="Both, as a hoist")
    selector.fill({"Inertia at the shaft": "0.05", "Starts per hour *": "60"})
    selector.find()
    expect(selector.page.locator("#status")).to_contain_text("Fits, with warnings")
    selector.check("Safe on power loss").get_by_role("button").click()
    expect(selector.answer).to_contain_text("but for the warnings you have dealt with")

    selector.fill({"Inertia at the shaft": "500"})
    expect(selector.unit).to_have_text("Nothing fits")
    expect(selector.check("Start time")).to_contain_text("Take a larger unit")
    expect(selector.order).to_have_count(0)


def test_an_option_can_be_picked_changed_and_cleared(selector):
    selector.example("Carton indexer")
    picks = {"Motor frame": "80", "Version": "HE", "Output flange": "B5", "Input flange": "B14"}
    for option, label in (picks | {"Feet": "Yes"}).items():
        selector.pick(option, label)
    expect(selector.unit).to_have_text("NFF 09 80 HE B3 B5 B14")
    expect(selector.order).to_contain_text("Order by this designation")
    selector.pick("Version", "EH")
    selector.pick("Feet", "Not chosen")
    expect(selector.unit).to_have_text("NFF 09 80 EH B5 B14")

    selector.fold("Shafts and mounting")
    selector.fill({"IEC motor frame": "71"})
    frame = selector.options.get_by_label("Motor frame")
    expect(frame).to_have_accessible_description(re.compile("Differs from the duty"))
    selector.press("Clear the options")
    expect(selector.unit).to_have_text("NFF 09 71")


def test_an_old_answer_is_hidden_and_a_slow_one_never_shown(selector):
    page, held = selector.page, []
    selector.example("Carton indexer")
    page.route("**/v1/selections", lambda route: held.append(route), times=1)
    with page.expect_request("**/v1/selections"):
        selector.fill({"Inertia at the shaft": "500"})
        assert not selector.unit.is_visible()
        assert not selector.check("Torque").is_visible()
        assert not page.locator("#pdf").is_visible()
    expect(page.get_by_text("Working out the answer")).to_be_visible()
    late = held[0].fetch()
    assert late.json()["verdict"] == "fail"

    selector.fill({"Inertia at the shaft": "0.011"})
    expect(selector.answer).to_contain_text("0.011 kg·m²")
    held[0].fulfill(response=late)
    page.evaluate("fetch('healthz').then(() => null)")
    expect(selector.unit).to_have_text("NFF 09")


def test_every_example_fits_a_phone_and_can_be_read(selector):
    page = selector.page
    page.set_viewport_size({"width": 375, "height": 700})
    examples = page.get_by_role("group", name="Try an example").get_by_role("button")
    expect(examples).to_have_count(5)
    for name in examples.all_inner_texts():
        selector.example(name)
        expect(page.locator("#status")).to_contain_text("Recommended")
        expect(selector.unit).to_be_in_viewport()
        page.locator("details").evaluate_all("all => all.forEach(each => { each.open = true })")
        assert page.evaluate("document.documentElement.scrollWidth") == 375
        assert page.evaluate(FAINT_TEXTS) == []
    selector.fill({"Load inertia": "9e9", "Your reference": "W" * 200})
    expect(selector.unit).to_have_text("Nothing fits")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert page.evaluate(FAINT_TEXTS) == []
