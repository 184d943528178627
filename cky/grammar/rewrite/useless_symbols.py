"""Drop the rules that no tree of a sentence can use."""

import itertools
from collections.abc import Iterator

from cky.grammar.analysis import without_useless_rules
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.mutable_grammar import MutableGrammar


def drop_useless_symbols(grammar: MutableGrammar) -> Iterator[Change]:
    useful = set(without_useless_rules(grammar.snapshot()).rules)
    useless = [rule for rule in grammar.rules() if rule not in useful]
    for lhs, group in itertools.groupby(useless, lambda rule: rule.lhs):
        rules = list(group)
        for rule in rules:
            grammar.remove(rule)
        yield Change(ChangeKind.DROP_USELESS, rules, symbols=[lhs])
