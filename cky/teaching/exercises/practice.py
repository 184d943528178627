"""An exercise that is played move by move. All that is kept of it is the list of moves."""

from dataclasses import replace
from typing import Any, NamedTuple

from cky import limits
from cky.scene.scene import Scene
from cky.scene.view import Inputs, View
from cky.teaching.exercises import INTERACTIVE_VIEWS
from cky.teaching.exercises.drive_parser import driver_for, moves_scene
from cky.teaching.exercises.manual_parsing import Driver
from cky.teaching.exercises.seeded import with_exercise_controls


class Progress(NamedTuple):
    moves: tuple[str, ...] = ()  # a parser's moves by name, or the player's record of "Quiz me"
    wants_help: bool = False  # has the student just asked whether the goal is still in reach?


def is_interactive(view: View) -> bool:
    return view in INTERACTIVE_VIEWS


def after_move(inputs: Inputs, progress: Progress, move: str) -> Progress:
    """A move that is not legal changes nothing."""
    if move in legal_moves(inputs, progress) and len(progress.moves) < limits.PRACTICE_MOVES:
        return Progress((*progress.moves, move))
    return progress


def is_solved(inputs: Inputs, progress: Progress) -> bool:
    driver, history = _replay(inputs, progress)
    return driver.solved(history[-1][1])


def legal_moves(inputs: Inputs, progress: Progress) -> list[str]:
    driver, history = _replay(inputs, progress)
    _, state = history[-1]
    return [] if driver.solved(state) else list(driver.moves(state))


def practice_scene(inputs: Inputs, progress: Progress) -> Scene:
    """The exercise as it stands. The player stays at its last step."""
    driver, history = _replay(inputs, progress)
    scene = moves_scene(driver, history, progress.wants_help)
    return with_exercise_controls(replace(scene, levels=()), inputs)


def _replay(inputs: Inputs, progress: Progress) -> tuple[Driver[Any, Any], list[tuple[Any, Any]]]:
    """Each move with the state that it led to, up to any that is no longer legal."""
    driver: Driver[Any, Any] = driver_for(inputs)
    history = [(None, driver.start)]
    for name in progress.moves:
        _, state = history[-1]
        moves = driver.moves(state)
        if name not in moves:
            break
        history.append((moves[name], driver.apply(state, moves[name])))
    return driver, history
