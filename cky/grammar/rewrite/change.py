"""What a pass reports each time that it changes the grammar."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from cky.grammar.rule import Rule, Symbol


class ChangeKind(StrEnum):
    BINARIZE_EARLY = "cut first"  # a rule with many nullable symbols is binarized
    NEW_START = "new start"
    FIND_NULLABLE = "nullable"
    OMIT_NULLABLE = "empty"  # a rule is written with and without its nullable symbols
    REMOVE_UNARY = "unary"
    REMOVE_LOOP = "loop"  # a rule A → A
    LIFT_WORDS = "lift"
    BINARIZE = "binarise"
    DROP_USELESS = "useless"


class AddedRule(NamedTuple):
    """A rule as it now stands, with the arithmetic behind its weight."""

    rule: Rule
    factors: tuple[float, ...] = ()  # probabilities to multiply, or costs to add
    divisor: float = 1.0
    merged_with: Rule | None = None  # the same production, if the grammar had it already


class Change(NamedTuple):
    kind: ChangeKind
    removed: Sequence[Rule] = ()
    added: Sequence[AddedRule] = ()
    symbols: Sequence[Symbol] = ()  # those that it is about; FIND_NULLABLE: those to be rescaled
    empty_weights: Mapping[Symbol, float | None] = {}  # FIND_NULLABLE: the weight of A ⇒* ε

    @property
    def resulting_rules(self) -> list[Rule]:
        """The added rules as they end up. A production added twice has the later weight."""
        return list({added.rule.production: added.rule for added in self.added}.values())
