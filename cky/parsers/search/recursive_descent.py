"""Recursive descent: expand the first subgoal, or match it against the next word."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.search.search import TURNS, Move, SearchSpace
from cky.support.trees import Bracket
from cky.weights.semirings import Value


class Goal(NamedTuple):
    symbol: Symbol
    above: "Expansion | None" = None
    last: bool = False  # is it the last part of the rule above?


class Expansion(NamedTuple):
    goal: Goal
    rule: Rule
    position: int
    stamp: float  # see RecursiveDescent.stamp


class Goals(NamedTuple):
    goals: tuple[Goal, ...]
    position: int  # words matched so far
    value: Value
    rules: Any = None  # those used so far: (latest, (earlier, ...))
    built: tuple[Bracket, ...] = ()  # what the latest move finished

    @property
    def symbols(self) -> list[Symbol]:
        return [goal.symbol for goal in self.goals]


class RecursiveDescent(SearchSpace):
    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        super().__init__(grammar, words)
        self.start = Goals((Goal(grammar.start),), 0, grammar.semiring.one)
        self.expansions = {a: [Move("E", r) for r in rules] for a, rules in grammar.by_lhs.items()}
        self.matches = 0

    def moves(self, state: Goals) -> Sequence[Move]:
        if not state.goals:
            return []
        first = state.goals[0].symbol
        if isinstance(first, Word):
            return [Move("M")] if self.fits(first, state.position) else []
        return self.expansions.get(first, [])

    def apply(self, state: Goals, move: Move) -> Goals:
        first, rest, rule = state.goals[0], state.goals[1:], move.rule
        if rule is None:
            self.matches += 1
            position = state.position + 1
            return Goals(rest, position, state.value, state.rules, _finished(first, position))
        above = Expansion(first, rule, state.position, self.stamp(state))
        parts = tuple(Goal(s, above, k == len(rule.rhs)) for k, s in enumerate(rule.rhs, 1))
        built = () if parts else _finished(Goal("", above, True), state.position)
        return Goals(
            parts + rest, state.position, self.weigh(state.value, rule), (rule, state.rules), built
        )

    def is_parse(self, state: Goals) -> bool:
        return not state.goals and state.position == len(self.words)

    def fits(self, word: Word, position: int) -> bool:
        return position < len(self.words) and self.words[position] == word.text

    def stamp(self, state: Goals) -> float:
        """A measure of progress. Turns of a loop with equal stamps have got nowhere."""
        return self.matches

    def loop(self, state: Goals) -> tuple[Rule, ...]:
        """Left recursion: the first subgoal sits under itself, at one word, again and again."""
        chain = list(_expansions_at(state))
        turns = [k for k, above in enumerate(chain) if above.rule.lhs == state.goals[0].symbol]
        if len(turns) < TURNS:
            return ()
        stuck = chain[turns[TURNS - 1]].stamp == self.stamp(state)
        too_deep = len(turns) >= TURNS + len(self.words) - state.position
        return tuple(above.rule for above in chain[turns[0] :: -1]) if stuck or too_deep else ()

    def trees(self, state: Goals) -> list[Tree | str]:
        """The partial tree. A subgoal not yet expanded has no children; an empty rule has ""."""
        rules, link = [], state.rules
        while link:
            rule, link = link
            rules.append(rule)

        def grow(symbol: Symbol) -> Tree | str:
            if isinstance(symbol, Word):
                return symbol.text
            return Tree(symbol, ([grow(s) for s in rules.pop().rhs] or [""]) if rules else [])

        return [grow(self.grammar.start)]


def _expansions_at(state: Goals) -> Iterator[Expansion]:
    """The open expansions above the first subgoal that began at the current word, nearest first."""
    above = state.goals[0].above if state.goals else None
    while above and above.position == state.position:
        yield above
        above = above.goal.above


def _finished(goal: Goal, end: int) -> tuple[Bracket, ...]:
    built = []
    while goal.last and goal.above:
        built.append(Bracket(goal.above.rule.lhs, goal.above.position, end))
        goal = goal.above.goal
    return tuple(built)
