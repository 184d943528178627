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

    FIND_LEFT_RECURSION = "left recursion"  # a group of categories that begin with each other
    ADD_NON_EMPTY = "non-empty"  # B⁺ is given its rules
    SPLIT_NULLABLE = "split"  # B → B⁺ | ε takes the place of B's rules
    EXPOSE_FIRST = "expose"  # a rule is written once for each symbol that can have its first word
    EXPOSE_UNARY = "expose unary"  # the same for the rest of a rule, which can all be empty
    SUBSTITUTE = "substitute"  # a rule's first symbol gives way to its right sides
    REMOVE_DIRECT = "direct"
    DROP_ENDLESS = "endless"  # every rule of a category begins with that category

    FACTOR = "factor"

    FIND_PRODUCTIVE = "productive"
    DROP_UNPRODUCTIVE = "unproductive"
    FIND_REACHABLE = "reachable"
    DROP_UNREACHABLE = "unreachable"


class AddedRule(NamedTuple):
    """A rule as it now stands, with the arithmetic behind its weight."""

    rule: Rule
    factors: tuple[float, ...] = ()  # probabilities to multiply, or costs to add
    divisor: float = 1.0
    merged_with: Rule | None = None  # the same production, if the grammar had it already
    summands: tuple[float, ...] = ()  # the probabilities whose sum is its one factor


class Change(NamedTuple):
    kind: ChangeKind
    removed: Sequence[Rule] = ()
    added: Sequence[AddedRule] = ()
    symbols: Sequence[Symbol] = ()  # those that it is about; FIND_NULLABLE: those to be rescaled
    empty_weights: Mapping[Symbol, float | None] = {}  # the weight of A ⇒* ε
    used: Sequence[Rule] = ()  # rules that it draws on, and that stay

    @property
    def resulting_rules(self) -> list[Rule]:
        """The added rules as they end up. A production added twice has the later weight."""
        return list({added.rule.production: added.rule for added in self.added}.values())
