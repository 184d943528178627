"""A table of some rules of an induced grammar."""

from collections.abc import Iterable

from cky.grammar.model import Rule
from cky.scene.markup import Html, table
from cky.support.numbers import show


def probability_table(rules: Iterable[Rule]) -> Html:
    return table(("Rule", "Probability"), [(rule, show(rule.weight or 0, 3)) for rule in rules])
