"""Nullable, FIRST and FOLLOW, each grown round by round until a round adds nothing.

nullable    the categories that can be empty
FIRST(A)    the words that can begin an A
FOLLOW(A)   the words that can come straight after an A, and $ if the sentence can end there
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, StrEnum
from typing import NamedTuple

from cky import limits
from cky.errors import CkyError
from cky.grammar.analysis import without_useless_rules, words_in
from cky.grammar.model import Grammar, Rule, Symbol, Word


class Marker(Enum):
    """What stands in place of a next word. It is no `Word`, so a grammar may have the word $."""

    END = "$"

    def __str__(self) -> str:
        return self.value


END = Marker.END
Lookahead = Word | Marker


class SetName(StrEnum):
    NULLABLE = "nullable"
    FIRST = "FIRST"
    FOLLOW = "FOLLOW"


class Addition(NamedTuple):
    """A category has become nullable, or one of its sets has grown."""

    set_name: SetName
    category: str
    added: frozenset[Lookahead] = frozenset()
    rule: Rule | None = None  # the reason; $ follows the start symbol without one
    position: int = 0  # FOLLOW: where the category stands on the right side
    source: int = 0  # where the symbol stands whose FIRST is added; past the end for FOLLOW(lhs)


class RoundEnd(NamedTuple):
    set_name: SetName
    number: int
    additions: int  # with none, the fixed point has been reached


class Sets:
    """The sets of a grammar's useful rules. They are empty until `fill_sets` has run."""

    def __init__(self, grammar: Grammar) -> None:
        mend = "CKY and Earley need no table."
        limits.check(len(grammar.rules), limits.TABLE_RULES, "The grammar", "rules", mend)
        self.grammar = without_useless_rules(grammar)
        if not self.grammar.rules:
            raise CkyError(f"{grammar.start} derives no sentence. Give it a rule that ends.")
        self.nullable: set[str] = set()
        self.first: dict[str, set[Lookahead]] = {A: set() for A in self.grammar.by_lhs}
        self.follow: dict[str, set[Lookahead]] = {A: set() for A in self.grammar.by_lhs}
        words = dict.fromkeys(word for rule in self.grammar.rules for word in words_in(rule))
        self.lookaheads: list[Lookahead] = [*words, END]  # in the order written
        self._order = {lookahead: k for k, lookahead in enumerate(self.lookaheads)}

    def is_nullable(self, symbols: Iterable[Symbol]) -> bool:
        return self.nullable.issuperset(symbols)

    def leading(self, symbols: Sequence[Symbol], start: int = 0) -> Iterator[int]:
        """The positions that can give the first word: from `start` to one that is not nullable."""
        for position in range(start, len(symbols)):
            yield position
            if symbols[position] not in self.nullable:
                return

    def first_of_symbol(self, symbol: Symbol) -> set[Lookahead]:
        return {symbol} if isinstance(symbol, Word) else self.first[symbol]

    def first_of(self, symbols: Sequence[Symbol]) -> set[Lookahead]:
        return {word for k in self.leading(symbols) for word in self.first_of_symbol(symbols[k])}

    def in_order(self, lookaheads: Iterable[Lookahead]) -> tuple[Lookahead, ...]:
        return tuple(sorted(lookaheads, key=self._order.__getitem__))


def fill_sets(sets: Sets) -> Iterator[Addition | RoundEnd]:
    rounds = {
        SetName.NULLABLE: _nullable_round,
        SetName.FIRST: _first_round,
        SetName.FOLLOW: _follow_round,
    }
    for set_name, one_round in rounds.items():
        for number in itertools.count(1):
            additions = 0
            for addition in one_round(sets):
                additions += 1
                yield addition
            yield RoundEnd(set_name, number, additions)
            if additions == 0:
                break


def _nullable_round(sets: Sets) -> Iterator[Addition]:
    """A is nullable if all the symbols of one of its right sides are."""
    for rule in sets.grammar.rules:
        A = rule.lhs
        if A not in sets.nullable and sets.is_nullable(rule.rhs):
            sets.nullable.add(A)
            yield Addition(SetName.NULLABLE, A, rule=rule)


def _first_round(sets: Sets) -> Iterator[Addition]:
    """For A → α X β with α nullable, FIRST(A) gets FIRST(X)."""
    for rule in sets.grammar.rules:
        A = rule.lhs
        for k in sets.leading(rule.rhs):
            if added := _grow(sets.first[A], sets.first_of_symbol(rule.rhs[k])):
                yield Addition(SetName.FIRST, A, added, rule, source=k)


def _follow_round(sets: Sets) -> Iterator[Addition]:
    """For A → α B β, FOLLOW(B) gets FIRST(β), and also FOLLOW(A) if β is nullable."""
    start = sets.grammar.start
    if added := _grow(sets.follow[start], {END}):
        yield Addition(SetName.FOLLOW, start, added)
    for rule in sets.grammar.rules:
        for position, B in enumerate(rule.rhs):
            if isinstance(B, Word):
                continue
            for k in sets.leading(rule.rhs, position + 1):
                if added := _grow(sets.follow[B], sets.first_of_symbol(rule.rhs[k])):
                    yield Addition(SetName.FOLLOW, B, added, rule, position, k)
            can_end_rule = sets.is_nullable(rule.rhs[position + 1 :])
            if can_end_rule and (added := _grow(sets.follow[B], sets.follow[rule.lhs])):
                yield Addition(SetName.FOLLOW, B, added, rule, position, len(rule.rhs))


def _grow(target: set[Lookahead], source: set[Lookahead]) -> frozenset[Lookahead]:
    """Add the source to the target. Returns what was new."""
    added = frozenset(source - target)
    target |= added
    return added


def finished_sets(grammar: Grammar) -> Sets:
    sets = Sets(grammar)
    for _ in fill_sets(sets):
        pass
    return sets
