"""Top-down search over partial trees.

It is recursive descent with two checks: a rule that begins with the wrong word is not tried, and
a tree that needs more words than are left is dropped. The second tames left recursion.
"""

import math
from collections.abc import Sequence

from cky.grammar.analysis import fewest_words
from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.search.goals import Goals
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.space import DeadEnd, Move


class TopDown(RecursiveDescent):
    prunes_loops = True

    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        super().__init__(grammar, words)
        self._fewest_words = fewest_words(grammar)
        self._moves_at: dict[tuple[Symbol, int], list[Move]] = {}  # by subgoal and position

    def moves(self, state: Goals) -> Sequence[Move]:
        if not state.goals or self.is_too_long(state):
            return []
        key = (state.goals[0].symbol, state.position)
        if key not in self._moves_at:
            self._moves_at[key] = [
                move
                for move in super().moves(state)
                if not self._begins_with_wrong_word(move, state.position)
            ]
        return self._moves_at[key]

    def apply(self, state: Goals, move: Move) -> Goals:
        """Expand, then match any words that have come to the front."""
        state = super().apply(state, move)
        built = state.built
        while self.can_match(state):
            state = self.match(state)
            built += state.built
        return state._replace(built=built)

    def _begins_with_wrong_word(self, move: Move, position: int) -> bool:
        first = move.rule.rhs[0] if move.rule and move.rule.rhs else None
        return isinstance(first, Word) and not self.is_word_at(first, position)

    def words_needed(self, state: Goals) -> float:
        """The fewest words that the subgoals can cover."""
        needed: float = 0
        for symbol, _, _ in state.goals:
            needed += 1 if isinstance(symbol, Word) else self._fewest_words.get(symbol, math.inf)
        return needed

    def is_too_long(self, state: Goals) -> bool:
        return self.words_needed(state) > len(self.words) - state.position

    def dead_end(self, state: Goals) -> DeadEnd:
        if self.words_needed(state) == math.inf:
            return DeadEnd.UNPRODUCTIVE
        if self.is_too_long(state):
            return DeadEnd.TOO_LONG
        return super().dead_end(state)

    def progress(self, state: Goals) -> float:
        """A loop that needs more words at each turn ends by itself, once it is too long."""
        return self.words_needed(state)

    def loop(self, state: Goals) -> tuple[Rule, ...]:
        return () if self.is_too_long(state) else super().loop(state)
