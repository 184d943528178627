"""Convert an nltk.CFG, nltk.PCFG or nltk.grammar.FeatureGrammar."""

from nltk.grammar import CFG, FeatureGrammar

from cky.grammar.model import Grammar, Production, Rule, Word
from cky.grammar.notation.nltk_features import convert_category, convert_rule, expanded_grammar


def from_nltk(source: CFG) -> Grammar:
    """A production that is there twice counts once, with its higher probability."""
    if isinstance(source, FeatureGrammar):
        typed = [convert_rule(production) for production in source.productions()]
        return expanded_grammar(typed, convert_category(source.start()))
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
