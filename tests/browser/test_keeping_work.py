"""Each way in which work can be lost."""

import pytest
from playwright.sync_api import expect

from cky.support.resources import GRAMMARS
from cky.teaching import links
from cky.teaching.lessons import load_course
from cky.teaching.workspace import Workspace
from tests.serving import Server
from tests.shown import COURSE

KIDS = (GRAMMARS / "kids.cfg").read_text()
EDITED = KIDS.replace("'kids' [0.1]", "'kids' [0.05]")
NEXT_TITLE = COURSE[load_course().name_after("kids")].title


def test_leaving_a_lesson_going_back_and_closing_the_tab(app, visitor):
    app.open("kids")
    entries = app.page.evaluate("history.length")
    app.type("kids saw fish", "Sentence").settle()
    app.editor().fill(EDITED)
    assert app.page.evaluate("history.length") == entries
    app.click("Next lesson")  # before the pause that would apply the edit
    expect(app.title).to_have_text(NEXT_TITLE)
    app.settle().page.go_back()
    expect(app.editor()).to_have_value(EDITED)
    app.settle().page.go_forward()
    expect(app.title).to_have_text(NEXT_TITLE)
    app.settle().click("Previous lesson")
    expect(app.editor()).to_have_value(EDITED)
    expect(visitor(app.url).open("kids").editor()).to_have_value(EDITED)


def test_a_link_offers_the_stored_edit_and_all_can_be_cleared(app):
    app.open("kids").type(EDITED).settle().press("End")
    app.settle().open("kids", "&w=" + links.encode(Workspace("cky", {"grammar": "S -> 'theirs'"})))
    expect(app.editor()).to_have_value("S -> 'theirs'")
    app.click("Open my edit")
    expect(app.editor()).to_have_value(EDITED)
    app.click("Course", "link").page.get_by_role("searchbox").fill("kids probabilities")
    expect(app.page.locator(".card li:visible")).to_have_text(
        ["Kids saw birds with fish✓ doneedited"]
    )
    app.page.on("dialog", lambda dialog: dialog.accept())
    app.click("Clear all my work").settle()
    assert app.page.evaluate("Object.keys(localStorage).filter(k => k.startsWith('cky'))") == []
    expect(app.open("kids").editor()).to_have_value(KIDS)


def test_reset_three_typed_rules_undo_and_redo(app):
    app.open("kids").type(EDITED).click("Reset")
    expect(app.editor()).to_have_value(KIDS)
    app.editor().press("Control+End")
    app.page.keyboard.type("V -> 'ate' [0]\nV -> 'fed' [0]\nP -> 'in' [0]")
    typed = app.editor().input_value()
    app.click("Undo")
    expect(app.editor()).not_to_have_value(typed)
    app.click("Redo")
    expect(app.editor()).to_have_value(typed)


def test_one_s_own_grammar_and_practice_outlast_a_reload(app):
    app.open(query="page=new").type("S -> 'a' S | 'b'").type("a b", "Sentence")
    expect(app.player).to_be_visible()
    app.show_as("Drive shift-reduce").click("shift “a”").settle().page.reload()
    expect(app.player).to_have_attribute("data-steps", "2")
    app.settle().click("New", "link")
    expect(app.editor()).to_have_value("")
    app.click("Open my grammar")
    expect(app.editor()).to_have_value("S -> 'a' S | 'b'")


def test_a_slow_server_loses_no_keystroke_and_no_click(app):
    held, browsers = [], []

    def relay(browser):
        browser.connect_to_server().on_message(
            lambda data: held.append(data) if browsers[1:] else browser.send(data)
        )
        browsers.append(browser)

    def release():
        browsers.pop()
        while held:
            browsers[0].send(held.pop(0))

    app.page.route_web_socket("**/_stcore/stream", relay)
    app.open("kids")
    browsers.append("holding")
    app.type("kids saw", "Sentence").page.wait_for_timeout(400)
    app.editor("Sentence").press_sequentially(" fi")
    release()  # the reply about "kids saw" comes in the middle of a word
    app.editor("Sentence").press_sequentially("sh", delay=150)
    expect(app.page.locator(".sentence .word")).to_have_text(["kids", "saw", "fish"])

    browsers.append("holding")
    app.click("Next lesson").editor().fill(EDITED)  # into the lesson that is still on screen
    app.page.wait_for_timeout(600)
    release()
    expect(app.title).to_have_text(NEXT_TITLE)
    expect(app.editor()).not_to_have_value(EDITED)
    app.click("Previous lesson")
    expect(app.editor()).to_have_value(EDITED)
    expect(app.editor("Sentence")).to_have_value("kids saw fish")


@pytest.mark.parametrize(
    "breaking",
    [
        "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }",
        "for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name,"
        " { get() { throw new DOMException('', 'SecurityError') } })",
    ],
    ids=["full", "blocked"],
)
def test_the_page_works_without_storage(app, breaking):
    app.open("kids").page.evaluate(f"() => {{ {breaking} }}")
    app.type(EDITED).chart_has("0.0004536")
    expect(app.side).to_contain_text("does not let CKY Lab store your work")
    expect(app.click("Next lesson").title).to_have_text(NEXT_TITLE)
    expect(app.click("Previous lesson").editor()).to_have_value(EDITED)


def test_a_grammar_too_long_for_a_link_outlasts_a_reload(app, tmp_path):
    long = KIDS + "".join(f"X -> 'w{k * 7919 % 100_003}' [0.0005]\n" for k in range(2000))
    long += "# " + "".join(f"{k * k % 99_991:x}" for k in range(2000)) + "\n"
    (tmp_path / "long.cfg").write_text(long)
    app.open("kids").click("Upload")
    app.page.locator("input[type=file]").set_input_files(tmp_path / "long.cfg")
    expect(app.side).to_contain_text("too long for a link")
    app.settle().page.reload()
    assert app.settle().click("Save").download("Grammar").read_text() == long


def test_restarts_of_the_server(visitor, browser):
    with Server() as server:
        app = visitor(server.url).open("kids")
        server.kill()
        app.editor().fill(EDITED)
        server.start()
        app.chart_has("0.0004536")
        expect(app.settle().editor()).to_have_value(EDITED)

        server.kill()
        app.editor("Sentence").fill("kids saw fish")
        app.page.goto("about:blank")  # before any server has heard of it
        server.start()
        app.page.go_back()
        expect(app.page.locator(".sentence .word")).to_have_count(3)
        expect(app.editor()).to_have_value(EDITED)
