from hypothesis import given

from cky.dependency.eisner import eisner
from tests.dependency.examples import IS_PROJECTIVE, heads_of, scored_sentences, tree_score


@given(scored_sentences())
def test_eisner_equals_brute_force(sentence):
    n, scores = sentence
    projective = [heads for heads, is_projective in IS_PROJECTIVE[n].items() if is_projective]
    best = max(tree_score(heads, scores) for heads in projective)
    *_, last = eisner(n, scores)
    found = heads_of(last.arcs())
    assert found in projective
    assert last.score == tree_score(found, scores) == best
