import re

import pytest
from hypothesis import assume, given, settings
from nltk import Tree

from cky.cli.outcome_text import _text_drawing
from cky.scene.tree_drawing import draw_tree
from cky.teaching.exports.formats import tree_formats
from tests.helpers import grammars, outcome
from tests.shown import drawn_words, read_html


@pytest.fixture
def parse(cky, tmp_path):
    def run(grammar, sentence, *options, status=0):
        (tmp_path / "grammar").write_text(grammar, "utf-8")
        return cky("parse", tmp_path / "grammar", sentence, *options, status=status).splitlines()

    return run


def test_a_rule_that_mixes_words_and_categories_is_drawn_in_order(parse):
    assert parse("E -> E + E | 1 | 2", "1 + 2")[-9:] == [
        "",
        "Tree 1:",
        "(E (E 1) + (E 2))",
        "",
        "     E",
        "  ___|___",
        " E   |   E",
        " |   |   |",
        " 1   +   2",
    ]


def test_a_long_word_stays_whole_and_an_empty_node_gets_an_epsilon(parse):
    word = "antidisestablishmentarianism"
    assert parse(f"S -> A '{word}' A\nA -> ε", word)[-1].split() == ["ε", word, "ε"]


def svg_words(svg):
    """The lowest line of text, from left to right."""
    texts = re.findall(r'<text[^>]* x="([-\d.]+)" y="([-\d.]+)"[^>]*>([^<]*)<', svg.decode())
    foot = max(float(y) for _, y, _ in texts)
    placed = sorted((float(x), text) for x, y, text in texts if float(y) > foot - 5)
    return [text for _, text in placed]


@settings(max_examples=25)
@given(grammars())
def test_the_foot_of_a_tree_is_the_sentence_in_every_format(grammar):
    sentences = ["a b a", "b a b", "a a b", "a b b", "a b a b", "a b"]
    sentence = next(text for text in sentences if outcome(grammar, text).accepted)
    tree, _ = outcome(grammar, sentence).trees(2)[-1]
    assume(tree.height() < 12)
    formats = tree_formats(tree)
    feet = {
        "text": _text_drawing(tree).splitlines()[-1].split(),
        "brackets": Tree.fromstring(formats["Brackets"].make()).leaves(),
        "LaTeX": re.findall(r"\\textit\{(.*?)\}\}, tier=word", formats["LaTeX"].make()),
        "SVG": svg_words(formats["SVG"].make()),
        "page": drawn_words(read_html(draw_tree(tree)))[0],
    }
    for name, foot in feet.items():
        words = [word for word in foot if word not in ("ε", r"$\varepsilon$")]
        assert words == sentence.split(), name


def test_the_chart_has_starts_in_rows_and_ends_in_columns(parse):
    lines = parse("S -> A B [0.5]\nA -> 'a' [0.2]\nB -> 'b' [1]", "a b a", status=1)
    rows = [re.split(r"\s{2,}", line.strip()) for line in lines if re.search(r"\w", line)]
    assert rows == [
        ["a 1", "b 2", "a 3"],
        ["0", "A 0.2", "S 0.1", "."],
        ["1", "B 1", "."],
        ["2", "A 0.2"],
        ["Result: no parse"],
    ]


@pytest.mark.parametrize("size, printed, more", [(8, 8, []), (9, 3, ["6"])])
def test_a_crowded_cell_keeps_its_best_entries_and_counts_the_rest(parse, size, printed, more):
    grammar = "\n".join(f"A{k} -> 'a' [0.{k}]" for k in range(1, size + 1))
    chart = "\n".join(parse(grammar, "a", "--trees", 0))
    assert re.findall(r"A(\d) ", chart) == [str(size - k) for k in range(printed)]
    assert re.findall(r"\+(\d) more", chart) == more


@pytest.mark.parametrize(
    "length, has_chart, has_drawing",
    [(0, False, False), (1, True, True), (14, True, True), (15, False, True)]
    + [(28, False, True), (29, False, False)],
)
def test_long_sentences_lose_the_chart_and_then_the_drawing(parse, length, has_chart, has_drawing):
    lines = parse("S -> 'a' S | ε", "a " * length)
    assert lines[0].startswith("Result") != has_chart
    assert lines[-1].startswith("(S") != has_drawing
