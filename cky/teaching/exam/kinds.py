"""The kinds of problem in an exam, in the order of the course."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from cky.scene.question import GiveNumber
from cky.teaching.exam.exhibits import Listing
from cky.teaching.exam.inputs import attachment
from cky.teaching.exam.items import Problem, asked_in
from cky.teaching.workspace import Workspace


class Kind(NamedTuple):
    unit: str
    name: str  # it is part of the seed, so a new name gives new problems
    pose: Callable[[Random], Problem]


def tree_probability(rng: Random) -> Problem:
    inputs = attachment(rng)
    exhibits = [Listing(name.title(), text.splitlines()) for name, text in inputs.items()]
    return Problem(exhibits, asked_in(Workspace("parses", inputs), GiveNumber)[:1])


KINDS = (Kind("2 Probabilities", "The probability of a tree", tree_probability),)
