"""Every key, against counts that NLTK makes."""

import re
from collections import Counter

from pytest import approx

from tests.shown import COURSE, equations, lesson_scene, scene_of, tries
from tests.views.treebanks.random_trees import (
    WORDS,
    brackets_of,
    productions_of,
    random_tree,
    random_treebank,
    seeded,
    text_of,
)


def questions_of(scene):
    return [question for step in scene.steps for question in step.questions]


@seeded(15)
def test_estimates_are_count_over_count(rng):
    trees = random_treebank(rng, rng.randint(2, 3))
    counts = productions_of(trees)
    spelt = {f"{rule.lhs()} → {' '.join(map(str, rule.rhs()))}": rule for rule in counts}
    questions = questions_of(scene_of("estimate", {"smooth": False}, treebank=text_of(*trees)))
    rivalled = [lhs for lhs, rules in Counter(r.lhs() for r in counts).items() if rules > 1]
    assert len(questions) == len(rivalled) + (min(3, len(rivalled)) if len(trees) == 2 else 0)
    for question in questions:
        rule = spelt[re.search(r"P\((.*?)\)", question.prompt)[1]]
        total = sum(uses for other, uses in counts.items() if other.lhs() == rule.lhs())
        assert question.answer.value == approx(counts[rule] / total)
        assert all(wrong != approx(counts[rule] / total) for wrong, _ in question.answer.mistakes)


@seeded(25)
def test_verdicts_and_scores(rng):
    words = WORDS[: rng.randint(2, 6)]
    trees = [random_tree(rng, words, doubled=0.3) for _ in range(2)]
    gold, test = map(brackets_of, trees)
    scene = scene_of("parseval", gold=text_of(trees[0]), test=text_of(trees[1]))
    *verdicts, precision, recall, f1 = questions_of(scene)
    keys = []
    for k, (bracket, question) in enumerate(zip(test, verdicts, strict=True)):
        [key] = [option.text for option in question.answer.options if option.right]
        assert all(option.right != bool(option.why) for option in question.answer.options)
        assert " ".join(words[bracket[1] : bracket[2]]) in question.prompt
        assert (key == "A match") == (test[:k].count(bracket) < gold.count(bracket))
        keys.append(key)
    right = (Counter(gold) & Counter(test)).total()
    spans = (Counter(b[1:] for b in gold) & Counter(b[1:] for b in test)).total()
    assert keys.count("Right span, wrong label") == spans - right
    P, R = 100 * right / len(test), 100 * right / len(gold)
    values = [question.answer.value for question in (precision, recall, f1)]
    assert values == approx([P, R, 2 * P * R / (P + R) if right else 0])
    assert all(equation.holds for equation in equations(recall.explanation))


def test_trees_with_no_brackets_have_no_questions():
    assert questions_of(scene_of("parseval", gold="(N a)", test="(V a)")) == []


def last_scores(scene):
    return [question.answer.value for question in questions_of(scene)[-3:]]


@tries("parseval-duck")
def test_swapping_the_trees_swaps_precision_and_recall():
    inputs = COURSE["parseval-duck"].work.inputs
    swapped = lesson_scene("parseval-duck", gold=inputs["test"], test=inputs["gold"])
    assert last_scores(lesson_scene("parseval-duck")) == approx([60, 75, 200 / 3])
    assert last_scores(swapped) == approx([75, 60, 200 / 3])


@tries("practice-parseval")
def test_a_mended_label_is_one_more_match():
    mended = lesson_scene("practice-parseval", test=("ADVP", "PP"))
    assert last_scores(lesson_scene("practice-parseval"))[:2] == approx([500 / 7, 500 / 6])
    assert last_scores(mended)[:2] == approx([600 / 7, 100])


@tries("practice-estimate")
def test_a_new_tree_moves_the_estimates():
    def keys(scene):
        return {re.search(r"P\((.*?)\)", q.prompt)[1]: q.answer.value for q in questions_of(scene)}

    trees = COURSE["practice-estimate"].work.inputs["treebank"]
    more = trees + "(S (NP (PRP we)) (VP (VBD slept)))"
    before = keys(lesson_scene("practice-estimate"))
    after = keys(lesson_scene("practice-estimate", treebank=more))
    assert (before["NP → PRP"], after["NP → PRP"]) == approx((2 / 7, 3 / 8))
    assert (before["NP → DT NN"], after["NP → DT NN"]) == approx((5 / 7, 5 / 8))
