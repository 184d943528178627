"""A table of some rules of an induced grammar."""

from collections.abc import Sequence

from cky.grammar.model import Rule
from cky.scene.markup import Html, table
from cky.support.numbers import show

SHOWN_RULES = 120  # rows in a table of rules with their probabilities


def probability_table(rules: Sequence[Rule]) -> Html:
    rows = [(str(rule), show(rule.weight or 0, 3)) for rule in rules]
    return cut_table(("Rule", "Probability"), rows, SHOWN_RULES)


def cut_table(header: Sequence[str], rows: Sequence[Sequence[str]], most: int) -> Html:
    """A table of the first rows. A last row says how many are left out."""
    shown = list(rows[:most])
    if len(rows) > most:
        shown.append([f"… {len(rows) - most:,} more", *[""] * (len(header) - 1)])
    return table(header, shown)
