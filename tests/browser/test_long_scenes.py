"""Scenes that come in pages, and edits that are shown in the layout before them."""

from playwright.sync_api import expect

from cky.scene.markup import plain
from cky.support.resources import GRAMMARS
from cky.teaching import links
from cky.teaching.workspace import Workspace
from cky.views.cky.settings import CELL_LEVEL

CATS = (GRAMMARS / "cats.cfg").read_text()
SEARCH = Workspace(
    "shift-reduce",
    {"grammar": CATS, "sentence": "cats scratch people" + " with cats" * 5},
    {"further": True},
)
CHART = Workspace("cky", {"sentence": "kids saw birds" + " with fish" * 6})


def opened(app, work, more=""):
    return app.open(query=f"w={links.encode(work)}{more}")


def test_a_long_search_has_the_right_words_wherever_one_goes(app):
    steps = SEARCH.scene().steps
    opened(app, SEARCH, "&step=12345")
    assert app.steps == 20_000
    expect(app.caption).to_have_text(plain(steps[12345].caption))
    app.press("End")
    expect(app.caption).to_have_text(plain(steps[-1].caption))
    rows = app.page.locator(".log tbody tr td:first-child")
    expect(rows).to_have_text([str(n) for n in range(19_960, 20_000)])
    app.press("Home", *["ArrowRight"] * 60)
    app.at(60)
    expect(app.caption).to_have_text(plain(steps[60].caption))


def test_a_cell_whose_words_come_late_is_summed_up_too(app):
    steps = CHART.scene().steps
    cells = [n for n, step in enumerate(steps) if CELL_LEVEL in step.recaps]
    opened(app, CHART).page.get_by_label("Step by").select_option(str(CELL_LEVEL))
    app.page.get_by_role("slider", name="Step").fill("101")
    app.at(cells[100])
    expect(app.caption).to_have_text(plain(steps[cells[100]].recaps[CELL_LEVEL].caption))
    expect(app.page.locator(".panel-chart td.m-current")).to_have_count(1)


def test_quiz_me_gets_every_question_of_a_long_scene_and_keeps_them_after_an_edit(app):
    opened(app, CHART).click("Quiz me")
    expect(app.player).to_contain_text("0 of 120 cells")
    app.type("kids saw birds" + " with fish" * 7, "Sentence")
    expect(app.player).to_contain_text("0 of 153 cells")


def test_an_edit_at_the_last_step_opens_at_the_last_step(app):
    opened(app, CHART).press("End")
    app.type("kids saw birds" + " with fish" * 7, "Sentence")
    expect(app.caption).to_contain_text("tied for best of 1430 parses")


def test_a_chart_that_outgrows_the_layout_before_it_ends_up_whole(app):
    app.open("kids").type("kids saw birds with fish with fish", "Sentence").settle()
    expect(app.page.locator(".chart tbody tr")).to_have_count(7)
    room = app.page.locator(".panel-chart .body").bounding_box()
    chart = app.page.locator(".chart").bounding_box()
    assert chart["width"] <= room["width"] + 1 and chart["height"] <= room["height"] + 1


def test_a_log_keeps_its_headings_as_it_begins_to_scroll(app):
    opened(app, SEARCH)
    log = app.page.locator(".panel-log .body")
    app.page.get_by_role("slider", name="Step").fill("100")
    expect(log.locator("tbody tr")).to_have_count(40)
    log.evaluate("""node => new Promise((done) => {
      node.addEventListener("scroll", () => setTimeout(done), { once: true });
      node.scrollTop = 12;
    })""")
    assert log.locator("thead .sliced").count() == 0
