"""Features, such as number, written out as plain context-free rules.

A category carries its features after underscores. In N_sg the value is fixed. In NP_num it is a
*variable*, which has one value throughout a rule; num2 is another variable of the same feature.
"""

import itertools
import math
import string
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar, Rule, Symbol, Word


class Feature(NamedTuple):
    name: str
    values: tuple[str, ...]


def read_features(text: str) -> list[Feature]:
    """One a line, as in "num: sg pl"."""
    features = []
    used: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        name, _, rest = (piece.strip() for piece in line.partition(":"))
        values = tuple(rest.split())
        if not (name.isalpha() and values and all(value.isalnum() for value in values)):
            raise CkyError(
                f"Features, line {number}: write a name and its values, as in num: sg pl"
            )
        used += [name, *values]
        if len(set(used)) < len(used):
            raise CkyError(f"Features, line {number}: a name or value is used twice. Rename one.")
        features.append(Feature(name, values))
        limits.check(len(features), limits.FEATURES, "The list of features", "features")
    return features


def with_categories_restored(grammar: Grammar) -> Grammar:
    """V_num has no rules under that very name, so the reader may have taken it for a word."""
    names = {Word(name): name for name in grammar.unquoted if "_" in name}

    def restored(symbol: Symbol) -> Symbol:
        return names.get(symbol, symbol) if isinstance(symbol, Word) else symbol

    return grammar.with_rules(
        rule._replace(rhs=tuple(map(restored, rule.rhs))) for rule in grammar.rules
    )


def variables(rule: Rule, features: Sequence[Feature]) -> dict[str, tuple[str, ...]]:
    """The rule's variables, each with the values that it can take."""
    values = dict(features)
    categories = [symbol for symbol in (rule.lhs, *rule.rhs) if isinstance(symbol, str)]
    slots = [slot for category in categories for slot in category.split("_")[1:]]
    return {slot: values[_name(slot)] for slot in slots if _name(slot) in values}


def copies(rule: Rule, features: Sequence[Feature]) -> int:
    """The number of plain rules that the rule stands for."""
    return math.prod(map(len, variables(rule, features).values()))


def written_out(grammar: Grammar, features: Sequence[Feature]) -> Grammar:
    """The plain, unweighted grammar that has these features, and ignores all others."""
    size = sum(copies(rule, features) for rule in grammar.rules)
    limits.check(size, limits.FEATURE_RULES, "The grammar with its features written out", "rules")
    rules = dict.fromkeys(copy for rule in grammar.rules for copy in copies_of(rule, features))
    return Grammar(tuple(rules), _filled(grammar.start, _fixed(features)))


def copies_of(rule: Rule, features: Sequence[Feature]) -> Iterator[Rule]:
    choices = variables(rule, features)
    for values in itertools.product(*choices.values()):
        slots = _fixed(features) | dict(zip(choices, values))
        rhs = [_filled(symbol, slots) if isinstance(symbol, str) else symbol for symbol in rule.rhs]
        yield Rule(_filled(rule.lhs, slots), tuple(rhs))


def _name(variable: str) -> str:
    return variable.rstrip(string.digits)


def _fixed(features: Sequence[Feature]) -> dict[str, str]:
    return {value: value for feature in features for value in feature.values}


def _filled(category: str, slots: Mapping[str, str]) -> str:
    """The category with the value of each slot. A slot that has none is dropped."""
    base, *own = category.split("_")
    return "_".join([base, *(slots[slot] for slot in own if slot in slots)])
