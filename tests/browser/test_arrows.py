"""Arrows and folded steps, in an exported CKY scene."""

import pytest
from playwright.sync_api import expect

from cky.player import bundle
from cky.views.cky.settings import RULE_LEVEL
from tests.shown import lesson_scene

# For each arrow: how far its ends are from its two entries, and whether it runs through either.
ARROWS = """(chart, arrows) => [...chart.querySelectorAll(".arrows g")].map((arrow, k) => {
  const overlay = arrow.ownerSVGElement, frame = overlay.getBoundingClientRect();
  const scale = frame.width / overlay.viewBox.baseVal.width;
  const onScreen = ({x, y}) => [frame.left + x * scale, frame.top + y * scale];
  const [tail, head] = arrows[k].slice(0, 2).map(
    part => chart.querySelector(`[data-p="${part}"]`).getBoundingClientRect());
  const outside = ([x, y], box) =>
    Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom);
  const path = arrow.querySelector("path"), length = path.getTotalLength();
  const points = [...Array(41).keys()].map(n => onScreen(path.getPointAtLength(n * length / 40)));
  const tip = onScreen(arrow.querySelector("polygon").points[0]);
  return {
    gap: Math.max(outside(points[0], tail), outside(tip, head)),
    through: points.some(point => Math.min(outside(point, tail), outside(point, head)) < -2),
    dashed: getComputedStyle(path).strokeDasharray !== "none",
  };
})"""


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    scene = lesson_scene("orange-tree")
    file = tmp_path_factory.mktemp("arrows") / "player.html"
    file.write_text(bundle.standalone(scene), "utf-8")
    return scene, file.as_uri()


@pytest.fixture
def opened(visitor, exported):
    scene, address = exported
    app = visitor(address)
    app.page.goto(address)
    app.at(0)
    return scene, app


def test_arrows_join_their_entries_at_any_size(opened):
    scene, app = opened
    arrows = [list(arrow) for arrow in scene.steps[-1].arrows]
    app.press("End")
    for _ in ("on the page", "in Present"):
        drawn = app.page.locator(".panel-chart").evaluate(ARROWS, arrows)
        assert [arrow["dashed"] for arrow in drawn] == [role == "right" for *_, role in arrows]
        assert max(arrow["gap"] for arrow in drawn) < 4
        assert not any(arrow["through"] for arrow in drawn)
        app.press("p")
    app.press("Home")
    expect(app.page.locator(".arrows")).to_have_count(0)


def test_stepping_by_cell_draws_what_the_cell_holds(opened):
    scene, app = opened
    app.page.get_by_label("Step by").select_option(label="By cell")
    app.press(*["ArrowRight"] * 10)
    expect(app.caption).to_contain_text("[0,4]")
    expect(app.page.locator(".panel-tree .node.m-new")).to_have_text("S")


def test_failed_pairs_are_one_stop_when_stepping_and_scrubbing(opened):
    scene, app = opened
    stops = [0, *(n for n, step in enumerate(scene.steps) if step.level >= RULE_LEVEL)]
    folded = next(n for n in stops if RULE_LEVEL in scene.steps[n].recaps)
    app.page.get_by_role("slider").fill(str(stops.index(folded)))
    app.at(folded)
    expect(app.caption).to_contain_text("at this split too")
    app.press("ArrowLeft", "ArrowRight")
    app.at(folded)
    expect(app.caption).to_contain_text("at this split too")
    app.page.get_by_label("Step by").select_option(label="By pair")
    expect(app.caption).not_to_contain_text("at this split too")
    app.press("ArrowLeft")
    app.at(folded - 1)
