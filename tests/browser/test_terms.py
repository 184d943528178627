"""Terms are explained in an exported page."""

import json

from playwright.sync_api import expect

from cky.player import bundle
from cky.player.payload import payload
from cky.teaching.glossary import load_glossary
from tests.shown import lesson_scene

PROSE = """A <b>noun phrase</b> is no np, and “the <i>chart</i>” or 'rule' is no term here.
Nor is P(w), a spaniel or <button>cell</button>. Backpointers! Another NP, another backpointer."""
BODY = '<div id="player" style="height:600px"></div><div id="host"></div>'
START = """
const { scene, glossary, prose, css } = DATA;
new Player(document.getElementById("player"), scene, { glossary, ownKeys: true, step: 1 });
const shadow = document.getElementById("host").attachShadow({ mode: "open" });
shadow.innerHTML = `<style>${css}</style><p style="position:fixed;right:0;bottom:0">${prose}</p>`;
explainTerms(shadow.querySelector("p"), glossary);
explainTerms(shadow.querySelector("p"), glossary);
"""


def write_page(file):
    scene = lesson_scene("dragon")
    data = {
        "scene": payload(scene, range(len(scene.drawings))),
        "glossary": load_glossary().data(),
        "prose": PROSE,
        "css": bundle.style_sheet(),
    }
    code = bundle.script() + START.replace("DATA", json.dumps(data))
    file.write_text(bundle.page("Terms", BODY, code), "utf-8")


def test_terms_are_explained_on_hover_tap_and_focus(visitor, tmp_path):
    file = tmp_path / "terms.html"
    write_page(file)
    app = visitor(file.as_uri(), viewport={"width": 1366, "height": 768}, has_touch=True)
    page = app.page
    page.goto(app.url)
    tip = page.get_by_role("tooltip")
    terms = page.locator("#host .glossary-term")
    expect(terms).to_have_text(["noun phrase", "Backpointers"])

    page.mouse.move(1, 1)
    terms.last.hover()
    expect(tip).to_contain_text("the rule and the split")
    expect(tip).to_be_in_viewport(ratio=1)
    expect(terms.last).to_have_attribute("aria-describedby", "term-tip")
    page.mouse.move(1, 1)
    expect(tip).to_have_count(0)

    terms.first.tap()
    expect(tip).to_contain_text("Noun phrase")
    page.touchscreen.tap(1, 1)
    expect(tip).to_have_count(0)

    app.press("p")
    app.caption.locator(".glossary-term").first.focus()
    expect(app.player.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    expect(tip).to_have_count(0)
    expect(page.locator(".player.present")).to_have_count(1)

    page.keyboard.press("ArrowRight")
    second = int(app.player.get_attribute("data-step"))
    page.keyboard.press("ArrowRight")
    assert 1 < second < int(app.player.get_attribute("data-step"))
