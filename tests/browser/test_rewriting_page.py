import re

import pytest
from playwright.sync_api import expect

from cky.views.rewriting.mend import MEND
from cky.views.rewriting.rewriting_scene import USE_THE_RESULT
from tests.shown import COURSE, captions


@pytest.mark.parametrize("name", ["removing-left-recursion", "left-factoring", "useless-symbols"])
def test_a_rewriting_is_stepped_and_its_result_goes_to_the_editor(app, name):
    app.open(name)
    for number, caption in enumerate(captions(COURSE[name].work.scene())):
        app.at(number)
        expect(app.player.locator(".caption")).to_contain_text(caption)
        app.press("ArrowRight")
    expect(app.player.locator(".panel-rules figure")).to_have_count(2)
    app.click(USE_THE_RESULT)
    expect(app.editor()).to_have_value(re.compile("^%start"))
    expect(app.page.get_by_role("button", name=USE_THE_RESULT)).to_have_count(0)


def test_one_click_mends_a_loop_and_undo_brings_it_back(app):
    app.open("left-recursion")
    typed = app.editor().input_value()
    app.click(MEND)
    expect(app.editor()).to_have_value(re.compile("D′"))
    app.settle().press("End")
    expect(app.player.locator(".caption")).to_contain_text("That is a parse")
    app.click("Undo")
    expect(app.editor()).to_have_value(typed)
