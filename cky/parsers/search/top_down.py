"""Top-down search over partial trees.

It is recursive descent with two checks: a rule that begins with the wrong word is not tried, and
a tree that needs more words than are left is dropped. The second tames left recursion.
"""

import math
from collections.abc import Sequence

from cky.grammar.analysis import fewest_words
from cky.grammar.model import Grammar, Word
from cky.parsers.search.recursive_descent import Goals, RecursiveDescent
from cky.parsers.search.search import Move


class TopDown(RecursiveDescent):
    cuts_loops = True

    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        super().__init__(grammar, words)
        self.fewest = fewest_words(grammar)
        self._fitting: dict[object, list[Move]] = {}

    def needs(self, state: Goals) -> float:
        """The fewest words that the subgoals can cover."""
        return sum(
            1 if isinstance(s, Word) else self.fewest.get(s, math.inf) for s in state.symbols
        )

    def too_long(self, state: Goals) -> bool:
        return self.needs(state) > len(self.words) - state.position

    def moves(self, state: Goals) -> Sequence[Move]:
        if not state.goals or self.too_long(state):
            return []
        key = state.goals[0].symbol, state.position
        if key not in self._fitting:
            self._fitting[key] = [
                m for m in super().moves(state) if self._may_fit(m, state.position)
            ]
        return self._fitting[key]

    def _may_fit(self, move: Move, position: int) -> bool:
        first = move.rule.rhs[0] if move.rule and move.rule.rhs else None
        return not isinstance(first, Word) or self.fits(first, position)

    def apply(self, state: Goals, move: Move) -> Goals:
        """Expand, then match any words that have come to the front."""
        state = super().apply(state, move)
        built = state.built
        while state.goals and super().moves(state) == [Move("M")]:
            state = super().apply(state, Move("M"))
            built += state.built
        return state._replace(built=built)

    def stamp(self, state: Goals) -> float:
        return self.needs(state)

    def loop(self, state: Goals) -> tuple:
        return () if self.too_long(state) else super().loop(state)
