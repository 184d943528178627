import itertools

import pytest
from playwright.sync_api import expect

from cky.teaching.exercises.practice import is_interactive
from cky.teaching.lessons import load_course

COURSE = load_course().lessons
UNITS = {
    unit: [name for name, _ in group]
    for unit, group in itertools.groupby(COURSE.items(), lambda pair: pair[1].unit)
}

# Steps to the end, and reports any step at which the controls moved or the caption overflowed.
WALK = """root => {
  const faults = [];
  const place = () => JSON.stringify(root.querySelector(".controls").getBoundingClientRect());
  const caption = root.querySelector(".caption"), before = place();
  for (let n = 0; n < +root.dataset.steps; n++) {
    if (place() !== before) faults.push(`controls moved at ${n}`);
    if (caption.scrollHeight > caption.clientHeight + 2) faults.push(`caption clipped at ${n}`);
    root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", composed: true }));
  }
  if (root.getBoundingClientRect().bottom > innerHeight) faults.push("below the fold");
  return faults;
}"""


@pytest.mark.parametrize("unit", UNITS)
def test_every_lesson_opens_and_steps_to_its_end(app, unit):
    app.open(UNITS[unit][0])
    for name in UNITS[unit]:
        lesson = COURSE[name]
        expect(app.title).to_have_text(lesson.title)
        app.settle()
        scene = None if is_interactive(lesson.work.spec) else lesson.work.scene()
        steps = len(scene.steps) if scene else 1
        expect(app.player).to_have_attribute("data-steps", str(steps))
        if lesson.quiz_me or (scene and scene.quiz_me):
            # A quiz opens at its first question, and goes no further without an answer.
            expect(app.player.locator(".quiz-me")).to_have_attribute("aria-pressed", "true")
            app.player.locator(".quiz-me").click()
            app.press("Home")
        app.at(0)
        assert app.player.evaluate(WALK) == [], name
        app.at(steps - 1)
        expect(app.page.locator(".waiting, .note.error, [data-testid=stException]")).to_have_count(
            0
        )
        assert app.intro.evaluate("node => node.scrollHeight <= node.clientHeight + 2"), name
        if name != UNITS[unit][-1]:
            app.click("Next lesson")


@pytest.mark.parametrize("name", ["time-flies", "houston", "fish-people", "rods"])
def test_a_five_word_chart_fits_without_scrolling(app, name):
    app.open(name).press("End")
    assert app.page.locator(".panel-chart .body").evaluate(
        "b => b.scrollHeight <= b.clientHeight && b.scrollWidth <= b.clientWidth"
    )


def test_a_phone_has_picture_caption_and_next_move_in_sight(visitor, server):
    app = visitor(server.url, viewport={"width": 390, "height": 800}).open("time-flies")
    assert app.page.locator(".stMain").evaluate("node => node.scrollWidth <= node.clientWidth")
    for part in (app.page.locator(".panel-chart"), app.caption, app.player.locator(".next")):
        expect(part).to_be_in_viewport(ratio=1)
    app.click("Next (→)").at(1)
    expect(app.click("Edit").editor()).to_be_in_viewport()
    app.click("Course", "link").click("Drive shift-reduce", "link")
    for part in (app.page.locator(".panel-built"), app.caption, app.page.locator("button.move")):
        expect(part).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_on_the_page(visitor, server, scheme):
    from axe_playwright_python.sync_playwright import Axe

    app = visitor(server.url, color_scheme=scheme, viewport={"width": 1366, "height": 768})
    for name, step in [
        ("houston", 48),
        ("park", 70),
        ("earley", 20),
        ("restaurant", 3),
        ("arc-standard", 5),
        ("her-duck", 9),
        ("&page=course", 0),
    ]:
        app.open(name, f"&step={step}")
        expect(app.page.locator(".waiting")).to_have_count(0)
        result = Axe().run(app.page, ".st-key-page").response
        assert result["passes"]
        serious = [
            (v["id"], v["nodes"][0]["html"], v["nodes"][0]["failureSummary"])
            for v in result["violations"]
            if v["impact"] in ("serious", "critical")
        ]
        assert serious == [], name
