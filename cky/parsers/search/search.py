"""The two searches, which choose among the moves of a space.

Steps are numbered from 0 in the order in which they are made.
"""

import heapq
import itertools
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import Generic, NamedTuple

from cky.grammar.model import Rule
from cky.parsers.search.space import BACKTRACK, START, Move, S, SearchSpace


class Strategy(StrEnum):
    DEPTH_FIRST = "depth-first"
    BREADTH_FIRST = "breadth-first"
    BEST_FIRST = "best-first"


class SearchStep(NamedTuple, Generic[S]):
    move: Move
    state: S  # the state after the move
    source: int | None  # the step whose state this one came from, or goes back to
    untried: Sequence[Move]  # the moves not yet tried from this state
    is_parse: bool = False
    loop: tuple[Rule, ...] = ()  # the rules of the loop that the search is caught in

    @property
    def is_backtrack(self) -> bool:
        return self.move == BACKTRACK


def backtrack(space: SearchSpace[S], greedy: bool = False) -> Iterator[SearchStep[S]]:
    """Take the first move, and keep the others as a backtrack point. Greedy keeps none."""
    backtrack_points: list[SearchStep[S]] = []
    step = _step_to(space, space.start, START, None)
    for number in itertools.count():
        yield step
        if step.untried:
            source = step.source if step.is_backtrack else number
            move = step.untried[0]
            other_moves = step.untried[1:]
            if other_moves and not greedy:
                backtrack_points.append(SearchStep(BACKTRACK, step.state, source, other_moves))
            step = _step_to(space, space.apply(step.state, move), move, source)
        elif backtrack_points and not step.loop:
            step = backtrack_points.pop()
        else:
            return


def explore(space: SearchSpace[S], strategy: Strategy) -> Iterator[SearchStep[S]]:
    """Keep a frontier of untried moves. The strategy says which comes next."""
    frontier = Frontier(space, strategy)
    step = _step_to(space, space.start, START, None)
    for number in itertools.count():
        yield step
        if step.loop and not space.prunes_loops:
            return
        if step.untried:
            frontier.add(number, step.state, step.untried)
        if frontier.is_empty():
            return
        source, state, move = frontier.pop()
        step = _step_to(space, space.apply(state, move), move, source)


def _step_to(space: SearchSpace[S], state: S, move: Move, source: int | None) -> SearchStep[S]:
    loop = space.loop(state)
    untried = () if loop else space.moves(state)
    return SearchStep(move, state, source, untried, space.is_parse(state), loop)


class Frontier(Generic[S]):
    """A priority queue of untried moves.

    It holds one move of each step at a time, the k-th, which keeps it small.
    """

    def __init__(self, space: SearchSpace[S], strategy: Strategy) -> None:
        self._space = space
        self._best_first = strategy == Strategy.BEST_FIRST
        self._depth_first = strategy == Strategy.DEPTH_FIRST
        # No two entries have the same step number, so states are never compared.
        self._heap: list[tuple[float, int, int, S, Sequence[Move]]] = []

    def is_empty(self) -> bool:
        return not self._heap

    def add(self, number: int, state: S, moves: Sequence[Move]) -> None:
        """Add the moves from the state of this step."""
        if self._best_first:
            moves = sorted(moves, key=lambda move: self._merit(state, move))
        self._push(number, 0, state, moves)

    def pop(self) -> tuple[int, S, Move]:
        """The next move, with the number of the step and the state that it is made from."""
        _, number, k, state, moves = heapq.heappop(self._heap)
        if k + 1 < len(moves):
            self._push(number, k + 1, state, moves)
        return number, state, moves[k]

    def _push(self, number: int, k: int, state: S, moves: Sequence[Move]) -> None:
        if self._best_first:
            priority = self._merit(state, moves[k])
        elif self._depth_first:
            priority = -number  # the newest step first
        else:
            priority = number  # the oldest step first
        heapq.heappush(self._heap, (priority, number, k, state, moves))

    def _merit(self, state: S, move: Move) -> float:
        return self._space.merit(self._space.apply(state, move))


def path_to(steps: Sequence[SearchStep[S]], number: int | None) -> list[int]:
    """The steps that led to this one, without the detours."""
    path = []
    while number is not None:
        path.append(number)
        number = steps[number].source
    return path[::-1]
