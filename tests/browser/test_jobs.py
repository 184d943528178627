"""Long jobs on the page: their progress, and stopping them."""

import re
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.serving import Server


class Gates:
    def __init__(self, folder):
        self.folder = folder

    def count(self, name):
        return len((self.folder / name).read_text().split())

    def await_count(self, name, count):
        deadline = time.monotonic() + 30
        while self.count(name) != count:
            assert time.monotonic() < deadline, f"{self.count(name)} jobs have {name}"
            time.sleep(0.05)

    def open(self):
        (self.folder / "open").touch()


@pytest.fixture(scope="module")
def slow_server(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("gates")
    script = Path(__file__).with_name("slow_app.py")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CKY_GATES", str(folder))
        with Server([sys.executable, "-m", "streamlit", "run", script, "--server.port"]) as server:
            yield server, folder


@pytest.fixture
def gates(slow_server):
    _, folder = slow_server
    (folder / "open").unlink(missing_ok=True)
    for name in ("begun", "ended"):
        (folder / name).write_text("")
    return Gates(folder)


@pytest.fixture
def app(visitor, slow_server, gates):
    return visitor(slow_server[0].url).open("kids")


def test_a_job_is_shown_stopped_and_run_again(app, gates):
    bar, steps, box = app.page.locator(".job"), app.steps, app.player.bounding_box()
    app.type("kids saw half slow", "Sentence")
    expect(bar).to_contain_text(re.compile(r"Training….*50%, [2-9] s", re.DOTALL))
    assert app.player.bounding_box() == box
    app.press("End")  # the old scene still gets its drawings
    expect(app.player.locator("svg.drawing").first).to_contain_text("birds")

    app.click("Stop").settle()
    expect(bar).to_contain_text("Stopped before it was finished. Below is the last good result.")
    gates.await_count("ended", 1)
    assert (app.steps, app.player.bounding_box()) == (steps, box)
    expect(app.editor("Sentence")).to_have_value("kids saw half slow")
    app.click("Redo").settle()
    assert gates.count("begun") == 1

    app.click("Run again")
    gates.await_count("begun", 2)
    gates.open()
    expect(bar).to_be_hidden()
    app.chart_has("slow")


def test_typing_during_a_job_is_kept_and_closing_the_tab_ends_it(app, gates):
    app.type("slow", "Sentence")
    expect(app.page.locator(".job")).to_contain_text(re.compile(r"Working out “CKY.*\d s", re.S))
    app.editor("Sentence").press_sequentially(" kids saw birds", delay=90)
    app.editor("Sentence").press("Enter")
    app.page.reload()
    expect(app.page.get_by_role("button", name="Stop")).to_be_visible()
    expect(app.editor("Sentence")).to_have_value("slow kids saw birds")
    app.page.goto("about:blank")
    gates.await_count("ended", gates.count("begun"))


def test_making_a_file_can_be_stopped(app, gates, visitor):
    dialog = app.click("Save").page.get_by_role("dialog")
    app.click("Player as one HTML file")
    expect(dialog.get_by_text(re.compile(r"Making trace.html… \d+ s"))).to_be_in_viewport()
    dialog.get_by_role("button", name="Stop").click()
    expect(dialog).to_contain_text("Stopped. To make trace.html, click its button again.")
    gates.await_count("ended", 1)
    gates.open()
    with app.page.expect_download() as waiting:
        app.click("Player as one HTML file")
    assert waiting.value.suggested_filename == "trace.html"
    visitor(app.url).open("kids").click("Undo").settle()  # these runs must not drop the file
    assert "new Player(" in app.page.request.get(waiting.value.url).text()


def test_reading_an_upload_can_be_stopped(app, gates):
    dialog = app.click("Upload").page.get_by_role("dialog")
    file = {"name": "new.cfg", "mimeType": "text/plain", "buffer": b"S -> 'new' [1.0]"}
    dialog.locator("input[type=file]").set_input_files(file)
    expect(dialog).to_contain_text("Reading the upload…")
    dialog.get_by_role("button", name="Stop").click()
    expect(dialog).to_contain_text("Stopped. Your text is as it was.")
    gates.await_count("ended", 1)
    dialog.get_by_role("button", name="Run again").click()
    expect(dialog).to_contain_text("Reading the upload…")
    gates.open()
    expect(app.editor()).to_have_value(re.compile("S -> 'new'"))
