"""Right-to-left words leave the rule and the caption around them in order."""

from playwright.sync_api import expect

from cky.player import bundle
from tests.other_scripts import ARABIC, PERSIAN
from tests.shown import captions, scene_of

# The left edge of each piece, which is looked for after the piece before it.
LEFT_EDGES = """(element, pieces) => {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let node = walker.nextNode();
  let from = 0;
  return pieces.map((piece) => {
    while (!node.data.includes(piece, from)) [node, from] = [walker.nextNode(), 0];
    const range = new Range();
    range.setStart(node, node.data.indexOf(piece, from));
    range.setEnd(node, (from = range.startOffset + piece.length));
    return range.getBoundingClientRect().left;
  });
}"""


def test_a_rule_and_a_caption_run_from_left_to_right(browser, tmp_path):
    grammar = f"جمله -> '{PERSIAN}' '{ARABIC}' [0.25]"
    scene = scene_of("recursive-descent", grammar=grammar, sentence=f"{PERSIAN} {ARABIC}")
    step = next(n for n, caption in enumerate(captions(scene)) if "→" in caption)
    file = tmp_path / "player.html"
    file.write_text(bundle.standalone(scene), "utf-8")
    with browser.new_page(viewport={"width": 1600, "height": 800}) as page:
        page.goto(file.as_uri())
        page.get_by_test_id("player").wait_for()
        for _ in range(step):
            page.keyboard.press("ArrowRight")
        expect(page.locator(".caption")).to_contain_text("→")
        rule = ["جمله", "→", PERSIAN, ARABIC]
        for selector in (".caption", ".grammar"):
            edges = page.locator(selector).evaluate(LEFT_EDGES, rule)
            assert edges == sorted(set(edges))
