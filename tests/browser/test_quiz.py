"""Quiz me, in an exported file with no network."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from cky.player import bundle
from cky.player.payload import payload
from cky.scene.chart_table import ChartLayout, entry
from cky.scene.question import Choose, GiveCategories, GiveNumber, Option, Pick, Question
from cky.scene.scene import Scene
from cky.scene.step import Step

ENTRIES = {(0, 1): entry("NP", "0.5", "np"), (0, 2): entry("S", "0.125", "s")}
FIRST_CELL = Question(
    "What goes into [0,1]?",
    GiveCategories({"NP": 0.5}, why_not={"V": "No rule makes “otters” a verb."}, part="c0_1"),
    "NP → otters has the probability 0.5.",
    hints=["Look at the word.", "Which rule has “otters” on its right side?"],
)
EMPTY_CELL = Question("What goes into [1,2]?", GiveCategories({}, part="c1_2"), "No rule has it.")
CELL = Question(
    "Which cell covers the sentence?",
    Pick({"c0_1": Option("[0,1]", why="That is one word."), "c0_2": Option("[0,2]", True)}),
    "It runs from the first post to the last.",
)
LABEL = Question(
    "Which category must be there?",
    Choose([Option("NP", why="A sentence needs the start symbol. " * 4), Option("S", True)]),
    "S is the start symbol.",
)
PRODUCT = Question(
    "What is 0.5 × 0.25?", GiveNumber(0.125, [(0.75, "Multiply.")]), "It is 1/8.", covers=2
)
SCENE = Scene(
    "Otters swim",
    ChartLayout(["otters", "swim"]).panels(lambda i, j: ENTRIES.get((i, j), "")),
    [
        Step("The chart is empty."),
        Step("NP is found.", show=["np"], questions=[FIRST_CELL]),
        Step("Nothing is found.", questions=[EMPTY_CELL]),
        Step("One cell is left."),
        Step("The top cell.", questions=[CELL, LABEL]),
        Step("A product.", questions=[PRODUCT]),
        Step("S is found.", show=["s"]),
    ],
    quiz_me=True,
)


@pytest.fixture
def exported(visitor, tmp_path):
    def open_file(width=1366, height=768):
        path = tmp_path / "quiz.html"
        path.write_text(bundle.standalone(SCENE), "utf-8")
        app = visitor("file:", offline=True, viewport={"width": width, "height": height})
        app.page.goto(path.as_uri())
        expect(app.caption).to_have_text(FIRST_CELL.prompt)
        return app

    return open_file


def enter(app, text):
    """Type wherever the focus is."""
    app.page.keyboard.press("Control+a")
    app.page.keyboard.type(text)
    app.page.keyboard.press("Enter")


@pytest.mark.parametrize("size", [(1366, 768), (375, 667)])
def test_each_kind_of_question_is_answered_wrongly_then_rightly(exported, size):
    app = exported(*size)
    page = app.page
    stage = page.locator(".stage").bounding_box()

    def replies(text, step):
        expect(page.locator(".quiz-reply")).to_contain_text(text)
        app.at(step)
        assert page.locator(".stage").bounding_box() == stage
        assert page.locator(".quiz-main").evaluate("n => n.scrollHeight <= n.clientHeight")
        assert app.player.evaluate("n => n.scrollWidth <= n.clientWidth")

    def is_accessible():
        assert size[0] < 900 or Axe().run(page).response["violations"] == []

    expect(page.locator("td").get_by_role("textbox", name="entries")).to_be_focused()
    enter(app, "v")
    replies("No rule makes “otters” a verb.", 0)
    is_accessible()
    app.click("Hint").click("Hint")
    replies("Hint 2 of 2. Which rule", 0)
    enter(app, "np: 1/2")
    replies("Right. NP → otters", 1)
    expect(page.locator(".quiz-tally")).to_contain_text("1 of 2 cells")
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    replies("Right. No rule has it.", 2)

    app.click("Next").click("Next")
    replies("Give your answer first", 3)
    page.locator("[data-p=c0_1]").click()
    replies("That is one word.", 3)
    is_accessible()
    page.locator("[data-p=c0_2]").click()
    replies("Right. It runs", 3)

    app.click("Continue")
    page.get_by_role("button", name="NP", exact=True).click()
    replies("needs the start symbol", 3)
    is_accessible()
    page.get_by_role("button", name="S", exact=True).click()
    replies("Right. S is", 4)

    app.click("Next")
    enter(app, "0,75")
    replies("Multiply.", 4)
    is_accessible()
    enter(app, "0.13")
    replies("Finished: 1 of 5 right first time.", 6)


def test_a_clicker_reveals_answers_in_present(exported):
    app = exported()
    app.click("Present")
    app.page.keyboard.press("PageDown")
    expect(app.page.locator(".quiz-reply")).to_contain_text("Answer: NP 0.5.")
    expect(app.page.locator(".entry:visible")).to_have_count(1)
    for _ in range(3):
        app.page.keyboard.press("ArrowRight")
    expect(app.caption).to_have_text(CELL.prompt)
    app.page.keyboard.press("ArrowDown")
    app.page.keyboard.press("ArrowDown")
    app.page.keyboard.press("Enter")
    expect(app.page.locator(".quiz-reply")).to_contain_text("Right.")
    app.press("g")
    expect(app.page.locator(".quiz-bar")).to_be_hidden()


def test_a_host_restores_answers_and_hears_of_changes(visitor):
    host = """{
      answers: ["right", "shown", "right", "helped"],
      onAnswers: (...report) => (window.reports ??= []).push(report),
    }"""
    start = f"new Player(document.querySelector('main'), {json.dumps(payload(SCENE))}, {host});"
    app = visitor("about:", offline=True)
    app.page.set_content(bundle.page("Quiz", "", bundle.script() + start))
    expect(app.caption).to_have_text(PRODUCT.prompt)
    expect(app.page.locator(".quiz-tally")).to_contain_text("2 of 4 right first time")
    app.click("Show me").click("Start again")
    expect(app.caption).to_have_text(FIRST_CELL.prompt)
    app.click("Last step").click("Back").click("Back").click("Next").click("Show me")
    assert app.page.evaluate("reports") == [
        [["right", "shown", "right", "helped", "shown"], True],
        [[], False],
        [["skipped"] * 4 + ["shown"], False],
    ]
