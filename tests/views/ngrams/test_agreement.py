import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky import read_grammar
from cky.errors import CkyError
from cky.grammar.generation import SentenceGenerator
from tests.sequence.textbook import Model
from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries

LANGUAGE = {"a x a": 0.5, "b x b": 0.25, "a x": 0.25}
GRAMMAR = "S -> 'a' 'x' 'a' [0.5] | 'b' 'x' 'b' [0.25] | 'a' 'x' [0.25]"
SENTENCES = st.sampled_from([*LANGUAGE, "a x b", "b x a", "x"])


def small_scene(pairs, n=2, language=GRAMMAR):
    return scene_of("agreement", {"n": n, "samples": 20}, language=language, pairs=pairs)


def verdict(good, bad):
    if math.isclose(good, bad):
        return "gives both the same probability"
    return "prefers it" if good > bad else "prefers the bad one"


@settings(max_examples=20)
@given(SENTENCES, SENTENCES, st.sampled_from([2, 3]))
def test_probabilities_and_verdicts(good, bad, n):
    generator, rng = SentenceGenerator(read_grammar(GRAMMAR)), random.Random(0)
    model = Model([generator.sentence(rng) for _ in range(20)], n, "back-off")
    by_pcfg = [LANGUAGE.get(text, 0) for text in (good, bad)]
    by_ngrams = [math.prod(map(model.p, model.ngrams(text.split()))) for text in (good, bad)]
    shown = Shown(small_scene(f"{good}\n*{bad}", n))
    sentences, *columns = zip(*shown.panel("pairs").rows[1:])
    assert sentences == (good, f"*{bad}")
    values = [numbers(text)[0] for column in columns for text in column]
    assert values == approx(by_pcfg + by_ngrams, rel=0.005)
    name = "bigram" if n == 2 else "trigram"
    assert f"PCFG {verdict(*by_pcfg)}. The {name} model {verdict(*by_ngrams)}." in shown.caption


@pytest.mark.parametrize("pairs", ["*x\na x", "a x\nx", "*a x\n*x"])
def test_which_sentence_is_the_good_one(pairs):
    assert captions(small_scene(pairs))[1].startswith("“a x” is the good one")


@pytest.mark.parametrize("pairs, language", [("", GRAMMAR), ("x", GRAMMAR), ("a\n*b", "S -> 'a'")])
def test_faults(pairs, language):
    with pytest.raises(CkyError, match="sentences in pairs"):
        small_scene(pairs, language=language)


@tries("agreement")
@pytest.mark.parametrize("n", [2, 3])
def test_neither_order_sees_past_the_nearest_noun(n):
    scene = lesson_scene("agreement", {"n": n})
    assert "wrote 2,000 sentences" in captions(scene)[0]
    assert Shown(scene, 1).tinted("new") == ["prefers it", "prefers it"]
    for shown in Shown(scene, 2), Shown(scene, 3):
        assert "The PCFG prefers it" in shown.caption
        assert shown.tinted("rejected") == ["prefers the bad one"]
    good, bad = Shown(scene, 2).marked("current")
    assert good.startswith("the dog near the cats sleeps") and bad.startswith("*the dog near")
