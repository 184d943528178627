"""Bottom-up search over forests: a move joins neighbouring trees under a rule's left side.

Joins are made from left to right, so each forest is reached once. That makes a move a few shifts
and one reduction.
"""

from collections.abc import Sequence

from cky.grammar.model import Grammar
from cky.parsers.search.shift_reduce import ShiftReduce
from cky.parsers.search.space import Move, Op
from cky.parsers.search.stack import Stack


class BottomUp(ShiftReduce):
    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        super().__init__(grammar, words)
        long_rules = [rule for rule in grammar.rules if len(rule.rhs) > 1]
        self._in_long_rules = {symbol for rule in long_rules for symbol in rule.rhs}

    def moves(self, state: Stack) -> Sequence[Move]:
        moves = [Move(Op.REDUCE, rule) for rule in self.fitting_rules(state)]
        words_left = len(self.words) - state.position
        for shifts in range(1, words_left + 1):
            state = self.shift(state)
            moves += [Move(Op.REDUCE, rule, shifts) for rule in self.fitting_rules(state)]
            if state.nodes[-1].symbol not in self._in_long_rules:
                break  # left without a category, this word could never be joined to anything
        return moves

    def apply(self, state: Stack, move: Move) -> Stack:
        for _ in range(move.shifts):
            state = self.shift(state)
        return super().apply(state, move)
