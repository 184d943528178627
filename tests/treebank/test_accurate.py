from collections import Counter

import numpy as np
import pytest
from nltk import Tree
from pytest import approx

from cky import limits
from cky.errors import LimitError
from cky.grammar.notation.reader import read_grammar
from cky.grammar.probabilities import improper_sums
from cky.treebank.accurate import accurate_grammar
from cky.treebank.experiment import flat_best_parse
from cky.treebank.flat_trees import unflatten
from cky.treebank.normalise import normalise_treebank
from cky.treebank.subcategory_lexicon import SubcategoryLexicon, common_forms
from tests.treebank.samples import SMALL


@pytest.mark.parametrize(
    "text",
    [
        "(N rain)",
        "(TOP rain)",
        "(S (NP (N kids)) (VP (V swim)))",
        "(S (NP the old dog) sleeps (A (B (C here))))",
        "(TOP (A a) (B b) (C c))",
    ],
)
def test_a_treebank_of_one_tree_gives_that_tree_back(text):
    [tree] = normalise_treebank([Tree.fromstring(text)])
    assert unflatten(flat_best_parse(accurate_grammar([tree]), tree.leaves())) == tree


def test_the_grammar_is_a_proper_pcfg_that_can_be_stored_and_parses_anything():
    shares = []
    grammar = accurate_grammar(SMALL[:40], lambda share, _: shares.append(share), cycles=2)
    assert shares == sorted(shares) and len(shares) > 80 and shares[-1] == 1
    assert not improper_sums(grammar) and set(grammar.categories) == set(grammar.by_lhs)
    assert read_grammar(str(grammar)) == grammar
    words = ["with", "Zorks", "the", "3", "with"]
    assert unflatten(flat_best_parse(grammar, words)).leaves() == words


def test_rare_rules_make_way_for_the_limit(monkeypatch):
    size = len(accurate_grammar(SMALL[:10]).rules)
    monkeypatch.setattr(limits, "RULES", size - 1)
    assert len(accurate_grammar(SMALL[:10]).rules) < size
    monkeypatch.setattr(limits, "RULES", 10)
    with pytest.raises(LimitError, match="fewer trees"):
        accurate_grammar(SMALL[:10])


def test_a_rare_word_leans_on_its_class_and_the_class_on_its_tag():
    sentence = ["it"] * 4 + ["cats", "dogs"]
    assert list(common_forms(sentence, Counter(sentence)))[3:5] == ["it", "<unk-low-s>"]
    lexicon = SubcategoryLexicon([sentence], "NNNNNN", np.array([[1.0, 0]] * 4 + [[0, 1]] * 2))
    of_class = (2 + 2 * 2 / 6) / (2 + 2)
    assert lexicon.shares("N", "<unk-cap>") == approx([4 / 6, 2 / 6])
    assert lexicon.shares("N", "<unk-low-s>")[1] == approx(of_class)
    assert lexicon.shares("N", "cats")[1] == approx((1 + 3 * of_class) / (1 + 3))
