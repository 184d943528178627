import html
import re

import pytest
from nltk import Tree

from cky.scene.graphviz import render, width
from cky.scene.panel import parts_in
from cky.scene.tree_drawing import draw_tree, tree_graph, tree_parts
from cky.scene.tree_layout import layout

TREE = Tree.fromstring("(S (AVeryLongCategory (A a)) and (B (C (D 猫猫猫) ภาษา) (EEEEEEEE हिन्दी)))")


def test_parents_are_centred_and_labels_do_not_touch():
    placed = layout([TREE])
    for node in placed:
        if node.children:
            assert node.x == pytest.approx((node.children[0].x + node.children[-1].x) / 2)
    for depth in range(5):
        row = [n for n in placed if n.depth == depth or (n.is_leaf and n.depth < depth)]
        assert all(a.x + width(a.text) / 2 < b.x - width(b.text) / 2 for a, b in zip(row, row[1:]))


@pytest.mark.parametrize(
    "draw", [draw_tree, lambda tree: render(tree_graph([tree]), "svg").decode()]
)
def test_words_of_any_script_stand_on_one_baseline(draw, capfd):
    texts = re.findall(r'<text[^>]* y="([^"]*)"[^>]*>(.*?)</text>', draw(TREE))
    baselines = [float(y) for y, text in texts if text in TREE.leaves()]
    assert len(baselines) == 5
    assert max(baselines) - min(baselines) < 0.02
    assert "too small" not in capfd.readouterr().err


@pytest.mark.parametrize("word", ["x&amp;y", "a\\nb\\", "<b>", '"', "\\N"])
def test_graphviz_draws_words_as_they_are(word):
    _, drawn = re.findall(r"<text[^>]*>(.*?)</text>", draw_tree(Tree("S", [word])))
    assert html.unescape(drawn) == word


def test_a_drawing_has_the_parts_that_it_declares():
    assert parts_in(draw_tree(TREE)) == set(tree_parts(TREE))


def test_a_tree_deeper_than_the_recursion_limit_is_drawn():
    tree = Tree("A", ["a"])
    for _ in range(1200):
        tree = Tree("A", [tree])
    assert draw_tree(tree).count("<text") == 1202
