"""Each key is worked out again from the question's own words."""

import itertools
import re

import pytest
from hypothesis import given, reject, settings

from cky.errors import CkyError
from tests.helpers import grammars
from tests.shown import lesson_scene, numbers, scene_of, tries


def rules(text):
    pairs = [rule.split(" → ") for rule in re.split(", | and ", text)]
    return {(lhs, tuple(rhs.split())) for lhs, rhs in pairs}


def check_rules(prompt, key):
    if unary := re.search(r"with (.*) as all .* unary rule (\S+) →", prompt):
        assert key == {(unary[2], rhs) for _, rhs in rules(unary[1])}
    elif empty := re.search(r"go\. (.*) can be empty, and the rule (.*) is rewritten", prompt):
        [(lhs, rhs)] = rules(empty[2])
        nullable = re.split(", | and ", empty[1])
        choices = [[(s,), ()] if s in nullable else [(s,)] for s in rhs]
        assert key == {(lhs, sum(row, ())) for row in itertools.product(*choices) if any(row)}
    else:
        [(lhs, rhs)] = rules(
            re.search(r"(?:out of|long rule) (.*?)(?: is cut|\. Which)", prompt)[1]
        )
        helpers = dict(key)
        row = helpers.pop(lhs)
        while helpers.keys() & set(row):
            row = sum((helpers.get(symbol, (symbol,)) for symbol in row), ())
        is_shared = set(row) - set(rhs)  # a helper that an earlier change made
        assert row == rhs or is_shared


def check_weight(prompt, value):
    first, *others = numbers(prompt)
    if not others:
        expected = first
    elif "cost" in prompt:
        expected = min([first + others[0], *others[1:]])
    else:
        expected = first * others[0] + sum(others[1:])
    assert value == pytest.approx(expected, rel=0.02)


def check(scene):
    questions = [question for step in scene.steps for question in step.questions]
    for question in questions:
        if "replace" not in question.prompt:
            check_weight(question.prompt, question.answer.value)
            continue
        [key] = [option.text for option in question.answer.options if option.right]
        assert len(question.answer.options) > 1
        if "more" not in key + question.prompt:
            check_rules(question.prompt, rules(key))
    return len(questions)


@settings(max_examples=40)
@given(grammars())
def test_the_keys_follow_from_the_prompts(grammar):
    try:
        scene = scene_of("cnf", grammar=str(grammar), sentence="a")
    except CkyError:
        reject()
    check(scene)


@pytest.mark.parametrize("name", ["fish-empty", "lifting-words", "houston-cnf"])
def test_the_lessons_ask_questions(name):
    assert check(lesson_scene(name)) >= 3


@tries("practice-cnf-steps")
def test_a_likelier_unary_rule_hands_on_more():
    scene = lesson_scene("practice-cnf-steps", grammar=("[0.2] | V NP [0.5]", "[0.5] | V NP [0.2]"))
    _, weight = scene.steps[1].questions
    assert "VP → hunt" in weight.prompt and weight.answer.value == pytest.approx(0.5 * 0.6)
