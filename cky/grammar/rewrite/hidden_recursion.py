"""Expose left recursion that hides behind nullable symbols, as in A → B A c where B can be empty.

B⁺ is a new category for the phrases of B that have words. The rule becomes A → B⁺ A c | A c.
Its probabilities are those of B divided by 1 − P(empty), and each use is multiplied by the same.
"""

from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import takewhile

from cky.grammar.analysis import (
    can_have_words,
    first_symbols,
    nullable,
    recursive_groups,
    sole_symbols,
)
from cky.grammar.model import Grammar, Rule, Symbol
from cky.grammar.rewrite.change import AddedRule, Change, ChangeKind
from cky.grammar.rewrite.empty_rules import ALMOST_ONE, empty_derivations
from cky.grammar.rewrite.mutable_grammar import MutableGrammar
from cky.grammar.rewrite.restore import Chain, Piece, Restorer, insert_empty_trees, skip_node


def expose_hidden_recursion(grammar: MutableGrammar) -> Iterator[Change]:
    """Afterwards left recursion is through first symbols only, and cycles through unary rules."""
    before = grammar.snapshot()
    nullables = nullable(before)
    groups = _groups_with_hidden_recursion(before, nullables) if nullables else []
    if not groups:
        return
    splitter = _Splitter(grammar)
    for group in groups:
        members = set(group)
        for A in group:
            if A in nullables:
                yield from splitter.split_category(A)
                continue
            for rule in before.by_lhs[A]:
                if rule.rhs[0] in nullables and members.intersection(
                    first_symbols(rule, nullables)
                ):
                    yield from splitter.split_rule(rule, 0, ChangeKind.EXPOSE_FIRST)
    for rule in _long_rules_in_cycles(grammar.snapshot(), nullables):
        yield from splitter.split_rule(rule, 1, ChangeKind.EXPOSE_UNARY)


def _groups_with_hidden_recursion(grammar: Grammar, nullables: set[str]) -> list[list[str]]:
    """Those where a member can stand first after empty symbols, or come back with nothing else."""
    in_long_cycles = {rule.lhs for rule in _long_rules_in_cycles(grammar, nullables)}

    def hides(group: list[str]) -> bool:
        rules = (rule for A in group for rule in grammar.by_lhs[A])
        hidden = {symbol for rule in rules for symbol in first_symbols(rule, nullables)[1:]}
        return any(A in hidden or A in in_long_cycles for A in group)

    return [group for group in recursive_groups(grammar, first_symbols) if hides(group)]


def _long_rules_in_cycles(grammar: Grammar, nullables: set[str]) -> Iterator[Rule]:
    """The rules of a cycle A ⇒ … ⇒ A that act as unary ones when their other symbols are empty."""
    for group in recursive_groups(grammar, sole_symbols):
        members = set(group)
        for A in group:
            for rule in grammar.by_lhs[A]:
                if len(rule.rhs) > 1 and members.intersection(sole_symbols(rule, nullables)):
                    yield rule


class _Splitter:
    """Tells the empty uses of nullable categories from the others, and makes each B⁺ on demand."""

    def __init__(self, grammar: MutableGrammar) -> None:
        self._grammar = grammar
        self._before = grammar.snapshot()
        self._restorers_before = dict(grammar.restorers)
        self._empty = empty_derivations(grammar)
        self._can_have_words = can_have_words(self._before)
        self._plus: dict[Symbol, str] = {}  # B -> B⁺
        self._awaiting_rules: deque[str] = deque()

    def split_rule(self, rule: Rule, position: int, kind: ChangeKind) -> Iterator[Change]:
        restorer = self._grammar.remove(rule)
        added = self._add_variants(rule.lhs, rule, position, restorer)
        yield Change(kind, [rule], added, empty_weights=self._leading_nullables(rule, position))
        yield from self._add_awaited_rules()

    def split_category(self, A: str) -> Iterator[Change]:
        """A → A⁺ | ε takes A out of the cycle, and leaves A⁺ in it."""
        grammar = self._grammar
        A_plus = self._non_empty(A)
        yield from self._add_awaited_rules()
        rules = grammar.rules_of(A)
        for rule in rules:
            grammar.remove(rule)
        added = []
        if A_plus:
            weight = self._scale(A) or grammar.neutral_weight
            added.append(grammar.add(A, (A_plus,), [weight], skip_node))
        restore_empty = partial(insert_empty_trees, [self._empty.best_tree[A]])
        added.append(grammar.add(A, (), [self._empty.weight[A]], restore_empty))
        empty_weights: dict[Symbol, float | None] = {A: self._empty.weight[A]}
        yield Change(ChangeKind.SPLIT_NULLABLE, rules, added, [A], empty_weights)

    def _add_variants(
        self, lhs: str, rule: Rule, position: int, restorer: Restorer, divisor: float = 1.0
    ) -> list[AddedRule]:
        """Add the rule once for each symbol from `position` on that can be the first with words."""
        head = rule.rhs[:position]
        factors = [rule.weight]
        omitted: list[Piece | None] = [None] * position
        added = []

        def add(rest: tuple[Symbol, ...], scale: float | None = None) -> None:
            restore = Chain(partial(insert_empty_trees, omitted + [None] * len(rest)), restorer)
            added.append(self._grammar.add(lhs, head + rest, [*factors, scale], restore, divisor))

        for B in self._empty_prefix(rule, position):
            position += 1
            if B_plus := self._non_empty(str(B)):
                add((B_plus, *rule.rhs[position:]), self._scale(B))
            factors.append(self._empty.weight[B])
            omitted.append(self._empty.best_tree[B])
        if head or rule.rhs[position:]:
            add(rule.rhs[position:])
        return added

    def _non_empty(self, B: str) -> str | None:
        """The name of B⁺, unless B is always empty."""
        if B in self._can_have_words and B not in self._plus:
            self._plus[B] = self._grammar.new_relative(B, f"{B}⁺")
            self._awaiting_rules.append(B)
        return self._plus.get(B)

    def _add_awaited_rules(self) -> Iterator[Change]:
        while self._awaiting_rules:
            B = self._awaiting_rules.popleft()
            divisor = self._scale(B) or 1.0
            added = []
            for rule in self._before.by_lhs[B]:
                restorer = self._restorers_before[rule.production]
                added += self._add_variants(self._plus[B], rule, 0, restorer, divisor)
            yield Change(
                ChangeKind.ADD_NON_EMPTY,
                added=added,
                symbols=[B, self._plus[B]],
                empty_weights={B: self._empty.weight[B]},
                used=self._grammar.rules_of(B),
            )

    def _scale(self, B: Symbol) -> float | None:
        """1 − P(empty), where that is a probability to divide by."""
        empty = self._empty.weight[B] or 0
        if self._grammar.weights == "probability" and empty < ALMOST_ONE:
            return 1 - empty
        return None

    def _empty_prefix(self, rule: Rule, position: int) -> list[Symbol]:
        """The run of nullable symbols that begins at this position."""
        return list(takewhile(self._empty.weight.__contains__, rule.rhs[position:]))

    def _leading_nullables(self, rule: Rule, position: int) -> dict[Symbol, float | None]:
        return {B: self._empty.weight[B] for B in self._empty_prefix(rule, position)}
