"""Every view and export, on a sentence of Persian, Arabic, Hindi, Chinese and Russian words."""

import re

import pytest
from nltk import Tree

from cky.player.payload import payload
from cky.scene.graphviz import label, width
from cky.scene.markup import el, running_text
from cky.teaching.exports.formats import exportable_tables, table_formats, tree_formats
from cky.teaching.exports.latex import latex_text, tree_latex
from cky.teaching.worksheet import worksheet
from cky.teaching.workspace import Workspace
from cky.views.registry import VIEWS
from tests.other_scripts import ARABIC, CHINESE, HINDI, PERSIAN, RUSSIAN, WORDS, translated_scene
from tests.shown import read_html

VIEWS_OF_FIGURES_ALONE = {"experiment", "speed", "perplexity", "subcategories"}
DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e\u2066-\u2069]")
LETTERS = re.compile(f"[{''.join(WORDS)}]+")


def texts_on_screen(scene):
    data = payload(scene, range(len(scene.drawings))[-8:])
    panels = [panel["html"] for panel in data["panels"]]
    texts = [data["summary"], *(read_html(h).text for h in [*panels, *data["drawings"].values()])]
    for step in data["steps"]:
        texts += [step["caption"], *step.get("row", ()), *step.get("text", {}).values()]
    return "\n".join(texts)


def assert_whole(text):
    assert set(LETTERS.findall(text)) <= set(WORDS)
    assert "\ufffd" not in text
    assert "u200c" not in text


@pytest.mark.parametrize("view", VIEWS)
def test_every_view_and_its_exports_keep_words_whole(view):
    scene = translated_scene(view)
    shown = texts_on_screen(scene)
    assert_whole(shown)
    if view not in VIEWS_OF_FIGURES_ALONE:
        assert set(LETTERS.findall(shown)) == set(WORDS)
    for step in payload(scene)["steps"]:
        assert not re.search(f"(?<!\u2067)({PERSIAN}|{ARABIC})", step["caption"])

    files = [record["caption"] for record in scene.trace()]
    for table in exportable_tables(scene).values():
        formats = table_formats(table)
        files += [formats["CSV"].make().decode(), formats["LaTeX"].make()]
    assert_whole("\n".join(files))
    assert not DIRECTION_MARKS.search("\n".join(files))


def test_a_tree_in_every_format():
    tree = Tree("S", [Tree("X", [word]) for word in WORDS])
    files = {name: export.make() for name, export in tree_formats(tree).items()}
    for text in (files["SVG"].decode(), files["Brackets"], files["LaTeX"]):
        assert LETTERS.findall(text) == list(WORDS)
        assert not DIRECTION_MARKS.search(text)
    assert files["PNG"].startswith(b"\x89PNG")
    assert files["PDF"].startswith(b"%PDF")


def test_the_worksheet():
    grammar = "S -> " + " ".join(f"'{word}'" for word in WORDS)
    page = worksheet(Workspace("cky", {"grammar": grammar, "sentence": " ".join(WORDS)}))
    assert set(LETTERS.findall(page)) == set(WORDS)


@pytest.mark.parametrize("word", [PERSIAN, "ශ්\u200dරී", "10\u00a0000", "ᠬᠠᠷ\u180eᠠ", "co\u00adop"])
def test_a_label_keeps_what_belongs_to_a_word(word):
    assert label(word) == word


def test_a_label_cannot_be_turned_round_or_hold_a_control():
    assert label("a\u202eb\x00") == "a\ufffdb\ufffd"
    assert label(f"{ARABIC}~VP") == f"\u200e{ARABIC}\u200e~VP"


def test_marks_take_no_room_in_a_drawing():
    assert width(ARABIC) == width("كتب")
    assert width(PERSIAN) == width("گربهها")
    assert width(CHINESE) == 3 * 14


def test_a_teachers_prose_keeps_its_own_order():
    assert el("p", running_text("با ماهی <")) == "<p><bdi>با ماهی &lt;</bdi></p>"
    assert el("p", running_text("a < b")) == "<p>a &lt; b</p>"


def test_latex_loads_a_font_for_each_script_that_it_has():
    document = tree_latex(Tree("S", [PERSIAN, HINDI, RUSSIAN]))
    assert re.findall(r"Script=(\w+)", document) == ["Arabic", "Cyrillic", "Devanagari"]
    assert rf"{{\fontArabic\rtl {PERSIAN}}}" in document
    assert "fontenc" not in document
    assert "fontspec" in tree_latex(Tree("S", ["tiếng"]))
    assert "fontspec" not in tree_latex(Tree("S", ["größer", "ε"]))


def test_latex_tells_a_greek_word_from_the_empty_string():
    assert latex_text("λέξη ε") == r"{\fontGreek λέξη} $\varepsilon$"
