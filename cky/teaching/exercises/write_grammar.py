"""Write a grammar that accepts some sentences and rejects others."""

from collections.abc import Sequence

from cky.grammar.model import Grammar
from cky.parsers.judgements import Judgement, judge_sentences
from cky.scene.marks import Role
from cky.scene.markup import table, tint
from cky.scene.panel import Panel
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, Field, Inputs, View
from cky.support.wording import counted, quoted
from cky.teaching.exercises.sampling import random_tests
from cky.teaching.exercises.seeded import EXERCISE, LENGTH, exercise_actions, exercise_notes
from cky.teaching.exercises.writing import counterexample_panel, read_attempt
from cky.views.grammars.findings import Status
from cky.views.grammars.health import TESTS, status_icon

ATTEMPT = Field("attempt", "Your grammar", lines=9)
_NO_RULES = Grammar((), "S")
_INSTRUCTIONS = (
    "Write rules under “Your grammar”, such as S -> NP VP, that accept and reject these"
    " sentences. They are checked as you type."
)


def build(inputs: Inputs) -> Scene:
    tests = inputs.text(TESTS)
    if inputs[EXERCISE] or not judge_sentences(_NO_RULES, tests):
        tests = random_tests(inputs.grammar, inputs[EXERCISE], inputs[LENGTH])
    attempt = read_attempt(inputs, ATTEMPT)
    results = judge_sentences(attempt or _NO_RULES, tests)
    failures = [result for result in results if not result.passed]

    panels = [_tests_panel(results, attempted=attempt is not None)]
    if attempt is None:
        caption = _INSTRUCTIONS
    elif failures:
        caption = _counterexample_caption(failures, len(results))
        panels.append(counterexample_panel(attempt, _unstarred(failures[0])))
    else:
        caption = (
            f"{tint(Role.NEW, 'Solved')}: your grammar gets {len(results)} of"
            f" {counted(len(results), 'sentence')} right,"
            f" with {counted(len(attempt.rules), 'rule')}."
        )
    return Scene(
        "Write a grammar",
        panels,
        [Step(caption)],
        notes=exercise_notes(inputs),
        actions=exercise_actions(inputs),
    )


def _unstarred(result: Judgement) -> str:
    return result.sentence.removeprefix("*")


def _tests_panel(results: Sequence[Judgement], attempted: bool) -> Panel:
    rows = []
    for result in results:
        status = status_icon(Status.OK if result.passed else Status.WARNING)
        duty = "accept" if result.should_parse else "reject"
        rows.append((status if attempted else "", duty, _unstarred(result)))
    return Panel("sentences", "Your grammar should", table((), rows))


def _counterexample_caption(failures: Sequence[Judgement], test_count: int) -> str:
    failure = failures[0]
    does, should = ("rejects", "accept") if failure.should_parse else ("accepts", "reject")
    return (
        f"{tint(Role.REJECTED, 'Counterexample')}: your grammar {does}"
        f" {quoted(_unstarred(failure))}, which it should {should}."
        f" It gets {test_count - len(failures)} of {counted(test_count, 'sentence')} right."
    )


WRITE_GRAMMAR = View(
    "write-grammar",
    "Practice",
    "Write a grammar",
    "Write a grammar that accepts some sentences and rejects others. “Another one” draws new"
    " ones from the lesson's grammar.",
    build,
    (ATTEMPT, TESTS),
    (EXERCISE, LENGTH),
    reads=(GRAMMAR,),
)
