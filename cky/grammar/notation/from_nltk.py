"""Take over an nltk.CFG or nltk.PCFG."""

from typing import Any

from cky.grammar.model import Grammar, Rule, Word


def from_nltk(source: Any) -> Grammar:
    rules: dict[object, Rule] = {}
    for production in source.productions():
        rhs = tuple(Word(s) if isinstance(s, str) else str(s) for s in production.rhs())
        rule = Rule(
            str(production.lhs()), rhs, production.prob() if hasattr(production, "prob") else None
        )
        rules.setdefault(rule[:2], rule)
    weighted = any(rule.weight is not None for rule in rules.values())
    return Grammar(
        tuple(rules.values()), str(source.start()), "probability" if weighted else "none"
    )
