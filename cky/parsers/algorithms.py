"""Run any algorithm by name, and read its outcome from its steps."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Any

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.earley import earley
from cky.parsers.chart.forest import Forest
from cky.parsers.chart.left_corner import left_corner
from cky.parsers.chart.state_sets import StateSets
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.parsers.search import search
from cky.parsers.search.bottom_up import BottomUp
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.shift_reduce import ShiftReduce
from cky.parsers.search.top_down import TopDown
from cky.parsers.weighted import agenda
from cky.weights.semirings import COUNT, Semiring, Value

SPACES: dict[str, Callable[[Grammar, tuple[str, ...]], search.SearchSpace]] = {
    "recursive-descent": RecursiveDescent,
    "shift-reduce": ShiftReduce,
    "top-down": TopDown,
    "bottom-up": BottomUp,
}
BACKTRACKING = ("recursive-descent", "shift-reduce")
DOTTED = {"earley": earley, "left-corner": left_corner}
ALGORITHMS = ("cky", *SPACES, *DOTTED, "best-first", "a-star")


@dataclass(frozen=True)
class Options:
    max_steps: int = limits.SEARCH_STEPS
    strategy: search.Strategy = "depth-first"
    greedy: bool = False
    first_only: bool = False
    merit: str = "raw"


def run(
    algorithm: str, grammar: Grammar, sentence: Sentence, options: Options | None = None
) -> Outcome:
    check_algorithm(algorithm)
    options = options or Options()
    if algorithm == "cky":
        return CkyOutcome(grammar, sentence)
    if algorithm in SPACES:
        return SearchOutcome(algorithm, grammar, sentence, options)
    if algorithm in DOTTED:
        return DottedOutcome(algorithm, grammar, sentence)
    return AgendaOutcome(grammar, sentence, "a-star" if algorithm == "a-star" else options.merit)


def check_algorithm(algorithm: str) -> None:
    if algorithm not in ALGORITHMS:
        raise CkyError(
            f"There is no algorithm “{algorithm}”. Choose from: {', '.join(ALGORITHMS)}."
        )


class SearchOutcome(Outcome):
    def __init__(
        self, algorithm: str, grammar: Grammar, sentence: Sentence, options: Options
    ) -> None:
        super().__init__(grammar, sentence)
        limits.check(options.max_steps, limits.MOST_SEARCH_STEPS, "The search asked for", "steps")
        limits.allow_deep_trees()
        self.algorithm = algorithm
        self.space = SPACES[algorithm](grammar, sentence.words)
        if algorithm in BACKTRACKING:
            steps = search.backtrack(self.space, options.greedy)
        else:
            steps = search.explore(self.space, options.strategy)
        self.steps: list[search.Step] = []
        for step in itertools.islice(steps, options.max_steps):
            self.steps.append(step)
            if step.parse and options.first_only:
                self.stopped = "first"
                return
        self.stopped = self._why_incomplete(next(steps, None) is not None, options.greedy)

    def _why_incomplete(self, more: bool, greedy: bool) -> str:
        if more:
            return "limit"
        if self.loop:
            return "loop"
        return "greedy" if greedy and any(len(step.choices) > 1 for step in self.steps) else ""

    @property
    def loop(self) -> tuple:
        return next((step.loop for step in self.steps if step.loop), ())

    def _parses(self) -> list[search.State]:
        rank = self.grammar.semiring.rank
        assert rank
        return sorted((s.state for s in self.steps if s.parse), key=lambda state: rank(state.value))

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        return ((_without_blanks(self.space.trees(s)[0]), s.value) for s in self._parses())

    def sum(self, semiring: Semiring) -> Value | None:
        values = [state.value for state in self._parses()]
        return len(values) if semiring is COUNT else reduce(semiring.plus, values)


def _without_blanks(tree: Tree | str) -> Tree | str:
    if isinstance(tree, str):
        return tree
    return Tree(tree.label(), [_without_blanks(child) for child in tree if child != ""])


def _bounded(steps: Iterable[Any], parser: str, most: int) -> list[Any]:
    taken = list(itertools.islice(steps, most + 1))
    limits.check(len(taken), most, f"The {parser} chart", "steps", "CKY copes with more.")
    return taken


class DottedOutcome(Outcome):
    def __init__(self, algorithm: str, grammar: Grammar, sentence: Sentence) -> None:
        super().__init__(grammar, sentence)
        self.chart = StateSets(grammar, sentence.words)
        self.steps = _bounded(DOTTED[algorithm](self.chart), algorithm, limits.STATE_STEPS)
        self.packed = self.chart.packed()

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        return Forest(self.packed).ranked(self.chart.root)

    def sum(self, semiring: Semiring) -> Value | None:
        return self.packed.inside(semiring)[self.chart.root]


class AgendaOutcome(Outcome):
    def __init__(self, grammar: Grammar, sentence: Sentence, merit: str) -> None:
        super().__init__(grammar, sentence)
        self.exact = merit != "per-word"
        self.chart = Chart(binarized(grammar), sentence.words, grammar.semiring)
        steps = agenda.best_first(self.chart, agenda.MERITS[merit](self.chart))
        self.steps: list[agenda.Step] = _bounded(steps, "best-first", limits.MOST_SEARCH_STEPS * 2)

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        return itertools.islice(Forest(self.chart).ranked(self.chart.root), 1)

    @property
    def best_value(self) -> Value | None:
        return super().best_value if self.exact else None
