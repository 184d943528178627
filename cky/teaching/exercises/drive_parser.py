"""Make a parser's moves yourself: recursive descent, shift-reduce or arc-standard."""

from collections.abc import Sequence
from functools import partial
from typing import TypeVar

from cky.dependency.conll import write_conllu
from cky.parsers.algorithms import Algorithm
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.shift_reduce import ShiftReduce
from cky.scene.arc_drawing import draw_arcs
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Scene
from cky.scene.step import Step, row_part
from cky.scene.view import PARSING, Inputs, View
from cky.support.wording import counted
from cky.teaching.exercises.manual_parsing import ArcDriver, Driver, SearchDriver
from cky.teaching.exercises.seeded import (
    EXERCISE,
    LENGTH,
    SENTENCE_SETTINGS,
    exercise_sentence,
    exercise_tree,
    worked_solution,
)
from cky.views.dependencies.fields import DEPENDENCIES, NUMBER
from cky.views.registry import VIEWS

State = TypeVar("State")
Move = TypeVar("Move")


def driver_for(inputs: Inputs) -> SearchDriver | ArcDriver:
    if inputs.view.name == DRIVE_ARCS.name:
        return ArcDriver(exercise_tree(inputs))
    words = exercise_sentence(inputs).words
    if inputs.view.name == DRIVE_DESCENT.name:
        return SearchDriver(RecursiveDescent(inputs.grammar, words))
    return SearchDriver(ShiftReduce(inputs.grammar, words))


def moves_scene(
    driver: Driver[State, Move], history: Sequence[tuple[Move | None, State]], asked: bool
) -> Scene:
    """The moves so far, each with the state that it led to. The first move is None.

    `asked` says whether the student has just asked if the goal is still in reach.
    """
    captions = [f"Step {number}." for number in range(len(history) - 1)]
    captions.append(_status(driver, [state for _, state in history], asked))
    drawings = Drawings()
    steps = [
        Step(
            captions[number],
            Marks(current=[row_part(number)]),
            draw={"built": drawings.add(partial(driver.picture, state))},
            row=(number, *driver.row(state, move)),
        )
        for number, (move, state) in enumerate(history)
    ]
    panels = [
        Panel("built", "So far", share=1.6),
        Panel.log("Your moves", driver.columns),
        _reference_panel(driver),
    ]
    return Scene("Your moves", panels, steps, drawings, stacked=True)


def _reference_panel(driver: Driver[State, Move]) -> Panel:
    if isinstance(driver, ArcDriver):
        gold = draw_arcs(driver.gold.words, driver.gold.arcs)
        return Panel("gold", "The gold tree", gold, Place.SIDE)
    assert isinstance(driver, SearchDriver)
    return GrammarPanel(driver.space.grammar).panel()


def _status(driver: Driver[State, Move], states: Sequence[State], asked: bool) -> str:
    current = states[-1]
    if driver.solved(current):
        return f"{tint(Role.NEW, 'Solved')} in {counted(len(states) - 1, 'move')}."
    if not driver.moves(current):
        advice = "Undo a move." if len(states) > 1 else "No move can be made."
        return f"{tint(Role.REJECTED, 'Dead end')}: {driver.stuck(current)}. {advice}"
    if not asked:
        return driver.task
    if driver.can_finish(current):
        return f"{tint(Role.NEW, 'Yes')}: {driver.goal} can still be reached from here."
    answer = f"{tint(Role.REJECTED, 'No')}: {driver.goal} cannot be reached from here."
    for number in reversed(range(len(states) - 1)):
        if driver.can_finish(states[number]):
            return f"{answer} It could at step {number}, so undo to there."
    return f"{answer} It was out of reach from the start."


def _oracle_solution(inputs: Inputs) -> Scene:
    view = VIEWS["transitions"]
    return view.build(Inputs(view, {DEPENDENCIES.name: write_conllu(exercise_tree(inputs))}, {}))


DRIVE_DESCENT = View(
    "drive-descent",
    "Practice",
    "Drive recursive descent",
    "You choose each expansion. A good choice needs no backtracking.",
    partial(worked_solution, Algorithm.RECURSIVE_DESCENT),
    PARSING,
    SENTENCE_SETTINGS,
)
DRIVE_SHIFT_REDUCE = View(
    "drive-shift-reduce",
    "Practice",
    "Drive shift-reduce",
    "You choose when to shift and what to reduce.",
    partial(worked_solution, Algorithm.SHIFT_REDUCE),
    PARSING,
    SENTENCE_SETTINGS,
)
DRIVE_ARCS = View(
    "drive-arcs",
    "Practice",
    "Drive arc-standard",
    "You are the oracle: choose the transitions that build the gold tree.",
    _oracle_solution,
    (DEPENDENCIES,),
    (NUMBER, EXERCISE, LENGTH),
)
