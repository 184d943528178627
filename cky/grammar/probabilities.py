"""In a proper PCFG, the probabilities of each category's rules sum to 1."""

from dataclasses import replace

from cky.grammar.model import Grammar, Rule
from cky.support.numbers import clean

SUM_TOLERANCE = 1e-4


def weight_sums(grammar: Grammar) -> dict[str, float]:
    """For each category, the sum of its rules' weights."""
    return {lhs: sum(rule.weight or 0 for rule in rules) for lhs, rules in grammar.by_lhs.items()}


def improper_sums(grammar: Grammar) -> dict[str, float]:
    """The categories whose probabilities do not sum to 1, with their sums."""
    if grammar.weights != "probability":
        return {}
    sums = weight_sums(grammar)
    return {lhs: total for lhs, total in sums.items() if abs(total - 1) > SUM_TOLERANCE}


def normalised(grammar: Grammar) -> Grammar:
    """Each category's probabilities divided by their sum; equal shares where there are none."""
    totals = weight_sums(grammar) if grammar.weights == "probability" else {}

    def probability(rule: Rule) -> float:
        if totals.get(rule.lhs):
            return (rule.weight or 0) / totals[rule.lhs]
        return 1 / len(grammar.by_lhs[rule.lhs])

    rules = (rule._replace(weight=clean(probability(rule))) for rule in grammar.rules)
    return replace(grammar.with_rules(rules), weights="probability")
