"""A context-free grammar. The types of its rules are in rule.py, and can be imported from here."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from cky.errors import CkyError
from cky.grammar.agreement.expansion import FeatureExpansion
from cky.grammar.notation.writer import write_grammar
from cky.grammar.rule import Production, RightSide, Rule, Symbol, Word, spell
from cky.support.caching import cached_property
from cky.support.spelling import did_you_mean
from cky.weights.semirings import BEST, COST, Semiring

__all__ = [
    "Expansion",
    "Grammar",
    "Production",
    "RightSide",
    "Rule",
    "Symbol",
    "Weights",
    "Word",
    "spell",
]

Weights = Literal["none", "probability", "cost"]


class Expansion(NamedTuple):
    """A rule with operators as it was typed, and the plain rules that it became."""

    typed: str
    productions: tuple[Production, ...]


@dataclass(frozen=True, repr=False)
class Grammar:
    """A context-free grammar, with probabilities, costs or no weights. It never changes."""

    rules: tuple[Rule, ...]
    start: str
    weights: Weights = "none"
    treebank: bool = False  # unknown words go by their shape; trees lose their annotation

    # What the reader found: each choice that it made, and the symbols with no rules, read as words.
    notes: tuple[str, ...] = field(default=(), compare=False)
    warnings: tuple[str, ...] = field(default=(), compare=False)  # the notes on doubtful signs
    unquoted: frozenset[str] = field(default=frozenset(), compare=False)
    expansions: tuple[Expansion, ...] = field(default=(), compare=False)
    features: FeatureExpansion | None = field(default=None, compare=False)  # what it came from

    def __repr__(self) -> str:
        return f"<Grammar of {len(self.rules):,} rules, start {self.start}>"

    def __str__(self) -> str:
        return write_grammar(self)

    def __hash__(self) -> int:
        """Only the first rules are hashed, so that a large grammar is a cheap key."""
        return hash((len(self.rules), self.rules[:8], self.start))

    @cached_property
    def memo(self) -> dict[object, Any]:
        """A cache for what later stages compute from this grammar."""
        return {}

    @cached_property
    def by_lhs(self) -> dict[str, list[Rule]]:
        """The rules of each category that has any."""
        groups = defaultdict(list)
        for rule in self.rules:
            groups[rule.lhs].append(rule)
        return dict(groups)

    @cached_property
    def uses(self) -> dict[Symbol, list[int]]:
        """For each symbol, the index of the rule for every occurrence on a right side."""
        indices = defaultdict(list)
        for index, rule in enumerate(self.rules):
            for symbol in rule.rhs:
                indices[symbol].append(index)
        return dict(indices)

    @cached_property
    def _used_symbols(self) -> tuple[Symbol, ...]:
        """Those on right sides, in the order written."""
        return tuple(dict.fromkeys([symbol for rule in self.rules for symbol in rule.rhs]))

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(symbol.text for symbol in self._used_symbols if isinstance(symbol, Word))

    @cached_property
    def categories(self) -> tuple[str, ...]:
        """Those with rules in the order written, then any without."""
        used = (symbol for symbol in self._used_symbols if isinstance(symbol, str))
        return tuple(dict.fromkeys([*self.by_lhs, self.start, *used]))

    @property
    def semiring(self) -> Semiring:
        """The semiring that picks the best tree. Without weights every tree costs 0."""
        return BEST if self.weights == "probability" else COST

    def with_rules(self, rules: Iterable[Rule]) -> "Grammar":
        return Grammar(tuple(rules), self.start, self.weights, self.treebank)

    def starting_at(self, start: str | None) -> "Grammar":
        if start is None:
            return self
        start = str(start)  # it may be an nltk.Nonterminal
        if start == self.start:
            return self
        if self.features and (moved := self.features.starting_at(start)):
            return replace(self, rules=moved.plain.rules, start=moved.plain.start, features=moved)
        if start not in self.by_lhs:
            hint = did_you_mean(start, self.by_lhs)
            raise CkyError(f"The start symbol {start} has no rules.{hint}")
        return replace(self, start=start)
