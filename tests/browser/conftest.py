import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.serving import Server, browser_path, launch

expect.set_options(timeout=int(os.environ.get("CKY_BROWSER_PATIENCE_MS", 30_000)))
LAPTOP = {"width": 1366, "height": 768}


@pytest.fixture(scope="session")
def browser():
    if not browser_path():
        verdict = pytest.fail if os.environ.get("CKY_REQUIRE_BROWSER") else pytest.skip
        verdict("browser tests need Chromium or Chrome on PATH")
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server(browser):
    with Server() as running:
        yield running


class App:
    """The page, as a user works it."""

    def __init__(self, page, url):
        self.page, self.url, self.errors, self.requests = page, url, [], []
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))
        self.player = page.get_by_test_id("player")
        self.caption = page.locator(".caption")
        self.title = page.locator(".app-header h1")
        self.intro = page.locator(".intro")
        self.side = page.locator(".app-side")

    def open(self, lesson="", query=""):
        self.page.goto(f"{self.url}/?lesson={lesson}{query}" if lesson else f"{self.url}/?{query}")
        return self.settle()

    def settle(self):
        """Wait until the server has answered all that was sent."""
        expect(self.page.locator(".app")).to_have_attribute("data-busy", "false")
        return self

    @property
    def steps(self):
        return int(self.player.get_attribute("data-steps"))

    def at(self, step):
        expect(self.player).to_have_attribute("data-step", str(step))

    def press(self, *keys):
        self.player.focus()
        for key in keys:
            self.page.keyboard.press(key)

    def editor(self, label="Grammar"):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def type(self, text, label="Grammar"):
        box = self.editor(label)
        box.fill(text)
        box.press("Enter" if box.evaluate("node => node.tagName") == "INPUT" else "Control+Enter")
        return self

    def show_as(self, title):
        self.page.get_by_label("Show as").select_option(label=title)
        return self.settle()

    def choose(self, label, option):
        self.page.get_by_text("Options", exact=True).click()
        self.page.get_by_label(label, exact=True).select_option(label=option)
        self.settle().page.get_by_text("Options", exact=True).click()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).first.click()
        return self

    def download(self, name):
        with self.page.expect_download() as waiting:
            self.page.get_by_role("dialog").get_by_role("button", name=name).first.click()
        return waiting.value.path()

    def chart_has(self, text):
        expect(self.page.locator(".panel-chart")).to_contain_text(text)


@pytest.fixture(scope="session")
def shared_context(browser):
    """One profile for most tests, as its cache makes a page open in half the time."""
    return browser.new_context(viewport=LAPTOP, permissions=["clipboard-read", "clipboard-write"])


@pytest.fixture
def visitor(browser, shared_context):
    """Opens a page on a server; with options, in a new browser profile."""
    apps = []

    def visit(url, **options):
        context = browser.new_context(**options) if options else shared_context
        apps.append(App(context.new_page(), url))
        return apps[-1]

    yield visit
    for app in apps:
        if app.page.context is shared_context and app.url.startswith("http"):
            app.page.goto("about:blank")
            storage = {"origin": app.url, "storageTypes": "local_storage"}
            shared_context.new_cdp_session(app.page).send("Storage.clearDataForOrigin", storage)
        app.page.close()
    for app in apps:
        assert app.errors == []
        assert [
            url for url in app.requests if url.startswith("http") and not url.startswith(app.url)
        ] == []


@pytest.fixture
def app(visitor, server):
    return visitor(server.url)
