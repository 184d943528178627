import re

import pytest

from cky import limits
from cky.dependency.tree import Arc
from cky.scene.arc_drawing import arc_levels, arc_parts, draw_arcs, draw_as_tree, word_parts
from cky.scene.graphviz import width
from cky.scene.panel import parts_in
from tests.dependency.examples import BOOKED_A_FLIGHT, tree_with_heads
from tests.shown import read_html


def test_every_word_and_arc_is_a_part():
    tree = BOOKED_A_FLIGHT
    parts = parts_in(draw_arcs(tree.words, tree.arcs, tree.tags))
    assert parts == {*word_parts(range(1, 6)), *arc_parts(tree.arcs)}


def test_an_arc_lies_above_the_shorter_ones_that_it_overlaps():
    levels = arc_levels([Arc(0, 1), Arc(1, 3), Arc(3, 2), Arc(3, 4)])
    assert levels == {Arc(3, 2): 1, Arc(3, 4): 1, Arc(1, 3): 2}


@pytest.mark.parametrize("label", ["7", "nsubj:pass"])
@pytest.mark.parametrize("edges", [[(0, 1), (1, 3), (2, 4), (4, 2)], [(0, 2), (1, 3), (2, 1)]])
def test_no_arc_runs_through_a_label(edges, label):
    drawing = read_html(
        draw_arcs(["saw", "dog", "today", "barked"], [Arc(*e, label) for e in edges])
    )
    arcs = drawing.find("g.arc")
    for arc in arcs:
        [text] = arc.find("text")
        x, y = float(text.attributes["x"]), float(text.attributes["y"])
        for other in arcs:
            path = [
                float(n) for n in re.findall(r"-?[\d.]+", other.find("path")[0].attributes["d"])
            ]
            if other is not arc and min(path[1::2]) < y:
                assert min(abs(path[0] - x), abs(path[-2] - x)) > width(label) / 2 - 1


def test_the_longest_chain_is_drawn_as_a_tree():
    chain = tree_with_heads(range(limits.PARSED_WORDS))
    assert chain.words[-1] in draw_as_tree(chain)
