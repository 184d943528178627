"""The fewest words that can stand round a category, wherever a table's parser may look for one.

expectation  a category, with the LR state in which its phrase begins; for LL(1) that is always 0
context      the words before the phrase, and those after it

Contexts are found by Dijkstra's algorithm, from the start symbol down through the rules. Each
symbol beside the path gets its shortest phrase.
"""

import heapq
import itertools
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from cky import limits
from cky.grammar.model import RightSide, Rule
from cky.parsers.tables.first_follow import END, Lookahead
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.phrases import Phrase, ShortestPhrases
from cky.parsers.tables.table import ParseTable


class Context(NamedTuple):
    before: Phrase
    after: Phrase

    @property
    def words(self) -> Phrase:
        return self.before + self.after


class Expectation(NamedTuple):
    state: int
    category: str


class Dot(NamedTuple):
    """A place in one of the rules of an expected category."""

    parent: Expectation
    rule: Rule
    passed: Phrase  # the shortest phrase of the symbols before the dot
    rest: RightSide  # the symbols after it
    state: int  # that the passed symbols lead to


class Contexts:
    def __init__(self, table: ParseTable) -> None:
        self.table = table
        self.phrases = ShortestPhrases(table.grammar)
        self.top = Expectation(0, table.grammar.start)
        self.dots = [dot for parent in self._expectations() for dot in self._dots_of(parent)]
        self._before_category: dict[Expectation, list[Dot]] = defaultdict(list)  # by parent
        self._by_ending: dict[RightSide, list[Dot]] = defaultdict(list)
        for dot in self.dots:
            if dot.rest and isinstance(dot.rest[0], str):
                self._before_category[dot.parent].append(dot)
                self._by_ending[dot.rest[1:]].append(dot)
        self.shortest = self._spread([(self.top, Context((), ()))], self.phrases.shortest)
        self._followed: dict[frozenset[Lookahead], dict[Expectation, Context]] = {}

    def followed_by(self, lookaheads: frozenset[Lookahead]) -> dict[Expectation, Context]:
        """The shortest contexts in which one of the lookaheads comes straight after the phrase."""
        if lookaheads not in self._followed:
            seeds = [(self.top, Context((), ()))] if END in lookaheads else []
            for ending, dots in self._by_ending.items():
                if words := self.phrases.beginning_with(lookaheads, ending):
                    reached = [dot for dot in dots if dot.parent in self.shortest]
                    seeds += [_below(dot, self.shortest[dot.parent], words) for dot in reached]
            self._followed[lookaheads] = self._spread(seeds, self._nothing)
        return self._followed[lookaheads]

    def _nothing(self, symbols: RightSide) -> Phrase | None:
        """What follows a rule also follows its last category, if the rest can be empty."""
        return () if self.table.sets.is_nullable(symbols) else None

    def _spread(
        self,
        seeds: Iterable[tuple[Expectation, Context]],
        phrase_of: Callable[[RightSide], Phrase | None],
    ) -> dict[Expectation, Context]:
        """Pass contexts down. `phrase_of` gives the words for the symbols after a category."""
        order = itertools.count()
        agenda = [(len(context.words), next(order), below, context) for below, context in seeds]
        heapq.heapify(agenda)
        found: dict[Expectation, Context] = {}
        while agenda:
            length, _, parent, context = heapq.heappop(agenda)
            if parent in found or length > limits.PARSED_WORDS:
                continue
            found[parent] = context
            for dot in self._before_category[parent]:
                if (dot.state, dot.rest[0]) in found:
                    continue
                if (ending := phrase_of(dot.rest[1:])) is not None:
                    below, inner = _below(dot, context, ending)
                    heapq.heappush(agenda, (len(inner.words), next(order), below, inner))
        return found

    def _expectations(self) -> list[Expectation]:
        if not isinstance(self.table, LrTable):
            return [Expectation(0, category) for category in self.table.grammar.by_lhs]
        states = enumerate(self.table.automaton.states)
        return [Expectation(k, A) for k, state in states for A in state.goto if isinstance(A, str)]

    def _dots_of(self, parent: Expectation) -> Iterator[Dot]:
        for rule in self.table.grammar.by_lhs[parent.category]:
            state = parent.state
            passed: Phrase = ()
            yield Dot(parent, rule, passed, rule.rhs, state)
            for k, symbol in enumerate(rule.rhs, 1):
                phrase = self.phrases.shortest([symbol])
                if phrase is None:
                    break
                passed += phrase
                if isinstance(self.table, LrTable):
                    state = self.table.automaton.states[state].goto[symbol]
                yield Dot(parent, rule, passed, rule.rhs[k:], state)


def _below(dot: Dot, context: Context, ending: Phrase) -> tuple[Expectation, Context]:
    """The category after the dot, and its context inside that of the dot's rule."""
    inner = Context(context.before + dot.passed, ending + context.after)
    return Expectation(dot.state, str(dot.rest[0])), inner
