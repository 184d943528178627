import itertools
import random

import pytest
from hypothesis import given

from cky.errors import CkyError
from cky.grammar.generation import (
    SentenceGenerator,
    ShortestSentences,
    derivation_tree,
    derivation_values,
    without_equivalent_words,
)
from cky.grammar.notation.reader import read_grammar
from cky.support.trees import brackets
from tests.helpers import grammars, outcome


@given(grammars())
def test_the_shortest_sentences_are_the_language_in_order(grammar):
    found = list(itertools.takewhile(lambda words: len(words) < 4, ShortestSentences(grammar)))
    every = [words for n in range(4) for words in itertools.product("ab", repeat=n)]
    assert sorted(found) == sorted(words for words in every if outcome(grammar, words).accepted)
    assert list(map(len, found)) == sorted(map(len, found))


@given(grammars())
def test_a_generated_sentence_is_seeded_and_parses(grammar):
    first, second = (SentenceGenerator(grammar).sentence(random.Random(3)) for _ in range(2))
    assert first == second
    assert outcome(grammar, first).accepted


def test_sentences_come_with_their_probabilities():
    generator, rng = SentenceGenerator(read_grammar("S -> 'a' [0.8] | 'b' [0.2]")), random.Random(0)
    assert 760 < sum(generator.sentence(rng) == ("a",) for _ in range(1000)) < 840


def test_grammars_that_never_end():
    *_, last = SentenceGenerator(read_grammar("S -> S S S [0.99] | 'a' [0.01]")).derive(
        random.Random(1)
    )
    assert last.steered and len(last.form) < 100
    with pytest.raises(CkyError, match="derives no sentence"):
        SentenceGenerator(read_grammar("S -> 'a' S"))


def test_the_tree_and_values_of_a_derivation():
    grammar = read_grammar("%weights cost\nS -> A 'x' B [1]\nA -> [2]\nB -> 'b' [4]")
    trees = [brackets(derivation_tree("S", grammar.rules[:count])) for count in (0, 1, 3)]
    assert trees == ["(S )", "(S (A ) x (B ))", "(S (A ) x (B b))"]
    assert list(derivation_tree("S", grammar.rules[:2])[0]) == [""]
    assert derivation_values(grammar, grammar.rules) == [0, 1, 3, 7]


def test_the_first_of_equivalent_words_is_kept():
    [grammar] = without_equivalent_words(read_grammar("S -> N 'ran'\nN -> 'cats' | 'dogs'"))
    assert grammar.words == {"cats", "ran"}


@pytest.mark.parametrize(
    "text, share",
    [("%weights cost\nS -> 'a' [1] | 'b' [3]", 0.8), ("S -> 'a' | 'b'", 0.5)],
)
def test_costs_are_bits_and_unweighted_rules_are_equally_likely(text, share):
    generator, rng = SentenceGenerator(read_grammar(text)), random.Random(0)
    drawn = sum(generator.sentence(rng) == ("a",) for _ in range(1000))
    assert drawn / 1000 == pytest.approx(share, abs=0.04)


@pytest.mark.parametrize(
    "text, free_steps", [("S -> S [1] | 'a' [0]", 200), ("S -> S 'a' [1] | 'a' [0]", 30)]
)
def test_steering_starts_after_200_steps_or_past_30_symbols(text, free_steps):
    steps = SentenceGenerator(read_grammar(text)).derive(random.Random(0))
    assert [step.steered for step in steps] == [False] * free_steps + [True]
