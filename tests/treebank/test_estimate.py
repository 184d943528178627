import nltk
import pytest
from pytest import approx

from cky.grammar.notation.reader import read_grammar
from cky.grammar.probabilities import improper_sums
from cky.support.trees import brackets
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import read_trees
from tests.helpers import outcome
from tests.treebank.samples import SMALL


def test_relative_frequencies_equal_nltks():
    theirs = nltk.induce_pcfg(
        nltk.Nonterminal("TOP"), [p for tree in SMALL for p in tree.productions()]
    )
    expected = {(str(p.lhs()), *map(str, p.rhs())): p.prob() for p in theirs.productions()}
    ours = induce(SMALL, InductionOptions(smooth=False)).rules
    assert {(rule.lhs, *map(str, rule.rhs)): rule.weight for rule in ours} == approx(expected)


@pytest.mark.parametrize(
    "options",
    [
        InductionOptions(),
        InductionOptions(True, 2),
        InductionOptions(lexicalise=True),
        InductionOptions(True, 1, True),
    ],
)
def test_an_induced_grammar_is_one_text_that_parses_ordinary_words(options):
    grammar = read_grammar(str(induce(SMALL, options)))
    assert grammar == induce(SMALL, options) and not improper_sums(grammar)
    [(tree, _)] = outcome(grammar, "The zebra chased a rabbit.").trees(1)
    assert (
        brackets(tree)
        == "(TOP (S (NP (DT The) (NN zebra)) (VP (VBD chased) (NP (DT a) (NN rabbit))) (. .)))"
    )


def test_with_a_markov_order_any_string_gets_a_tree():
    assert outcome(induce(SMALL, InductionOptions(markov=1)), ". the the with").accepted


def test_the_deepest_tree_and_a_long_flat_rule_can_be_learnt_from():
    deep = "(A (B " * 99 + "(C (N x))" + "))" * 99
    flat = "(S " + "(N x) " * 3000 + ")"
    assert induce(normalise_treebank(read_trees(deep)), InductionOptions(True, 1, True)).rules
    assert induce(normalise_treebank(read_trees(flat)), InductionOptions(True, 1)).rules


def test_a_category_lists_its_commonest_rule_first():
    trees = normalise_treebank(read_trees("(S (A a)) (S (B b)) (S (B b))"))
    assert [rule.rhs for rule in induce(trees, InductionOptions()).by_lhs["S"]] == [("B",), ("A",)]
