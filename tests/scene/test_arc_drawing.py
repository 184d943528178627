from cky import limits
from cky.dependency.tree import Arc
from cky.scene.arc_drawing import arc_levels, arc_parts, draw_arcs, draw_as_tree, word_parts
from cky.scene.panel import parts_in
from tests.dependency.examples import BOOKED_A_FLIGHT, tree_with_heads


def test_every_word_and_arc_is_a_part():
    tree = BOOKED_A_FLIGHT
    parts = parts_in(draw_arcs(tree.words, tree.arcs, tree.tags))
    assert parts == {*word_parts(range(1, 6)), *arc_parts(tree.arcs)}


def test_an_arc_lies_above_the_shorter_ones_that_it_overlaps():
    levels = arc_levels([Arc(0, 1), Arc(1, 3), Arc(3, 2), Arc(3, 4)])
    assert levels == {Arc(3, 2): 1, Arc(3, 4): 1, Arc(1, 3): 2}


def test_the_longest_chain_is_drawn_as_a_tree():
    chain = tree_with_heads(range(limits.PARSED_WORDS))
    assert chain.words[-1] in draw_as_tree(chain)
