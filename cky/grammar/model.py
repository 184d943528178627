"""Rules and grammars. A category is a `str`; a word is a `Word`, so the two never mix."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from cky.errors import CkyError
from cky.support.caching import cached_property
from cky.weights.semirings import BEST, COST, Semiring

Weights = Literal["none", "probability", "cost"]


class Word(NamedTuple):
    text: str

    def __str__(self) -> str:
        return self.text


Symbol = str | Word


class Rule(NamedTuple):
    lhs: str
    rhs: tuple[Symbol, ...]
    weight: float | None = None

    def __str__(self) -> str:
        return f"{self.lhs} → {spell(self.rhs)}"

    @property
    def is_lexical(self) -> bool:
        return len(self.rhs) == 1 and isinstance(self.rhs[0], Word)

    @property
    def is_unary(self) -> bool:
        return len(self.rhs) == 1 and not self.is_lexical


def spell(symbols: Iterable[object]) -> str:
    """A row of symbols as a slide has it."""
    return " ".join(map(str, symbols)) or "ε"


@dataclass(frozen=True, repr=False)
class Grammar:
    """A context-free grammar, with probabilities, costs or no weights. It never changes."""

    rules: tuple[Rule, ...]
    start: str
    weights: Weights = "none"
    treebank: bool = False  # unknown words go by their shape; trees lose their annotation
    notes: tuple[str, ...] = field(default=(), compare=False)  # each choice the reader made
    unquoted: frozenset[str] = field(default=frozenset(), compare=False)  # words for want of rules

    def __repr__(self) -> str:
        return f"<Grammar of {len(self.rules):,} rules, start {self.start}>"

    def __str__(self) -> str:
        from cky.grammar.notation.writer import write_grammar

        return write_grammar(self)

    def __hash__(self) -> int:
        return hash((len(self.rules), self.rules[:8], self.start))

    @cached_property
    def memo(self) -> dict[Any, Any]:
        """What later stages have worked out about this grammar."""
        return {}

    @cached_property
    def by_lhs(self) -> dict[str, list[Rule]]:
        groups = defaultdict(list)
        for rule in self.rules:
            groups[rule.lhs].append(rule)
        return dict(groups)

    @cached_property
    def uses(self) -> dict[Symbol, list[int]]:
        """For each symbol, the rule's number for every time that it stands on a right side."""
        places = defaultdict(list)
        for number, rule in enumerate(self.rules):
            for symbol in rule.rhs:
                places[symbol].append(number)
        return dict(places)

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(s.text for rule in self.rules for s in rule.rhs if isinstance(s, Word))

    @cached_property
    def categories(self) -> tuple[str, ...]:
        """Those with rules in the order written, then any without."""
        used = (s for rule in self.rules for s in rule.rhs if isinstance(s, str))
        return tuple(dict.fromkeys([*self.by_lhs, self.start, *used]))

    @property
    def semiring(self) -> Semiring:
        """The semiring that picks the best tree. Without weights every tree costs 0."""
        return BEST if self.weights == "probability" else COST

    def with_rules(self, rules: Iterable[Rule]) -> "Grammar":
        return replace(self, rules=tuple(rules), notes=(), unquoted=frozenset())

    def starting_at(self, start: str | None) -> "Grammar":
        start = start if start is None else str(start)  # it may be an nltk.Nonterminal
        if start is None or start == self.start:
            return self
        if start not in self.by_lhs:
            from cky.support.spelling import did_you_mean

            raise CkyError(
                f"The start symbol {start} has no rules.{did_you_mean(start, self.by_lhs)}"
            )
        return replace(self, start=start)
