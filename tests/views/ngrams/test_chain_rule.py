import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky.errors import CkyError
from tests.sequence.corpora import RANDOM_TEXTS, as_text
from tests.sequence.textbook import Model
from tests.shown import Shown, captions, checked_equations, lesson_scene, numbers, scene_of, tries

SENTENCES = st.lists(st.sampled_from("abcz"), min_size=1, max_size=4)


@pytest.mark.parametrize("method", ["none", "add-k", "witten-bell", "good-turing", "back-off"])
@settings(max_examples=12)
@given(RANDOM_TEXTS, SENTENCES, st.sampled_from([2, 3]))
def test_every_factor_and_product(method, corpus, words, n):
    chosen = {"smoothing": method, "n": n, "k": 2}
    scene = scene_of("chain-rule", chosen, text=as_text(corpus), phrase=" ".join(words))
    model = Model(corpus, n, method, 2)
    assert checked_equations(scene)
    assert ("the last word." if n == 2 else "the last 2 words.") in captions(scene)[0]
    _, *rows = Shown(scene).panel("factors").rows
    product = 1
    for gram, row, caption in zip(model.ngrams(words), rows, captions(scene)[1:], strict=True):
        product *= model.p(gram)
        assert row[0] == f"P({gram[-1]} | {' '.join(gram[:-1])})"
        assert numbers(row[1]) + numbers(row[2]) == approx([model.p(gram), product], rel=0.005)
        assert f"= {row[1]}" in caption and f"now {row[2]}." in caption
        assert ("impossible" in caption) == (model.p(gram) == 0)
        assert ("not in the text" in caption) == (gram[-1] == "<unk>")
    assert numbers(scene.summary) == approx([product], rel=0.005)
    assert bool(scene.actions) == (product == 0)


def test_the_context_and_the_next_word_are_marked():
    def marked(scene, step, role):
        return [text.split()[0] for text in Shown(scene, step).marked(role, "sentence")]

    scene = lesson_scene("denied-the")
    assert [marked(scene, n, "left") for n in (1, 2, 4)] == [[], ["they"], ["denied", "the"]]
    assert marked(scene, 4, "current") == ["offer"]
    assert Shown(scene, 4).marked("rejected") == ["P(offer | denied the) 0 0"]
    assert Shown(scene, 2).marked("current", "factors") == ["P(denied | <s> they) 0.8 0.8"]
    excerpt = lesson_scene("chain-rule")
    assert (marked(excerpt, 1, "left"), marked(excerpt, 1, "current")) == (["I"], ["want"])


@pytest.mark.parametrize(
    "lesson, changes, phrase, message",
    [
        ("denied-the", {}, "?", "Type one or more"),
        ("chain-rule", {}, "I", "two words or more"),
        ("chain-rule", {}, "I want tea", "no counts for “tea”"),
        ("chain-rule", {"smoothing": "back-off"}, "I want", "Choose add-k"),
    ],
)
def test_faults(lesson, changes, phrase, message):
    with pytest.raises(CkyError, match=message):
        lesson_scene(lesson, changes, phrase=phrase)


@tries("chain-rule")
def test_one_zero_and_two_ways_round_it():
    scene = lesson_scene("chain-rule")
    assert "the first word is given" in captions(scene)[0]
    assert "P(lunch | food) = 0 ÷ 1506 = 0" in captions(scene)[-1]
    assert scene.summary == "probability 0"
    assert lesson_scene("chain-rule", phrase=(" lunch", "")).summary == "probability 0.000617"
    assert numbers(lesson_scene("chain-rule", scene.actions[0].settings).summary)[0] > 0


@tries("denied-the")
def test_back_off_finds_the_offer():
    assert "P(offer | denied the) = 0 ÷ 4 = 0" in captions(lesson_scene("denied-the"))[4]
    assert lesson_scene("denied-the", {"n": 2}).summary != "probability 0"
    caption = captions(lesson_scene("denied-the", {"smoothing": "back-off"}))[4]
    assert f"0.9375 × {(1 - 0.75) / 5} = 0.0469, the back-off weight" in caption
