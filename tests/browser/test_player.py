from playwright.sync_api import expect

from cky.support.resources import GRAMMARS
from cky.teaching import links
from cky.teaching.workspace import Workspace


def test_thirty_quick_presses_move_thirty_steps(app):
    app.open("time-flies")
    app.page.get_by_label("Step by").select_option("0")
    for _ in range(30):
        app.page.keyboard.press("ArrowRight")
    app.at(30)
    app.press("ArrowLeft", "PageUp", "PageDown")
    app.at(29)


def test_stepping_by_cell_scrubbing_and_playing(app):
    app.open("time-flies").press("Shift+ArrowRight")
    expect(app.caption).to_have_text("[0,1], over “time”, holds NP 3 and Vst 3.")
    app.page.get_by_role("slider", name="Step").fill("8")
    app.at(8)
    app.page.get_by_label("Speed").select_option("10×")
    app.press(" ")
    app.at(app.steps - 1)


def test_going_back_undoes_every_change(app):
    app.open("rods")
    chart = app.page.locator(".panel-chart")
    app.page.get_by_role("slider", name="Step").fill("80")
    forward = chart.inner_text()
    app.press("End")
    assert "0.00107016" in chart.inner_text()
    app.page.get_by_role("slider", name="Step").fill("80")
    assert chart.inner_text() == forward


def test_a_losing_candidate_shows_for_its_own_step(app):
    app.open("houston", "&step=48")
    expect(app.page.locator(".loser:visible")).to_have_text("VP 0.0001296")
    app.press("ArrowRight")
    expect(app.page.locator(".loser:visible")).to_have_count(0)


def test_the_keyboard_alone_reaches_everything(app):
    app.open("her-duck", "&step=99")
    focused = """() => {
      let node = document.activeElement;
      while (node.shadowRoot?.activeElement) node = node.shadowRoot.activeElement;
      return node.getAttribute("aria-label") || node.labels?.[0]?.textContent || node.textContent;
    }"""
    names = []
    for _ in range(70):
        app.page.keyboard.press("Tab")
        names.append(app.page.evaluate(focused))
    for name in (
        "Course",
        "Next lesson",
        "Sentence",
        "Grammar",
        "Reset",
        "Save",
        "Show as",
        "S0.072",
        "Next (→)",
        "Check my",
    ):
        assert any(name in found for found in names), name


def test_keys_do_not_fire_while_typing(app):
    app.open("kids")
    for label in ("Grammar", "Sentence"):
        app.editor(label).click()
        for key in ("End", "ArrowRight", "PageDown"):
            app.page.keyboard.press(key)
    app.at(0)


def test_keys_work_straight_after_a_choice_in_a_menu(app):
    menu = app.open("kids").page.get_by_label("Show as")
    menu.dispatch_event("pointerdown")
    menu.focus()
    expect(app.show_as("Earley").page.locator(".panel-code")).to_contain_text("scan")
    app.page.keyboard.press("ArrowRight")
    app.at(1)


def test_an_entry_shows_its_backpointers_and_subtree(app):
    app.open("kids").press("End")
    app.page.locator(".entry", has_text="0.009072").press("Enter")
    detail = app.page.locator(".detail")
    expect(detail).to_contain_text("VP[1,3] 0.126 × PP[3,5] 0.18 × rule VP → VP PP 0.3 = 0.006804")
    expect(detail.get_by_role("img")).to_have_accessible_name(
        "Tree: (VP (V saw) (NP (NP birds) (PP (P with) (NP fish))))"
    )


def test_a_trace_is_cut_down_to_the_parse(app):
    app.open("dog-bit-shift-reduce")
    app.page.get_by_label("Step by").select_option("key")
    app.press("End")
    expect(app.page.locator(".log tbody td:nth-child(2)")).to_have_text(["", *"SRSRRSRRR"])


def test_twenty_thousand_steps_open_and_scrub(app):
    sentence = "cats scratch people" + " with cats" * 5
    work = Workspace(
        "shift-reduce",
        {"grammar": (GRAMMARS / "cats.cfg").read_text(), "sentence": sentence},
        {"further": True},
    )
    app.open(query=f"w={links.encode(work)}")
    assert app.steps == 20_000
    app.page.get_by_role("slider", name="Step").fill("12345")
    expect(app.page.locator(".log tbody tr").last).to_contain_text("12345")
    app.press("End")
    expect(app.caption).to_contain_text("limit of 20,000 steps")
    expect(app.page.locator(".waiting")).to_have_count(0)
    expect(app.page.locator(".panel-tree svg.drawing")).to_be_visible()


def test_presenting_with_a_class_that_guesses(app):
    app.open("dragon").press("p", "g")
    assert app.player.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    expect(app.caption).to_contain_text("[0,1]")
    expect(app.page.locator(".entry:visible")).to_have_count(0)
    app.press("PageDown")
    expect(app.page.locator(".entry:visible")).to_have_text(["Det"])
    app.press("Escape")
    expect(app.page.locator(".controls")).to_be_visible()
