"""The views of looking ahead, stepped on the page."""

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("lesson", "panel", "text"),
    [
        ("first-follow", "sets", "yes"),
        ("ll1-table", "table", "T E2"),
        ("predictive", "table", "T E2"),
        ("lr-automaton", "items", "E′ → • E"),
        ("lr-table", "table", "s4"),
        ("lr-parser", "table", "s5"),
    ],
)
def test_the_first_step_marks_its_place_and_the_last_has_the_result(app, lesson, panel, text):
    app.open(lesson).press("ArrowRight")
    app.at(1)
    marked = ":is(.m-new, .m-current)" if panel != "items" else ".kernel"
    expect(app.page.locator(f".panel-{panel} {marked}", has_text=text).first).to_be_visible()
    app.press("End")
    app.at(app.steps - 1)
    expect(app.player.locator(".summary")).to_be_visible()


def test_a_state_opens_its_items_and_a_button_leads_to_a_finer_table(app):
    app.open("lr-automaton").press("End")
    app.page.locator('[data-p="state9"]').click()
    expect(app.player.locator(".detail")).to_contain_text("T → T • * F")
    app.open("lr0-slr").click("Try SLR(1)").settle().press("End")
    expect(app.caption).to_contain_text("the grammar is SLR(1)")


def test_signs_can_be_typed_as_an_answer(app):
    app.open("ll1-table").click("Quiz me").press("ArrowRight")
    answer = app.player.get_by_role("textbox")
    answer.fill("x (")
    answer.press("Enter")
    app.at(1)
