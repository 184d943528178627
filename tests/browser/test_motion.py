"""Nodes of a redrawn tree glide from their old places."""

from contextlib import contextmanager

import pytest

from cky.player import bundle
from tests.shown import lesson_scene

# Takes a step, and gives the places of the nodes before it, and as the glide starts and ends.
STEP = """() => {
  const nodes = () => [...document.querySelectorAll(".drawing .node")];
  const places = () => Object.fromEntries(nodes().map((node) => {
    const text = node.querySelector("text");
    const { x, y } = new DOMPoint(+text.getAttribute("x"), +text.getAttribute("y"))
      .matrixTransform(text.getScreenCTM());
    return [text.textContent, [x, y]];
  }));
  document.getAnimations().forEach((animation) => animation.finish());
  const before = places();
  dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  const start = places();
  const edges = document.getAnimations().filter((a) => a.effect.target.matches("path")).length;
  document.getAnimations().forEach((animation) => animation.finish());
  return { before, start, end: places(), edges };
}"""
TWO_STEPS = """() => {
  dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  const first = document.getAnimations();
  dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  return first.map((animation) => animation.playState);
}"""


@contextmanager
def opened(browser, tmp_path, lesson, step, motion="no-preference"):
    file = tmp_path / "player.html"
    file.write_text(bundle.standalone(lesson_scene(lesson)), "utf-8")
    with browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion=motion) as page:
        page.goto(file.as_uri())
        page.locator(".caption").wait_for()
        for _ in range(step):
            page.keyboard.press("ArrowRight")
        yield page


def test_a_reduction_moves_its_subtrees_from_where_they_were(browser, tmp_path):
    with opened(browser, tmp_path, "dog-bit-shift-reduce", 22) as page:
        seen = page.evaluate(STEP)
    assert set(seen["end"]) - set(seen["before"]) == {"S"}
    for label, place in seen["before"].items():
        assert seen["start"][label] == pytest.approx(place, abs=1)
    assert seen["end"]["dog"] != pytest.approx(seen["before"]["dog"], abs=5)
    assert seen["edges"] == 6


def test_the_next_step_cancels_a_glide(browser, tmp_path):
    with opened(browser, tmp_path, "book-top-down", 4) as page:
        assert set(page.evaluate(TWO_STEPS)) == {"idle"}


def test_nothing_glides_for_those_who_ask_for_less_motion(browser, tmp_path):
    with opened(browser, tmp_path, "book-top-down", 4, "reduce") as page:
        assert page.evaluate(TWO_STEPS) == []
