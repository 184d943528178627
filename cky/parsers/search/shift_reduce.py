"""Shift-reduce: reduce the top of the stack by a rule, or shift the next word onto it.

nodes      the stack of subtrees, with its top last
position   the number of words shifted so far
value      the weight of the rules used so far

`search.backtrack` makes the moves, and keeps the backtrack points.
"""

from collections import defaultdict
from collections.abc import Sequence

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.search.loops import endless_reduction
from cky.parsers.search.space import SHIFT, DeadEnd, Move, Op, SearchSpace
from cky.parsers.search.stack import Node, Stack
from cky.support.trees import Bracket


class ShiftReduce(SearchSpace[Stack]):
    is_top_down = False

    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        super().__init__(grammar, words)
        self.start = Stack((), 0, grammar.semiring.one)
        self._rule_numbers: dict[tuple[Symbol, ...], list[int]] = defaultdict(list)  # by rhs
        for number, rule in enumerate(grammar.rules):
            self._rule_numbers[rule.rhs].append(number)
        self._rhs_lengths = {len(rhs) for rhs in self._rule_numbers}

    def moves(self, state: Stack) -> Sequence[Move]:
        """Reduce whenever a rule fits. Shift when that is not possible, or has failed."""
        moves = [Move(Op.REDUCE, rule) for rule in self.fitting_rules(state)]
        if state.position < len(self.words):
            moves.append(SHIFT)
        return moves

    def apply(self, state: Stack, move: Move) -> Stack:
        return self.reduce(state, move.rule) if move.rule else self.shift(state)

    def shift(self, state: Stack) -> Stack:
        """Push the next word onto the stack."""
        nodes, position, value, _ = state
        word = Node(Word(self.words[position]), position, position + 1)
        return Stack((*nodes, word), position + 1, value)

    def reduce(self, state: Stack, rule: Rule) -> Stack:
        """Replace the rule's right side, on top of the stack, by its left side."""
        nodes, position, value, _ = state
        kept = len(nodes) - len(rule.rhs)
        children = nodes[kept:]
        start = children[0].start if children else position
        parent = Node(rule.lhs, start, position, rule, children)
        built = (Bracket(rule.lhs, start, position),)
        return Stack((*nodes[:kept], parent), position, self.times_rule(value, rule), built)

    def is_parse(self, state: Stack) -> bool:
        return state.position == len(self.words) and state.symbols == (self.grammar.start,)

    def fitting_rules(self, state: Stack) -> list[Rule]:
        """The rules whose right side is the top of the stack, in the order written."""
        symbols = state.symbols
        numbers: list[int] = []
        for length in self._rhs_lengths:
            if length <= len(symbols):
                top = symbols[len(symbols) - length :]
                numbers += self._rule_numbers.get(top, ())
        return [self.grammar.rules[number] for number in sorted(numbers)]

    def dead_end(self, state: Stack) -> DeadEnd:
        if state.position < len(self.words):
            return DeadEnd.NOTHING_JOINS
        return DeadEnd.NOT_START_SYMBOL

    def loop(self, state: Stack) -> tuple[Rule, ...]:
        return endless_reduction(state)

    def trees(self, state: Stack) -> list[Tree | str]:
        return [node.tree() for node in state.nodes]
