"""Write a grammar for a language. It is compared with the target's, up to a length."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from cky.grammar.equivalence import compare_languages
from cky.grammar.model import Grammar, spell
from cky.parsers.judgements import Judgement, judge_sentences
from cky.scene.marks import Role
from cky.scene.markup import paragraphs, table, tint
from cky.scene.panel import Panel, Place
from cky.scene.scene import Action, Note, Scene
from cky.scene.setting import Setting, SettingValue
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, Field, Inputs, View
from cky.support.wording import counted, quoted
from cky.teaching.exercises.sampling import random_tests
from cky.teaching.exercises.seeded import ANOTHER, BACK, EXERCISE, LENGTH, exercise_notes
from cky.teaching.exercises.targets import TARGETS, target_after, target_with
from cky.teaching.exercises.writing import UP_TO, counterexample_panel, read_attempt
from cky.views.grammars.findings import Status
from cky.views.grammars.health import TESTS, status_icon

TYPED = "typed"
ATTEMPT = Field("attempt", "Your grammar", lines=9)
TARGET = Setting(
    "target",
    "Language",
    TYPED,
    {TYPED: "The lesson's own", **{name: target.title for name, target in TARGETS.items()}},
)
CHECKED_WORDS = replace(UP_TO, default=10)

_EXAMPLE_WORDS = 8  # the most words in an example of a target
_NO_RULES = Grammar((), "S")
_INSTRUCTIONS = (
    "Write rules under “Your grammar”, such as S -> NP VP. They are checked as you type."
)


class Task(NamedTuple):
    tests: str
    grammar: Grammar | None  # None if there is only the list of sentences to go by
    target: str | None  # its name, if it is one of `TARGETS`


class Counterexample(NamedTuple):
    sentence: str
    should_parse: bool


def build(inputs: Inputs) -> Scene:
    task = _task(inputs)
    attempt = read_attempt(inputs, ATTEMPT)
    results = judge_sentences(attempt or _NO_RULES, task.tests)
    panels = [
        Panel("task", "The language", paragraphs([_description(task)]), Place.TOP, fit=False),
        _tests_panel(results, attempted=attempt is not None),
    ]
    caption = _INSTRUCTIONS
    if attempt is not None:
        fault, checked = _check(task, attempt, results, inputs[CHECKED_WORDS])
        if fault:
            caption = _counterexample_caption(fault, results)
            panels.append(counterexample_panel(attempt, fault.sentence))
        else:
            rules = counted(len(attempt.rules), "rule")
            caption = (
                f"{tint(Role.NEW, 'Solved')}: with {rules}, your grammar gets {checked} right."
            )
    actions = _actions(inputs, task)
    return Scene("Write a grammar", panels, [Step(caption)], notes=_notes(inputs), actions=actions)


def _task(inputs: Inputs) -> Task:
    if inputs[TARGET] != TYPED:
        return _target_task(inputs[TARGET])
    grammar = inputs.grammar
    tests = inputs.text(TESTS)
    typed_results = judge_sentences(grammar, tests)
    if inputs[EXERCISE] or not typed_results:
        tests = random_tests(grammar, inputs[EXERCISE], inputs[LENGTH])
    elif not all(result.passed for result in typed_results):  # they are of another language
        return Task(tests, None, None)
    return Task(tests, grammar, target_with(grammar))


@cache
def _target_task(name: str) -> Task:
    grammar = TARGETS[name].grammar
    return Task(random_tests(grammar, 0, _EXAMPLE_WORDS), grammar, name)


def _description(task: Task) -> str:
    if task.target:
        return TARGETS[task.target].task
    if task.grammar:
        return "That of the loaded grammar. Each counterexample tells you more about it."
    return "Only these sentences are checked, as the loaded grammar disagrees with them."


def _check(
    task: Task, attempt: Grammar, results: Sequence[Judgement], length: int
) -> tuple[Counterexample | None, str]:
    """The shortest sentence that the attempt gets wrong, if any; and what was checked."""
    faults = [
        Counterexample(_unstarred(result), result.should_parse)
        for result in results
        if not result.passed
    ]
    checked = f"the {counted(len(results), 'listed sentence')}"
    if task.grammar:
        comparison = compare_languages(task.grammar, attempt, length)
        checked = f"every row of up to {counted(comparison.checked_length, 'word')}"
        if comparison.counterexample is not None:
            faults.append(Counterexample(" ".join(comparison.counterexample), comparison.in_first))
    return min(faults, key=lambda fault: len(fault.sentence.split()), default=None), checked


def _actions(inputs: Inputs, task: Task) -> list[Action]:
    actions = [_fresh_start(ANOTHER, target_after(task.target))]
    if inputs[TARGET] != TYPED or inputs[EXERCISE]:
        actions.append(_fresh_start(BACK, TYPED))
    return actions


def _fresh_start(label: str, target: str) -> Action:
    settings: dict[str, SettingValue] = {TARGET.name: target, EXERCISE.name: 0}
    return Action(label, inputs={ATTEMPT.name: ""}, settings=settings)


def _notes(inputs: Inputs) -> list[Note]:
    if inputs[TARGET] == TYPED:
        return exercise_notes(inputs)
    return [Note("This language has examples of its own, in place of the typed test sentences.")]


def _unstarred(result: Judgement) -> str:
    return result.sentence.removeprefix("*")


def _tests_panel(results: Sequence[Judgement], attempted: bool) -> Panel:
    rows = []
    for result in results:
        status = status_icon(Status.OK if result.passed else Status.WARNING)
        duty = "accept" if result.should_parse else "reject"
        rows.append((status if attempted else "", duty, _unstarred(result)))
    return Panel("sentences", "Your grammar should", table((), rows))


def _counterexample_caption(fault: Counterexample, results: Sequence[Judgement]) -> str:
    does, should = ("rejects", "accept") if fault.should_parse else ("accepts", "reject")
    right = sum(result.passed for result in results)
    return (
        f"{tint(Role.REJECTED, 'Counterexample')}: your grammar {does}"
        f" {quoted(spell(fault.sentence.split()))}, which it should {should}."
        f" It gets {right} of {counted(len(results), 'listed sentence')} right."
    )


WRITE_GRAMMAR = View(
    "write-grammar",
    "Practice",
    "Write a grammar",
    "Write a grammar for a language. It is checked on every row of words up to a length."
    " “Another one” gives a new language.",
    build,
    (ATTEMPT, TESTS),
    (TARGET, CHECKED_WORDS, EXERCISE, LENGTH),
    reads=(GRAMMAR,),
)
