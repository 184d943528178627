"""Coarse-to-fine on arrays, against lists of all parses."""

import math

from nltk import Tree
from pytest import approx

from cky import limits
from cky.grammar.notation.reader import read_grammar
from cky.support.trees import brackets
from cky.treebank.annotate import markovised, with_parents
from cky.treebank.coarse_pass import CoarseGrammar, CoarsePass
from cky.treebank.coarse_to_fine import coarse_to_fine
from cky.treebank.normalise import normalise_treebank
from cky.treebank.projection import expected_uses, projected
from cky.treebank.rule_arrays import RuleArrays
from cky.treebank.rule_counts import rules_in
from cky.treebank.two_passes import entries, plain_grammar, two_passes
from cky.treebank.work import viterbi_chart
from tests.helpers import brute_force, weight_of
from tests.views.treebanks.random_trees import random_tree, seeded


def small_treebank(rng, doubled=0.0):
    sentences = [rng.choices("ab", k=rng.randint(2, 5)) for _ in range(4)]
    return normalise_treebank(random_tree(rng, words, doubled) for words in sentences)


def weights(grammar):
    return {rule.production: rule.weight for rule in grammar.rules}


@seeded(15)
def test_the_projection_is_the_grammar_of_the_trees_without_marks(rng):
    trees = small_treebank(rng, 0.2)
    fine = plain_grammar(markovised(with_parents(tree, tags=True), 2) for tree in trees)
    coarse = plain_grammar(markovised(tree, 0) for tree in trees)
    assert weights(projected(fine)) == approx(weights(coarse), rel=1e-4)


def test_trees_that_grow_without_end_still_have_a_projection():
    grammar = read_grammar("S^1 -> S^1 S^1 S^1 [0.9] | 'a' [0.1]\nT^1 -> 'b' [1]")
    assert math.isfinite(expected_uses(grammar)["S^1"])
    assert sorted(weights(projected(grammar)).values()) == approx([0.1, 0.9, 1])


@seeded(15)
def test_the_parse_is_the_best_of_those_whose_coarse_rules_all_survive(rng):
    trees = [markovised(tree, 0) for tree in small_treebank(rng)]
    words = trees[0].leaves()
    fine, coarse = plain_grammar(map(with_parents, trees)), plain_grammar(trees)
    threshold = rng.choice([0.00371, 0.371, 0.971])

    def uses(rules, items):
        """Each rule without marks, with its span and the span of the next node."""
        for rule, (i, j, _), following in zip(rules, items, [*items[1:], None]):
            if not rule.is_lexical:
                yield i, j, following[1], *(name.split("^")[0] for name in (rule.lhs, *rule.rhs))

    parses = [
        (weight_of(coarse, rules), rules, items) for _, rules, items in brute_force(coarse, words)
    ]
    lowest = threshold * max(weight for weight, _, _ in parses)
    allowed = {use for weight, *parse in parses if weight >= lowest for use in uses(*parse)}
    fine_parses = brute_force(fine, words)
    left = [parse for parse in fine_parses if allowed.issuperset(uses(*parse[1:]))]
    candidates = {text: weight_of(fine, rules) for text, rules, _ in left or fine_parses}
    tree, value = coarse_to_fine(fine, words, threshold).best
    assert math.exp(value) == approx(max(candidates.values()))
    assert math.exp(value) == approx(candidates[brackets(tree)])


@seeded(15)
def test_with_a_low_threshold_it_equals_the_kernel_on_long_rules_cycles_and_bare_words(rng):
    bare = Tree.fromstring("(TOP (S a (NP b a) (N b)))")
    trees = [*small_treebank(rng, 0.3), bare]
    fine = plain_grammar(map(with_parents, trees))
    words = rng.choice(trees).leaves()
    exact = viterbi_chart(fine, words)
    passes = coarse_to_fine(fine, words, 1e-200)
    tree, value = passes.best
    assert value == approx(exact.value(exact.root)) and tree.leaves() == words
    assert value == approx(sum(math.log(weights(fine)[rule.production]) for rule in rules_in(tree)))


@seeded(10)
def test_the_stepped_view_keeps_the_same_coarse_entries(rng):
    trees = small_treebank(rng, 0.1)
    words = trees[0].leaves()
    arrays = RuleArrays(plain_grammar(trees))
    kept = {(0, len(words), "TOP")}
    for length, both in CoarsePass(CoarseGrammar(arrays), words).survivors(0.371).items():
        for rule, i, k in (use for uses in both for use in zip(*uses)):
            kept.add((i, i + k, arrays.labels[arrays.left[rule]]))
            kept.add((i + k, i + length, arrays.labels[arrays.right[rule]]))
    stepped = two_passes(trees, words, 0.371)
    categories = {item for item in kept if isinstance(item[2], str)}
    assert categories == stepped.survivors & set(entries(stepped.coarse))


# The coarse grammar prefers A over "x y", which no fine rule allows.
MISLED = read_grammar("""
S -> A^1 [0.9] | B [0.1]
A^1 -> X^1 Y^1 [0.5] | X^2 Y^2 [0.5]
B -> X^1 Y^2 [1]
X^1 -> 'x' [1]
X^2 -> 'u' [1]
Y^1 -> 'v' [1]
Y^2 -> 'y' [1]
""")


def test_where_pruning_leaves_no_parse_nothing_is_pruned():
    gentle, harsh = (coarse_to_fine(MISLED, ["x", "y"], threshold) for threshold in (0.11, 0.12))
    assert gentle.best == harsh.best and math.exp(harsh.best[1]) == approx(0.1)
    assert (gentle.fell_back, harsh.fell_back) == (False, True)
    assert gentle.look_ups - gentle.coarse_look_ups == 3
    assert harsh.look_ups - harsh.coarse_look_ups == 2 + viterbi_chart(MISLED, ["x", "y"]).look_ups
    assert coarse_to_fine(MISLED, ["y", "x"]).best is None


def test_tables_past_the_limit_are_not_made(monkeypatch):
    monkeypatch.setattr(limits, "CHART_ITEMS", 30)
    passes = coarse_to_fine(MISLED, ["x", "y"])
    assert passes.best and passes.coarse_look_ups == 0


def test_grammars_with_no_unary_rules_or_no_binary_ones():
    for text, words in [("S -> S^1 S^1 [1]", "aa"), ("S -> S^1 [1]", "a")]:
        passes = coarse_to_fine(read_grammar(f"{text}\nS^1 -> 'a' [1]"), words)
        assert passes.best[0].leaves() == list(words)
