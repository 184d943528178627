"""Drop the rules that no tree of a sentence can use.

Unproductive categories go first: with their rules gone, more categories may be unreachable.
"""

import itertools
from collections.abc import Iterable, Iterator

from cky.grammar.analysis import categories_in, without_useless_rules
from cky.grammar.model import Grammar, Rule
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.mutable_grammar import MutableGrammar


def drop_useless_symbols(grammar: MutableGrammar) -> Iterator[Change]:
    """In one go, with a change for each category."""
    useful = set(without_useless_rules(grammar.snapshot()).rules)
    useless = [rule for rule in grammar.rules() if rule not in useful]
    for lhs, group in itertools.groupby(useless, lambda rule: rule.lhs):
        rules = list(group)
        for rule in rules:
            grammar.remove(rule)
        yield Change(ChangeKind.DROP_USELESS, rules, symbols=[lhs])


def drop_unproductive(grammar: MutableGrammar) -> Iterator[Change]:
    """A drop's symbols are the category, then the unproductive ones that its rules need."""
    before = grammar.snapshot()
    productive: set[str] = set()
    for found in _productive_rounds(before):
        productive.update(found)
        yield Change(ChangeKind.FIND_PRODUCTIVE, symbols=list(found), used=list(found.values()))
    for A in before.categories:
        if A not in productive:
            own = before.by_lhs.get(A, [])
            needed = [B for rule in own for B in categories_in(rule) if B not in productive]
            removed = _remove(grammar, [*own, *_rules_using(before, A)])
            if removed:
                symbols = [A, *dict.fromkeys(needed)]
                yield Change(ChangeKind.DROP_UNPRODUCTIVE, removed, symbols=symbols)


def drop_unreachable(grammar: MutableGrammar) -> Iterator[Change]:
    """A drop's symbols are the category, then the unreachable ones whose rules use it."""
    before = grammar.snapshot()
    reached = {before.start}
    for found in _reachable_rounds(before):
        reached.update(found)
        used = list(dict.fromkeys(found.values()))
        yield Change(ChangeKind.FIND_REACHABLE, symbols=list(found), used=used)
    for A, rules in before.by_lhs.items():
        if A not in reached:
            users = dict.fromkeys(rule.lhs for rule in _rules_using(before, A))
            yield Change(ChangeKind.DROP_UNREACHABLE, _remove(grammar, rules), symbols=[A, *users])


def _productive_rounds(grammar: Grammar) -> Iterator[dict[str, Rule]]:
    """Each round finds the categories with a rule of words and of categories found before."""
    productive: set[str] = set()
    candidates = list(grammar.rules)
    while True:
        found: dict[str, Rule] = {}
        for rule in candidates:
            if rule.lhs not in productive and productive.issuperset(categories_in(rule)):
                found.setdefault(rule.lhs, rule)
        if not found:
            return
        yield found
        productive.update(found)
        candidates = [rule for A in found for rule in _rules_using(grammar, A)]


def _reachable_rounds(grammar: Grammar) -> Iterator[dict[str, Rule]]:
    """Each round finds the new categories in the rules of those that the last round found."""
    reached = {grammar.start}
    latest = [grammar.start]
    while True:
        found: dict[str, Rule] = {}
        for A in latest:
            for rule in grammar.by_lhs.get(A, ()):
                for B in categories_in(rule):
                    if B not in reached:
                        found.setdefault(B, rule)
        if not found:
            return
        yield found
        reached.update(found)
        latest = list(found)


def _rules_using(grammar: Grammar, category: str) -> list[Rule]:
    return [grammar.rules[index] for index in grammar.uses.get(category, ())]


def _remove(grammar: MutableGrammar, rules: Iterable[Rule]) -> list[Rule]:
    """Remove those of the rules that are still there, and return them."""
    present = [rule for rule in dict.fromkeys(rules) if grammar.find(rule.lhs, rule.rhs)]
    for rule in present:
        grammar.remove(rule)
    return present
