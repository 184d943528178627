"""The editors on a plain page, with the test in the server's place."""

import pytest
from playwright.sync_api import expect

from cky.dependency.scores import read_scores
from cky.errors import CkyError
from cky.grammar.notation.reader import read_grammar
from cky.player import bundle
from cky.scene.view import GRAMMAR, SENTENCE, Inputs
from cky.ui import editor
from cky.views.dependencies.fields import SCORES
from tests.other_scripts import ARABIC, PERSIAN

PAGE = f"""<!doctype html><style>{bundle.style_sheet()}{editor.style_sheet()}</style>
<div id="column" style="display: flex; flex-direction: column; width: 300px; height: 400px"></div>
<script>{editor.script()}
var sent = [], leaked = [], shown;
addEventListener("keydown", (event) => leaked.push(event.key));
function start(data) {{
  shown = createEditor(data, (text) => sent.push(text));
  sent = [];
  column.replaceChildren(shown.node);
}}</script>"""
READERS = {GRAMMAR: read_grammar, SCORES: read_scores, SENTENCE: str}


def data_of(field, text):
    inputs = Inputs(None, {field.name: text}, {})
    try:
        inputs.read(field, READERS[field])
    except CkyError as error:
        return editor.editor_data(field, inputs, error)
    return editor.editor_data(field, inputs, None)


@pytest.fixture(scope="module")
def page(browser):
    with browser.new_page() as page:
        page.clock.install(time=0)
        page.clock.pause_at(60)
        page.set_content(PAGE)
        yield page


def start(page, field, text=None):
    page.evaluate("start", data_of(field, field.initial if text is None else text))
    return page.get_by_role("textbox", name=field.label, exact=True)


def answer(page, field):
    """Let the pause pass, and answer what was sent."""
    page.clock.run_for(300)
    text = page.evaluate("sent.at(-1)")
    page.evaluate("data => shown.show(data, false)", data_of(field, text))
    return text


def test_typing_is_sent_after_a_pause_and_outlives_a_late_answer(page):
    box = start(page, SENTENCE, "kids")
    box.press("End")
    box.press("s")
    page.evaluate("data => shown.show(data, false)", data_of(SENTENCE, "older"))
    assert page.evaluate("[sent, leaked]") == [[], []]
    assert answer(page, SENTENCE) == "kidss"


def test_nothing_is_sent_while_a_character_is_composed(page):
    box = start(page, SENTENCE, "")
    box.dispatch_event("compositionstart")
    box.fill("ねk")
    page.clock.run_for(3000)
    assert page.evaluate("sent") == []
    box.fill("猫")
    box.dispatch_event("compositionend")
    assert answer(page, SENTENCE) == "猫"


def test_a_half_typed_rule_is_quiet_at_first(page):
    box = start(page, GRAMMAR, "S -> 'a'")
    box.fill("S -> 'a'\nS -> 'b")
    assert page.locator(".as-word").all_inner_texts() == ["'a'"]
    answer(page, GRAMMAR)
    assert page.locator(".bad, li").count() == 0
    page.clock.run_for(2000)
    expect(page.locator(".lines .bad")).to_have_text("S -> 'b")
    expect(page.locator("li")).to_contain_text("Line 2: The quote")


def test_a_wrapped_rule_is_lit_whole_and_takes_the_caret_where_it_is_clicked(page):
    box = start(page, GRAMMAR)
    page.evaluate("shown.light(['r8'])")
    lit = page.locator(".lit")
    assert lit.all_text_contents() == ["NP", "'fish'", " ", "[0.18]"]
    left, word, _, weight = (piece.bounding_box() for piece in lit.all())
    assert left["y"] < word["y"] == weight["y"]
    page.mouse.click(weight["x"] + 1, weight["y"] + 8)
    page.keyboard.type("s ")
    assert "'fish' s [0.18]" in box.input_value()


def test_rules_keep_their_weights_while_they_are_typed(page):
    box = start(page, GRAMMAR)
    page.locator(".as-word", has_text="binoculars").dblclick(force=True)
    page.keyboard.type("rods")
    assert "| 'rods' [0.1]" in answer(page, GRAMMAR)
    words = page.locator(".as-word").all()
    weights = page.locator(".editor-chunk:has(.as-word) .as-weight").all()
    assert [word.bounding_box()["y"] for word in words] == [
        weight.bounding_box()["y"] for weight in weights
    ]
    assert box.evaluate("box => [box.scrollHeight, box.scrollWidth]") == [
        box.evaluate("box => box.clientHeight"),
        298,
    ]


def test_the_copy_is_set_as_its_text_box_is(page):
    start(page, GRAMMAR).focus()
    setting = """node => ["font", "padding", "wordSpacing", "letterSpacing", "whiteSpace", "width"]
        .map((name) => getComputedStyle(node)[name])"""
    assert page.locator(".lines").evaluate(setting) == page.locator("textarea").evaluate(setting)


def test_right_to_left_words_stand_in_the_order_of_their_rule(page):
    start(page, GRAMMAR, f"S → {ARABIC} {PERSIAN}")
    first, second = (word.bounding_box()["x"] for word in page.locator(".as-word").all())
    assert first < second


def test_scores_are_edited_as_a_table(page):
    start(page, SCORES)
    page.get_by_label("Arc from saw to kids").fill("-")
    answer(page, SCORES)
    page.keyboard.type("2")
    page.get_by_role("button", name="Remove birds").click()
    page.get_by_role("button", name="Add a word").click()
    page.keyboard.type("fish")
    table = read_scores(answer(page, SCORES))
    assert table.words == ("kids", "saw", "fish")
    assert (table.scores[2, 1], table.scores[0, 2], table.scores[3, 1]) == (-2, 8, 0)
    page.get_by_role("button", name="Edit as text").click()
    assert read_scores(page.locator("textarea:visible").input_value()) == table


def test_scores_that_are_no_table_are_edited_as_text(page):
    expect(start(page, SCORES, "kids saw\nROOT 1")).to_be_visible()
    expect(page.locator("li")).to_contain_text("need 3 rows")
