"""Parsing as search. A space says what the moves are; the two searches choose among them."""

import heapq
import itertools
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

from nltk import Tree

from cky.grammar.model import Grammar, Rule
from cky.weights.semirings import Value

State = Any  # top_down.Goals or bottom_up.Stack
Strategy = Literal["depth-first", "breadth-first", "best-first"]
TURNS = 3  # how often a search may go round a loop


class Move(NamedTuple):
    op: str  # E expand, M match, S shift, R reduce; B is going back
    rule: Rule | None = None
    shifts: int = 0  # words shifted on the way to a reduction


class Step(NamedTuple):
    move: Move
    state: State
    source: int | None  # the step whose state this one came from, or goes back to
    choices: Sequence[Move]  # the moves not yet tried from here
    parse: bool = False
    loop: tuple[Rule, ...] = ()


class SearchSpace:
    start: State
    cuts_loops = False  # give up only the looping branch, and not the whole search

    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        self.grammar = grammar
        self.words = tuple(words)

    def moves(self, state: State) -> Sequence[Move]:
        raise NotImplementedError

    def apply(self, state: State, move: Move) -> State:
        raise NotImplementedError

    def is_parse(self, state: State) -> bool:
        raise NotImplementedError

    def loop(self, state: State) -> tuple[Rule, ...]:
        """The rules of a loop that the search has been round TURNS times, if any."""
        raise NotImplementedError

    def trees(self, state: State) -> list[Tree | str]:
        """What has been built so far."""
        raise NotImplementedError

    def weigh(self, value: Value, rule: Rule) -> Value:
        return self.grammar.semiring.times(value, self.grammar.semiring.of(rule.weight))

    def merit(self, state: State) -> float:
        """Lower is better: by weight so far or, without weights, by the symbols left to join."""
        if self.grammar.weights == "none":
            return len(state.symbols) + len(self.words) - state.position
        return -state.value if self.grammar.weights == "probability" else state.value

    def visit(self, move: Move, state: State, source: int | None) -> Step:
        loop = self.loop(state)
        return Step(
            move, state, source, () if loop else self.moves(state), self.is_parse(state), loop
        )


def backtrack(space: SearchSpace, greedy: bool = False) -> Iterator[Step]:
    """Take the first move, and keep the others as a backtrack point. Greedy keeps none."""
    points: list[Step] = []
    step = space.visit(Move(""), space.start, None)
    for number in itertools.count():
        yield step
        here = step.source if step.move.op == "B" else number
        if step.choices:
            first, others = step.choices[0], step.choices[1:]
            if others and not greedy:
                points.append(Step(Move("B"), step.state, here, others))
            step = space.visit(first, space.apply(step.state, first), here)
        elif points and not step.loop:
            step = points.pop()
        else:
            return


def explore(space: SearchSpace, strategy: Strategy) -> Iterator[Step]:
    """Keep a frontier of untried moves. The strategy says which comes next."""
    frontier: list[tuple[float, int, int, Step]] = []
    step = space.visit(Move(""), space.start, None)
    for number in itertools.count():
        yield step
        if step.loop and not space.cuts_loops:
            return
        if step.choices:
            if strategy == "best-first":
                step = step._replace(choices=_by_merit(space, step))
            heapq.heappush(frontier, _entry(space, strategy, number, 0, step))
        if not frontier:
            return
        _, source, k, parent = heapq.heappop(frontier)
        if k + 1 < len(parent.choices):  # siblings join one by one, which keeps the frontier small
            heapq.heappush(frontier, _entry(space, strategy, source, k + 1, parent))
        move = parent.choices[k]
        step = space.visit(move, space.apply(parent.state, move), source)


def _by_merit(space: SearchSpace, step: Step) -> list[Move]:
    return sorted(step.choices, key=lambda move: space.merit(space.apply(step.state, move)))


def _entry(
    space: SearchSpace, strategy: Strategy, number: int, k: int, step: Step
) -> tuple[float, int, int, Step]:
    if strategy == "best-first":
        return space.merit(space.apply(step.state, step.choices[k])), number, k, step
    return (-number if strategy == "depth-first" else number), number, k, step


def path_to(steps: Sequence[Step], number: int | None) -> list[int]:
    """The steps that led to this one, without the detours."""
    path = []
    while number is not None:
        path.append(number)
        number = steps[number].source
    return path[::-1]
