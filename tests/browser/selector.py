"""The selector page as its user sees it: by labels, roles and words."""

from playwright.sync_api import expect

expect.set_options(timeout=15_000)

JOBS = {
    "clutch": "Clutch Start a load",
    "clutch_brake": "Clutch-brake",
    "brake": "Motor brake",
    "fluid_coupling": "Fluid coupling",
}


class Selector:
    def __init__(self, page, url):
        self.page = page
        self.url = url
        self.answer = page.locator("#answer")
        self.unit = page.locator(".order > h3")
        self.order = page.get_by_role("group", name="What to order")
        self.options = page.get_by_role("group", name="Options")
        self.sent = []
        page.on("request", self._record)
        page.goto(url)

    def _record(self, request):
        if request.url.endswith("/v1/selections"):
            self.sent.append(request.post_data_json)

    def field(self, label):
        return self.page.locator("#fields").get_by_label(label)

    def fill(self, values):
        for label, text in values.items():
            self.field(label).fill(text)

    def press(self, name):
        self.page.get_by_role("button", name=name).click()

    def choose(self, name):
        self.page.get_by_role("radio", name=JOBS.get(name, name), exact=name == "US").check()

    def fold(self, title):
        """Open or close a section."""
        self.page.locator("summary", has_text=title).click()

    def settled(self):
        expect(self.answer).to_have_attribute("aria-busy", "false")

    def example(self, name):
        self.press(name)
        self.settled()

    def find(self):
        """Ask for the answer, and give the request that was last sent."""
        self.example("Find the unit")
        return self.sent[-1] if self.sent else None

    def pick(self, option, label):
        self.options.get_by_label(option).select_option(label=label)
        self.settled()

    def check(self, name):
        return self.page.locator(".check", has=self.page.get_by_text(name, exact=True))

    def download(self, act):
        with self.page.expect_download() as started:
            act()
        return started.value

    def upload(self, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.get_by_label("Drop a spreadsheet").set_input_files(file)
