import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.sequence.whole_history import exact_factors
from tests.shown import COURSE, Shown, checked_equations, lesson_scene, scene_of, tries

sentences = st.lists(st.sampled_from("ab"), min_size=1, max_size=3)


@settings(max_examples=40)
@given(st.lists(sentences, min_size=1, max_size=8), sentences)
def test_the_product_is_the_share_of_the_text(text, words):
    *_, last = exact_factors(text, words)
    assert math.exp(last.log_product) == pytest.approx(text.count(words) / len(text))


@tries("exact-chain-rule")
def test_a_new_sentence_is_possible_only_with_bigrams():
    scene = lesson_scene("exact-chain-rule")
    assert scene.summary == "probability 0" and checked_equations(scene)
    [action] = scene.actions
    bigrams = scene_of(action.view, action.settings, **COURSE["exact-chain-rule"].work.inputs)
    assert bigrams.summary == "probability 0.167"
    seen = lesson_scene("exact-chain-rule", phrase=("clear", "cold"))
    assert "leaves 0.25" in Shown(seen).caption
