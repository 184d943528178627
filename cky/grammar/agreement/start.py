"""One start symbol for a feature grammar, in which several categories may be a sentence."""

from collections.abc import Sequence
from typing import NamedTuple

from cky.grammar.rule import Rule


class Rooted(NamedTuple):
    rules: tuple[Rule, ...]
    start: str
    roots: tuple[str, ...]  # the categories that match the typed start symbol
    at_root: dict[Rule, Rule]  # for a rule of one of them, the start symbol's rule that repeats it
    adds_node: bool = False  # does the start symbol stand above them?


def rooted(rules: Sequence[Rule], roots: Sequence[str], typed_start: str) -> Rooted:
    """The start symbol takes over the roots' right sides, so that trees get no further node.

    If two roots have the same right side, that would make two trees one. Then it stands above them.
    """
    if len(roots) <= 1:
        return Rooted(tuple(rules), roots[0] if roots else typed_start, tuple(roots), {})
    is_root = set(roots)
    used = {symbol for rule in rules for symbol in rule.rhs}
    root_rules = [rule for rule in rules if rule.lhs in is_root]

    if len({rule.rhs for rule in root_rules}) < len(root_rules):
        start = f"{typed_start}'" if typed_start in is_root else typed_start
        above = [Rule(start, (root,)) for root in roots]
        return Rooted((*above, *rules), start, tuple(roots), {}, adds_node=True)
    start = f"{typed_start}'" if typed_start in used else typed_start
    at_root = {rule: Rule(start, rule.rhs) for rule in root_rules}
    kept = [rule for rule in rules if rule.lhs not in is_root or rule.lhs in used]
    return Rooted((*at_root.values(), *kept), start, tuple(roots), at_root)
