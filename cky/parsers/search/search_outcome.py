"""What a search found, read from its steps."""

import itertools
from collections.abc import Iterator
from functools import reduce
from typing import Generic

from nltk import Tree

from cky import limits
from cky.grammar.model import Rule
from cky.grammar.sentence import Sentence
from cky.parsers.options import Options
from cky.parsers.outcome import Outcome
from cky.parsers.search.search import SearchStep, backtrack, explore, path_to
from cky.parsers.search.space import S, SearchSpace
from cky.parsers.stopping import StopReason
from cky.support.trees import children_of, fold
from cky.weights.semirings import COUNT, Semiring, Value


class SearchOutcome(Outcome, Generic[S]):
    """A search, run until it ends or is stopped. A subclass says which search."""

    def __init__(self, space: SearchSpace[S], sentence: Sentence, options: Options) -> None:
        super().__init__(space.grammar, sentence)
        limits.check(options.max_steps, limits.MOST_SEARCH_STEPS, "The search asked for", "steps")
        self.space = space
        space.tokens = sentence.tokens
        self.options = options
        self.steps: list[SearchStep[S]] = []
        search = self._search()
        for step in itertools.islice(search, options.max_steps):
            self.steps.append(step)
            if step.is_parse and options.first_only:
                self.stopped = StopReason.FIRST
                return
        if next(search, None) is not None:
            self.stopped = StopReason.LIMIT
        elif self.loop:
            self.stopped = StopReason.LOOP
        elif options.greedy and any(len(step.untried) > 1 for step in self.steps):
            self.stopped = StopReason.GREEDY

    def _search(self) -> Iterator[SearchStep[S]]:
        raise NotImplementedError

    @property
    def loop(self) -> tuple[Rule, ...]:
        """The rules of the first loop that the search met."""
        return next((step.loop for step in self.steps if step.loop), ())

    @property
    def parses_found(self) -> int:
        return sum(step.is_parse for step in self.steps)

    def steps_to_parses(self) -> set[int]:
        """The numbers of the steps that are on the way to some parse."""
        numbers: set[int] = set()
        for number, step in enumerate(self.steps):
            if step.is_parse:
                numbers.update(path_to(self.steps, number))
        return numbers

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        for state in self._parses_best_first():
            yield self.tree_of(state), state.value

    def tree_of(self, parse: S) -> Tree:
        [tree] = self.space.trees(parse)
        return _without_empty_leaves(tree)

    def sum(self, semiring: Semiring) -> Value | None:
        if semiring is COUNT:
            return self.parses_found
        return reduce(semiring.plus, [state.value for state in self._parses_best_first()])

    def _parses_best_first(self) -> list[S]:
        rank = self.grammar.semiring.rank
        assert rank
        parses = [step.state for step in self.steps if step.is_parse]
        return sorted(parses, key=lambda state: rank(state.value))


class BacktrackingOutcome(SearchOutcome[S]):
    """The outcome of recursive descent or shift-reduce."""

    def _search(self) -> Iterator[SearchStep[S]]:
        return backtrack(self.space, self.options.greedy)

    def backtrack_points(self, most: int) -> Iterator[list[int]]:
        """For each step, the latest few backtrack points that are open after it, by step number."""
        points: list[int] = []
        had_choice = False
        for step in self.steps:
            if step.is_backtrack:
                points.pop()
            elif had_choice and not self.options.greedy:
                assert step.source is not None
                points.append(step.source)
            had_choice = len(step.untried) > 1
            yield points[-most:]


class FrontierOutcome(SearchOutcome[S]):
    """The outcome of top-down or bottom-up search."""

    def _search(self) -> Iterator[SearchStep[S]]:
        return explore(self.space, self.options.strategy)


def _without_empty_leaves(tree: Tree) -> Tree:
    def rebuild(node: Tree | str, children: list[Tree | str]) -> Tree | str:
        if isinstance(node, str):
            return node
        return Tree(node.label(), [child for child in children if child != ""])

    return fold(tree, children_of, rebuild)
