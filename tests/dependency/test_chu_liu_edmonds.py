from hypothesis import given

from cky.dependency.chu_liu_edmonds import (
    Choose,
    arcs_between_words,
    chu_liu_edmonds,
    maximum_spanning_tree,
)
from cky.dependency.scores import ScoreTable, read_scores
from cky.dependency.tree import Arc
from cky.views.dependencies.fields import SCORES
from tests.dependency.examples import IS_PROJECTIVE, heads_of, scored_sentences, tree_score


@given(scored_sentences())
def test_chu_liu_edmonds_equals_brute_force(sentence):
    n, scores = sentence
    best = max(tree_score(heads, scores) for heads in IS_PROJECTIVE[n])
    found = heads_of(maximum_spanning_tree(ScoreTable(("w",) * n, scores)))
    assert found in IS_PROJECTIVE[n]
    assert tree_score(found, scores) == best


def test_arcs_of_a_contracted_graph_are_traced_back_to_words():
    table = read_scores(SCORES.default)
    first, second = [step for step in chu_liu_edmonds(table.scores) if isinstance(step, Choose)]
    assert sorted(first.cycle) == [1, 2]
    assert sorted(arcs_between_words(second)) == [Arc(0, 2), Arc(2, 3)]
