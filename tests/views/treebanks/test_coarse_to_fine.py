from pytest import approx, raises

from cky.errors import CkyError
from cky.treebank.normalise import normalise_treebank
from cky.treebank.two_passes import coarse_item, entries, plain_grammar, two_passes
from tests.helpers import brute_force, weight_of
from tests.shown import Shown, captions, checked_equations, lesson_scene, numbers, scene_of, tries
from tests.views.treebanks.random_trees import random_tree, seeded, text_of


@seeded(12)
def test_shares_and_pruning_agree_with_a_list_of_all_parses(rng):
    raw = [random_tree(rng, rng.choices("ab", k=rng.randint(2, 4))) for _ in range(5)]
    trees = normalise_treebank(raw)
    words = trees[0].leaves()
    grammar = plain_grammar(trees)
    parses = [(weight_of(grammar, rules), items) for _, rules, items in brute_force(grammar, words)]
    best = max(weight for weight, _ in parses)
    passes = two_passes(trees, words, 0.371)
    for item in entries(passes.coarse):
        share = max((weight for weight, items in parses if item in items), default=0) / best
        assert passes.scores.posterior(item) == approx(share)
        assert (item in passes.survivors) == (share >= 0.371)
    assert all(coarse_item(item) in passes.survivors for item in entries(passes.fine))
    assert not any(coarse_item(item) in passes.survivors for item in passes.fine.dropped)
    assert two_passes(trees, words, 0).keeps_best
    assert checked_equations(scene_of("coarse-to-fine", treebank=text_of(*raw)))


@tries("coarse-to-fine")
def test_a_high_threshold_loses_the_best_fine_parse():
    gentle = lesson_scene("coarse-to-fine")
    harsh = lesson_scene("coarse-to-fine", {"least_share": 0.9})
    assert "finds the best" in captions(gentle)[-1] and "loses the best" in captions(harsh)[-1]
    kept, unpruned, _ = numbers(captions(gentle)[-1])
    assert numbers(captions(harsh)[-1])[0] < kept < unpruned
    assert "NP 0.35" in Shown(harsh).struck("coarse")
    assert "NP 0.35" not in Shown(gentle).struck("coarse")
    assert Shown(gentle, "Fine cell [0,3]").marked("rejected") == ["S^TOP"]


def test_a_sentence_with_no_coarse_parse_is_refused():
    with raises(CkyError, match="no parse"):
        lesson_scene("coarse-to-fine", to_parse="zebras graze")
