from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.lexicon import hapaxes_by_class, most_ambiguous, rules_with_word
from cky.treebank.rule_counts import count_words
from tests.treebank.samples import SMALL


def test_a_word_seen_once_borrows_tags_from_its_class():
    grammar = induce(SMALL, InductionOptions())
    hapaxes = hapaxes_by_class(grammar, SMALL)
    words = [word for members in hapaxes.values() for word in members]
    assert {count_words(SMALL)[word] for word in words} == {1}
    assert all(rules_with_word(grammar, shape) for shape in hapaxes)
    assert len(rules_with_word(grammar, most_ambiguous(grammar, words))) > 1
