"""Each key is worked out again from the question's own words and the grammar."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from cky import limits
from tests.helpers import grammars
from tests.shown import COURSE, lesson_scene, scene_of, tries

SENTENCES = st.lists(st.sampled_from("ab"), min_size=1, max_size=3).map(" ".join)
STATE = r"(\S+) → ([^\[]*) \[(\d+),(\d+)\]"


def questions(scene):
    return [question for step in scene.steps for question in step.questions]


def key(question):
    options = question.answer.options
    assert len({option.text for option in options}) == len(options) > 1
    assert all(option.right or option.why for option in options)
    [right] = [option.text for option in options if option.right]
    return right


def earley_key(prompt, grammar):
    states = [(A, rhs.split(), int(i), int(j)) for A, rhs, i, j in re.findall(STATE, prompt)]
    if rule := re.search(r"the rule (\S+) → (.*)\. Which", prompt):
        j = states[0][3] if states else 0
        return f"{rule[1]} → • {rule[2]}".removesuffix(" ε") + f" [{j},{j}]"
    A, rhs, i, j = states[0]
    dot = rhs.index("•")
    if "operation" in prompt:
        if rhs[-1] == "•":
            return "Complete"
        return "Predict" if rhs[dot + 1] in grammar.categories else "Scan"
    rhs[dot : dot + 2] = rhs[dot + 1], "•"
    return f"{A} → {' '.join(rhs)} [{i},{states[1][3] if states[1:] else j + 1}]"


@settings(max_examples=25)
@given(grammars(), SENTENCES)
def test_earleys_keys_follow_from_the_prompts(grammar, sentence):
    for question in questions(scene_of("earley", grammar=str(grammar), sentence=sentence)):
        assert key(question) == earley_key(question.prompt, grammar)


def moves_from(record, grammar, view):
    stack, words = record["stack"], record["input"]
    if view == "recursive-descent":
        expansions = [f"expand {rule}" for rule in grammar.rules if rule.lhs == stack[0]]
        return expansions or [f"match “{words[0]}”"]
    tops = [stack[k:] for k in range(len(stack) + 1)]
    fitting = [rule for rule in grammar.rules if list(map(str, rule.rhs)) in tops]
    return [f"reduce {rule}" for rule in fitting] + [f"shift “{word}”" for word in words[:1]]


@settings(max_examples=30)
@given(grammars(), SENTENCES, st.sampled_from(["recursive-descent", "shift-reduce"]))
def test_the_next_move_is_the_first_that_the_prompt_does_not_call_tried(grammar, sentence, view):
    scene = scene_of(view, {"max_steps": 60}, grammar=str(grammar), sentence=sentence)
    for before, step in zip(scene.steps, scene.steps[1:]):
        assert len(step.questions) == (not step.record["op"].startswith("B"))
        for question in step.questions:
            tried = re.findall("expand|reduce ", question.prompt.partition("Tried")[2])
            assert key(question) == moves_from(before.record, grammar, view)[len(tried)]


def test_earley_asks_for_each_operation():
    keys = set(map(key, questions(lesson_scene("earley"))))
    assert {"Predict", "Scan", "Complete", "S → NP VP • [0,5]"} <= keys


def test_a_long_scene_has_no_questions(monkeypatch):
    monkeypatch.setattr(limits, "QUIZZED_STEPS", 3)
    for name in ("earley", "dog-bit", "dog-bit-shift-reduce", "fish-empty"):
        assert questions(lesson_scene(name)) == []


@tries("practice-earley")
def test_the_searches_ask_their_moves_for_the_same_sentence():
    texts = COURSE["practice-earley"].work.inputs
    descent = scene_of("recursive-descent", **texts)
    shift_reduce = scene_of("shift-reduce", **texts)
    assert key(questions(descent)[0]) == "expand S → NP VP"
    assert key(questions(shift_reduce)[0]) == "shift “owls”"
    assert descent.trees == shift_reduce.trees != {}
