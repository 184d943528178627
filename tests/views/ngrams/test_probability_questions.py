"""Keys are held against counts made here, or against the formula that the prompt gives."""

import math
import re
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.shown import Shown, checked_equations, equations, lesson_scene, scene_of, tries

sentences = st.lists(st.sampled_from("abc"), min_size=1, max_size=4)
texts = st.lists(sentences, min_size=1, max_size=5)


def typed(text):
    return "\n".join(map(" ".join, text))


def bigrams(words):
    return list(pairwise(["<s>", *words, "</s>"]))


def estimate(text, pair, k):
    seen = [bigram for words in text for bigram in bigrams(words)]
    total = sum(first == pair[0] for first, _ in seen) + k * (len({w for _, w in seen}) + 1)
    return (seen.count(pair) + k) / total if total else 0


def questions(scene):
    return [question for step in scene.steps for question in step.questions]


@settings(max_examples=30)
@given(texts, sentences, st.sampled_from([0, 0.5, 1]))
def test_the_keys_of_the_chain_rule_and_of_the_table(text, words, k):
    chosen = {"smoothing": "add-k", "k": k} if k else {"smoothing": "none"}
    factors = [estimate(text, pair, k) for pair in bigrams(words)]
    keys = [*factors, math.prod(factors)] if all(factors[:-1]) else factors
    asked = questions(scene_of("chain-rule", chosen, text=typed(text), phrase=" ".join(words)))
    assert [question.answer.value for question in asked] == pytest.approx(keys)
    for question in asked:
        assert question.answer.value not in [value for value, _ in question.answer.mistakes]
    for question in questions(scene_of("ngram-tables", chosen, text=typed(text))):
        word, context = re.search(r"P\((\S+) \| (\S+)\)", question.prompt).groups()
        added = 0 if "no smoothing" in question.prompt else k
        assert question.answer.value == pytest.approx(estimate(text, (context, word), added))


@settings(max_examples=30)
@given(texts, sentences, st.sampled_from(["witten-bell", "good-turing", "back-off"]))
def test_a_harder_method_can_be_worked_out_from_the_prompt_alone(text, words, method):
    scene = scene_of("chain-rule", {"smoothing": method}, text=typed(text), phrase=" ".join(words))
    for step in scene.steps[1:]:
        prompt, answer, *_ = step.questions[0]
        values = dict(zip("cN", re.findall(r"(\d+) time", prompt)))
        values |= dict(re.findall(r"(\S+) = ([\d.]+) \(", prompt))
        formula = re.search("Use (.*?)[,.] ", prompt)[1]
        filled = "".join(values.get(piece, piece) for piece in re.split("([ ()])", formula))
        [equation] = equations(f"{filled} = 1")
        assert answer.value == pytest.approx(equation.computed, rel=1e-3)


def test_the_lit_formula_is_the_one_that_the_caption_fills():
    scene = lesson_scene("restaurant")
    assert Shown(scene, "Probabilities:").marked("lit") == ["unsmoothed P = c ÷ N"]
    assert Shown(scene, "Add-one:").marked("lit") == ["P = (c + k) ÷ (N + k × V)"]


@tries("practice-ngrams")
def test_the_practice_with_and_without_smoothing():
    def keys(chosen):
        return [q.answer.value for q in questions(lesson_scene("practice-ngrams", chosen))]

    assert keys({}) == pytest.approx([3 / 5, 2 / 3, 2 / 3, 2 / 4, 2 / 15])
    assert keys({"smoothing": "add-k"})[:4] == pytest.approx([4 / 12, 3 / 10, 3 / 10, 3 / 11])


@settings(max_examples=20)
@given(texts)
def test_the_keys_of_unigram_add_one(text):
    tokens = [word for words in text for word in (*words, "</s>")]
    total = len(tokens) + len(set(tokens)) + 1
    keys = [question.answer.value for question in questions(scene_of("unigrams", text=typed(text)))]
    counts = sorted([0, *map(tokens.count, set(tokens))])
    assert sorted(keys) == pytest.approx([(count + 1) / total for count in counts])


@tries("unigram-add-one")
def test_more_text_leaves_less_for_the_unseen_word():
    scene = lesson_scene("unigram-add-one")
    assert len(checked_equations(scene)) == 7
    rows = Shown(scene).panel("words").rows
    assert rows[1] == ["the", "3", "0.3", "0.235", "2.35"]
    assert rows[-1] == ["<unk>", "0", "0", "0.0588", "0.588"]
    longer = lesson_scene("unigram-add-one", text=("ran", "ran" + "\nthe dog saw the cat" * 10))
    assert questions(longer)[-1].answer.value == pytest.approx(1 / 77)
