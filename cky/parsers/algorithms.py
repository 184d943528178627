"""Run any algorithm by name, and read its outcome from its steps."""

import itertools
from collections.abc import Collection, Iterable, Iterator
from enum import StrEnum
from typing import TypeVar

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.earley import earley
from cky.parsers.chart.forest import Forest
from cky.parsers.chart.left_corner import left_corner
from cky.parsers.chart.state_sets import StateSets
from cky.parsers.options import Options
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.parsers.search.bottom_up import BottomUp
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.search_outcome import BacktrackingOutcome, FrontierOutcome
from cky.parsers.search.shift_reduce import ShiftReduce
from cky.parsers.search.top_down import TopDown
from cky.parsers.tables.table import Kind
from cky.parsers.tables.table_outcome import TableOutcome
from cky.parsers.weighted.agenda import best_first
from cky.parsers.weighted.figures_of_merit import FigureOfMerit, merit_function
from cky.support.graphs import breadth_first
from cky.weights.semirings import Semiring, Value

T = TypeVar("T")


class Algorithm(StrEnum):
    CKY = "cky"
    RECURSIVE_DESCENT = "recursive-descent"
    SHIFT_REDUCE = "shift-reduce"
    TOP_DOWN = "top-down"
    BOTTOM_UP = "bottom-up"
    EARLEY = "earley"
    LEFT_CORNER = "left-corner"
    BEST_FIRST = "best-first"
    A_STAR = "a-star"
    PREDICTIVE = "predictive"
    LR = "lr"


ALGORITHMS = tuple(algorithm.value for algorithm in Algorithm)
BACKTRACKING = (Algorithm.RECURSIVE_DESCENT, Algorithm.SHIFT_REDUCE)


def run(
    algorithm: str, grammar: Grammar, sentence: Sentence, options: Options | None = None
) -> Outcome:
    check_algorithm(algorithm)
    options = options or Options()
    words = sentence.words
    match Algorithm(algorithm):
        case Algorithm.CKY:
            return CkyOutcome(grammar, sentence)
        case Algorithm.RECURSIVE_DESCENT:
            return BacktrackingOutcome(RecursiveDescent(grammar, words), sentence, options)
        case Algorithm.SHIFT_REDUCE:
            return BacktrackingOutcome(ShiftReduce(grammar, words), sentence, options)
        case Algorithm.TOP_DOWN:
            return FrontierOutcome(TopDown(grammar, words), sentence, options)
        case Algorithm.BOTTOM_UP:
            return FrontierOutcome(BottomUp(grammar, words), sentence, options)
        case Algorithm.EARLEY:
            return StateSetOutcome(Algorithm.EARLEY, grammar, sentence)
        case Algorithm.LEFT_CORNER:
            return StateSetOutcome(Algorithm.LEFT_CORNER, grammar, sentence)
        case Algorithm.BEST_FIRST:
            return AgendaOutcome(grammar, sentence, options.merit)
        case Algorithm.A_STAR:
            return AgendaOutcome(grammar, sentence, FigureOfMerit.A_STAR)
        case Algorithm.PREDICTIVE:
            return TableOutcome(Kind.LL1, grammar, sentence, options.max_steps)
        case Algorithm.LR:
            return TableOutcome(options.table, grammar, sentence, options.max_steps)


def check_algorithm(algorithm: str) -> None:
    if algorithm not in ALGORITHMS:
        raise CkyError(
            f"There is no algorithm “{algorithm}”. Choose from: {', '.join(ALGORITHMS)}."
        )


class StateSetOutcome(Outcome):
    """The outcome of Earley's parser or the left-corner parser."""

    def __init__(self, algorithm: Algorithm, grammar: Grammar, sentence: Sentence) -> None:
        super().__init__(grammar, sentence)
        parser = earley if algorithm is Algorithm.EARLEY else left_corner
        name = "Earley" if algorithm is Algorithm.EARLEY else "left-corner"
        self.chart = StateSets(grammar, sentence.words)
        self.steps = _all_steps(name, parser(self.chart), limits.STATE_STEPS)
        self.packed = self.chart.packed_forest()

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        return Forest(self.packed).ranked(self.chart.root)

    def sum(self, semiring: Semiring) -> Value | None:
        return self.packed.inside(semiring)[self.chart.root]

    def items_of_best_parse(self) -> Collection[Item]:
        """The states, constituents and words that the best parse is made of."""

        def best_parts(item: Item) -> tuple[Item, ...]:
            return self.packed.best_edge(item).parts if self.packed.graph.get(item) else ()

        return breadth_first([self.chart.root], best_parts)


class AgendaOutcome(Outcome):
    """The outcome of best-first parsing, which stops at its first parse."""

    def __init__(self, grammar: Grammar, sentence: Sentence, figure: FigureOfMerit) -> None:
        super().__init__(grammar, sentence)
        self.is_exact = figure != FigureOfMerit.PER_WORD  # is its first parse the best?
        self.chart = Chart(binarized(grammar), sentence.words, grammar.semiring)
        steps = best_first(self.chart, merit_function(figure, self.chart))
        name = "A*" if figure == FigureOfMerit.A_STAR else "best-first"
        self.steps = _all_steps(name, steps, limits.AGENDA_PARSER_STEPS)

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        return itertools.islice(Forest(self.chart).ranked(self.chart.root), 1)

    @property
    def best_value(self) -> Value | None:
        return super().best_value if self.is_exact else None


def _all_steps(name: str, steps: Iterable[T], limit: int) -> list[T]:
    """Run a chart parser to its end, or refuse it once it passes the limit."""
    taken = list(itertools.islice(steps, limit + 1))
    limits.check(len(taken), limit, f"The {name} chart", "steps", "CKY copes with more.")
    return taken
