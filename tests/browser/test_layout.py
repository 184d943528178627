"""The player shares its room among panels, and keeps them legible and still."""

import pytest
from playwright.sync_api import expect

from cky.player import bundle
from tests.shown import lesson_scene

NINE_WORDS = "kids saw birds with fish with binoculars with fish"
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 700}
BOXES = """player => [...player.querySelectorAll(".panel, .caption, .controls")]
  .map((node) => JSON.stringify(node.getBoundingClientRect()))"""
SCROLLS = "node => node.scrollHeight > node.clientHeight + 1 || node.scrollWidth > node.clientWidth"
TEXT_SIZE = "node => parseFloat(getComputedStyle(node).fontSize) * node.currentCSSZoom"


@pytest.fixture
def play(browser, tmp_path):
    """Opens a scene as an exported file, in a window of some size."""
    errors = []
    with browser.new_page(reduced_motion="reduce") as page:
        page.on("pageerror", lambda error: errors.append(error))

        def opened(scene, window=LAPTOP):
            file = tmp_path / "player.html"
            file.write_text(bundle.standalone(scene, "A lesson"), "utf-8")
            page.set_viewport_size(window)
            page.goto(file.as_uri())
            page.get_by_test_id("player").wait_for()
            return page

        yield opened
    assert errors == []


def test_nine_words_are_whole_and_nothing_moves(play):
    page = play(lesson_scene("kids", sentence=NINE_WORDS))
    player = page.get_by_test_id("player")
    boxes = player.evaluate(BOXES)
    expect(page.locator(".summary")).to_be_hidden()
    for key in ("ArrowRight", "Shift+ArrowRight", "End"):
        page.keyboard.press(key)
        assert player.evaluate(BOXES) == boxes
    expect(page.locator(".summary")).to_be_visible()
    assert not page.locator("html").evaluate(SCROLLS)
    assert page.locator(".entry").first.evaluate(TEXT_SIZE) >= 12
    for name in ("chart", "tree"):
        assert not page.locator(f".panel-{name} .body").evaluate(SCROLLS)


def test_an_enlarged_chart_is_zoomed_and_keeps_its_headings(play):
    page = play(lesson_scene("kids", sentence=NINE_WORDS))
    entry = page.locator(".entry").first
    page.get_by_role("button", name="Enlarge: Chart").click()
    expect(page.locator(".panel-tree")).to_be_hidden()
    before = entry.evaluate(TEXT_SIZE)
    for _ in range(3):
        page.keyboard.press("+")
    assert entry.evaluate(TEXT_SIZE) > 1.9 * before
    page.locator(".panel-chart .body").evaluate("body => body.scrollTo(9999, 9999)")
    expect(page.locator(".chart thead th").last).to_be_in_viewport(ratio=0.9)
    expect(page.locator(".chart tbody th").last).to_be_in_viewport(ratio=0.9)
    page.keyboard.press("ArrowRight")
    expect(page.locator(".chart td.m-current")).to_be_in_viewport(ratio=0.9)
    page.keyboard.press("Escape")
    expect(page.locator(".panel-tree")).to_be_visible()


def test_present_names_the_lesson_and_follows_the_log(play):
    page = play(lesson_scene("park"))
    page.keyboard.press("End")
    page.keyboard.press("p")
    expect(page.locator(".present-head")).to_contain_text("A lesson")
    expect(page.locator(".progress")).to_have_text("Step 122 of 122")
    row = page.locator(".log tbody tr").last
    expect(row).to_be_in_viewport(ratio=0.9)
    assert row.evaluate(TEXT_SIZE) >= 17.9


def test_a_phone_shows_picture_caption_and_next_together(play):
    page = play(lesson_scene("kids"), PHONE)
    for selector in (".panel-chart", ".caption", ".next"):
        expect(page.locator(selector)).to_be_in_viewport(ratio=1)
    assert not page.locator("html").evaluate(SCROLLS)
    page.get_by_role("button", name="Grammar", exact=True).click()
    expect(page.locator(".panel-grammar")).to_be_in_viewport(ratio=1)
