"""Convert an nltk.CFG or nltk.PCFG."""

from typing import TYPE_CHECKING

from cky.grammar.model import Grammar, Production, Rule, Word

if TYPE_CHECKING:
    from nltk import CFG


def from_nltk(source: "CFG") -> Grammar:
    """A production that is there twice counts once, with its higher probability."""
    rules: dict[Production, Rule] = {}
    for production in source.productions():
        rhs = tuple(
            Word(symbol) if isinstance(symbol, str) else str(symbol) for symbol in production.rhs()
        )
        weight = production.prob() if hasattr(production, "prob") else None
        rule = Rule(str(production.lhs()), rhs, weight)
        earlier = rules.setdefault(rule.production, rule)
        if (weight or 0) > (earlier.weight or 0):
            rules[rule.production] = rule
    is_weighted = any(rule.weight is not None for rule in rules.values())
    return Grammar(
        tuple(rules.values()), str(source.start()), "probability" if is_weighted else "none"
    )
