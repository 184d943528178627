from collections import Counter

from pytest import approx

from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.lexicon import most_ambiguous, rarest_words, rules_with_word, smoothed_lexicon
from cky.treebank.rule_counts import count_words
from tests.treebank.samples import SMALL


def test_a_word_seen_once_borrows_tags_from_its_class():
    grammar = induce(SMALL, InductionOptions())
    hapaxes = rarest_words(SMALL).by_class
    words = [word for members in hapaxes.values() for word in members]
    assert {count_words(SMALL)[word] for word in words} == {1}
    assert all(rules_with_word(grammar, shape) for shape in hapaxes)
    assert len(rules_with_word(grammar, most_ambiguous(grammar, words))) > 1


def test_the_smoothed_counts_by_hand():
    observed = {word: Counter(N=1) for word in ("a", "b", "c")}
    observed |= {"d": Counter(V=1), "four": Counter(N=4), "five": Counter(N=5), "7": Counter(C=1)}
    lexicon = smoothed_lexicon(observed, [])
    assert lexicon["<unk-low>"] == {"N": 3, "V": 1}
    assert lexicon["<unk>"] == {"C": 1, "N": 1, "V": 1}
    assert lexicon["four"] == approx({"N": 4 + 0.3 * 3 / 4, "V": 0.3 / 4})
    assert lexicon["five"] == {"N": 5}


def test_a_word_borrows_the_other_splits_of_its_tag():
    observed = {"a": Counter({"N^S": 5}), "b": Counter({"N^VP": 15})}
    expected = {"N^S": 5 * (5 + 1 / 4) / 6, "N^VP": 5 * (3 / 4) / 6}
    assert smoothed_lexicon(observed, [])["a"] == approx(expected)
