import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky.errors import CkyError
from cky.support.resources import GRAMMARS
from tests.sequence.corpora import RANDOM_TEXTS, as_text
from tests.sequence.textbook import Model
from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries

METHODS = ["none", "add-k", "witten-bell", "good-turing", "back-off"]
TRIED_K = [10 ** (-half / 2) for half in range(7, -1, -1)]


def bits(model, grams):
    probabilities = [model.p(gram) for gram in grams]
    return -sum(map(math.log2, probabilities)) / len(grams) if all(probabilities) else math.inf


def perplexities(scene):
    return [numbers(row[1])[0] for row in Shown(scene).panel("methods").rows[1:]]


@settings(max_examples=15)
@given(RANDOM_TEXTS, RANDOM_TEXTS, st.sampled_from([2, 3]))
def test_every_number(corpus, held_out, n):
    texts = {"text": as_text(corpus), "held_out_text": as_text(held_out[:2])}
    scene = scene_of("perplexity", {"n": n, "k": 0.2}, **texts)
    models = [Model(corpus, n, method, 0.2) for method in METHODS]
    grams = [gram for words in held_out[:2] for gram in models[0].ngrams(words)]
    unseen = sum(not models[0].count[gram] for gram in grams)
    opening, *methods, last = captions(scene)
    assert numbers(opening) == [1, len(grams), unseen]
    assert ("was never" in opening) == (unseen == 1)
    assert methods[1].startswith("Add-k with k = 0.2:")
    expected = [bits(model, grams) for model in models]
    assert perplexities(scene) == approx([2**h for h in expected], rel=0.001)
    for caption, h in zip(methods, expected, strict=True):
        assert ("infinite" in caption) == (h == math.inf)
        assert h == math.inf or numbers(caption)[-3:] == approx([h, 2, 2**h], rel=0.001)
    trials = [2 ** bits(Model(corpus, n, "add-k", k), grams) for k in TRIED_K]
    tried, k, best = numbers(last)
    place = [approx(known, rel=0.005) for known in TRIED_K].index(k)
    assert [tried, best, trials[place]] == approx([8, min(trials), min(trials)], rel=0.001)
    assert scene.steps[-1].marks.current == [f"pt{place}"]


def test_the_row_of_the_method_is_marked():
    shown = Shown(lesson_scene("perplexity"), "Witten-Bell")
    assert shown.marked("current") == ["Witten-Bell 82.45"]
    assert shown.tinted("new") == ["82.45"]
    assert ["Good-Turing", ""] in shown.panel("methods").rows


def test_one_bit():
    scene = scene_of("perplexity", text="a", held_out_text="a")
    assert "1 bit a word" in captions(scene)[2] and "0 bits a word" in captions(scene)[1]


def test_faults():
    with pytest.raises(CkyError, match="in place of the table"):
        scene_of("perplexity", text="%vocabulary 5\na total\na 1 1")
    with pytest.raises(CkyError, match="has no words"):
        scene_of("perplexity", held_out_text="?")


@tries("perplexity")
def test_training_sentences_flatter_every_model():
    copied = (GRAMMARS / "small-text.txt").read_text().splitlines()[:10]
    honest = perplexities(lesson_scene("perplexity"))
    added = "\n".join([*copied, "tourists"])
    cheating = perplexities(lesson_scene("perplexity", held_out_text=("tourists", added)))
    assert honest[0] == math.inf and min(honest) == honest[-1]
    assert all(after < before for before, after in zip(honest[1:], cheating[1:]))
