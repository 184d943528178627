import os
import re

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.serving import Server, browser_path, launch

expect.set_options(timeout=30_000)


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
        self.heading = page.locator(".cky-head")
        self.sidebar = page.get_by_test_id("stSidebar")

    def open(self, lesson="", query=""):
        self.page.goto(f"{self.url}/?lesson={lesson}{query}" if lesson else f"{self.url}/?{query}")
        expect(self.player).to_be_visible()
        self.settle()
        return self

    def settle(self):
        expect(self.page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )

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
        return self.sidebar.get_by_role("textbox", name=label, exact=True)

    def type(self, text, label="Grammar"):
        box = self.editor(label)
        box.fill(text)
        box.press("Enter" if box.evaluate("node => node.tagName") == "INPUT" else "Control+Enter")

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=re.compile(f"{label}$")).click()
        self.page.get_by_role("option", name=option, exact=True).click()

    def click(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def topic(self, name):
        self.page.locator("[class*=st-key-topic-]").get_by_text(name, exact=True).click()

    def download(self, name):
        with self.page.expect_download() as waiting:
            self.click(name)
        return waiting.value.path()


@pytest.fixture(scope="session")
def shared_context(browser):
    return browser.new_context(
        viewport={"width": 1366, "height": 768}, permissions=["clipboard-read", "clipboard-write"]
    )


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
        app.page.close()
        assert app.errors == []
        assert [
            url for url in app.requests if url.startswith("http") and not url.startswith(app.url)
        ] == []


@pytest.fixture
def app(visitor, server):
    return visitor(server.url)
