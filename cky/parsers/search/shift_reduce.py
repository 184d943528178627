"""Shift-reduce: reduce the top of the stack by a rule, or shift the next word onto it."""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.search.search import TURNS, Move, SearchSpace
from cky.support.trees import Bracket
from cky.weights.semirings import Value


class Node(NamedTuple):
    symbol: Symbol
    start: int
    end: int
    rule: Rule | None = None
    children: tuple["Node", ...] = ()

    def tree(self) -> Tree | str:
        if not self.rule:
            return str(self.symbol)
        return Tree(self.symbol, [child.tree() for child in self.children] or [""])


class Stack(NamedTuple):
    nodes: tuple[Node, ...]
    position: int  # words shifted so far
    value: Value
    built: tuple[Bracket, ...] = ()  # what the latest move finished

    @property
    def symbols(self) -> tuple[Symbol, ...]:
        return tuple([node.symbol for node in self.nodes])


class ShiftReduce(SearchSpace):
    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        super().__init__(grammar, words)
        self.start = Stack((), 0, grammar.semiring.one)
        self._by_rhs = defaultdict(list)
        for number, rule in enumerate(grammar.rules):
            self._by_rhs[rule.rhs].append(number)
        self._lengths = {len(rhs) for rhs in self._by_rhs}

    def reductions(self, state: Stack) -> list[Rule]:
        """The rules whose right side is the top of the stack, in the order written."""
        symbols = state.symbols
        tops = (symbols[len(symbols) - n :] for n in self._lengths if n <= len(symbols))
        return [
            self.grammar.rules[k]
            for k in sorted(k for top in tops for k in self._by_rhs.get(top, ()))
        ]

    def moves(self, state: Stack) -> Sequence[Move]:
        shift = [Move("S")] if state.position < len(self.words) else []
        return [Move("R", rule) for rule in self.reductions(state)] + shift

    def apply(self, state: Stack, move: Move) -> Stack:
        return self.reduce(state, move.rule) if move.rule else self.shift(state)

    def shift(self, state: Stack) -> Stack:
        i = state.position
        return Stack((*state.nodes, Node(Word(self.words[i]), i, i + 1)), i + 1, state.value)

    def reduce(self, state: Stack, rule: Rule) -> Stack:
        cut, end = len(state.nodes) - len(rule.rhs), state.position
        parts = state.nodes[cut:]
        node = Node(rule.lhs, parts[0].start if parts else end, end, rule, parts)
        built = (Bracket(rule.lhs, node.start, end),)
        return Stack((*state.nodes[:cut], node), end, self.weigh(state.value, rule), built)

    def is_parse(self, state: Stack) -> bool:
        return state.position == len(self.words) and state.symbols == (self.grammar.start,)

    def loop(self, state: Stack) -> tuple[Rule, ...]:
        """Empty constituents that pile up, or a category built again and again over itself."""
        if not state.nodes or not (top := state.nodes[-1]).rule:
            return ()
        empties = itertools.takewhile(lambda node: node.start == node.end, reversed(state.nodes))
        chain = [top]
        while same := [c for c in chain[-1].children if c[1:3] == top[1:3] and c.rule]:
            chain.append(same[0])
        turns = [k for k, node in enumerate(chain) if node.symbol == top.symbol]
        if len(turns) > TURNS:
            turn = chain[: turns[1]]
            blanks = [c for node in turn for c in node.children if c.start == c.end]
            return tuple(dict.fromkeys(node.rule for node in turn + blanks if node.rule))
        if sum(node.symbol == top.symbol for node in empties) > TURNS:
            return tuple(node.rule for node in chain if node.rule)
        return ()

    def trees(self, state: Stack) -> list[Tree | str]:
        return [node.tree() for node in state.nodes]
