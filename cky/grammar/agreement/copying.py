"""An expansion told rule by rule, from the words up: what was tried, and what came of it."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from cky.grammar.agreement.expansion import FeatureExpansion
from cky.grammar.agreement.structures import FeatureRule, Structure, Value
from cky.grammar.agreement.unification import Node, Path, freeze, thaw, unify
from cky.grammar.rule import Rule
from cky.support.graphs import strongly_connected_components


class Copying(NamedTuple):
    """One typed rule and its copies; or the rules that give words to the categories of one name."""

    numbers: list[int]  # of the typed rules
    choices: list[list[str]]  # for each category on the right side, the labels with its name
    copies: list[Rule]
    new: list[Rule]  # the copies that no earlier rule gave
    total: int  # plain rules so far, with these

    @property
    def combinations(self) -> int:
        return math.prod(map(len, self.choices))


class Mismatch(NamedTuple):
    """Two values that cannot be one, each with its place in its category."""

    first: tuple[Path, Value]
    second: tuple[Path, Value]


class Trial(NamedTuple):
    """A row of categories, tried as the children of a rule."""

    values: Mapping[str, Value]  # of the rule's variables; one that stays open is a Variable
    mismatches: list[Mismatch]


def copyings(expansion: FeatureExpansion) -> Iterator[Copying]:
    made: set[Rule] = set()
    for numbers in _from_the_words_up(expansion.typed):
        children = expansion.typed[numbers[0]].children
        choices = [expansion.labels.get(child.name, []) for child in children]
        copies = list(dict.fromkeys(copy for k in numbers for copy in expansion.copies[k]))
        new = [copy for copy in copies if copy not in made]
        made.update(new)
        yield Copying(numbers, choices, copies, new, len(made))


def _from_the_words_up(rules: Sequence[FeatureRule]) -> list[list[int]]:
    """Rules without children come first. Others follow their children's, as far as cycles allow."""
    word_rules: dict[str | Structure, list[int]] = defaultdict(list)
    below: dict[str, list[str]] = defaultdict(list)
    for number, rule in enumerate(rules):
        below[rule.lhs.name] += [child.name for child in rule.children]
        if not rule.children:
            word_rules[rule.lhs.name if rule.rhs else rule.lhs].append(number)
    components = strongly_connected_components(list(below), below.__getitem__)
    height = {name: k for k, component in enumerate(components) for name in component}

    def place(number: int) -> tuple[int, bool]:
        own = height[rules[number].lhs.name]
        return own, any(height[child.name] == own for child in rules[number].children)

    phrase_rules = [number for number, rule in enumerate(rules) if rule.children]
    return [*word_rules.values(), *([number] for number in sorted(phrase_rules, key=place))]


def try_children(rule: FeatureRule, children: Sequence[Structure]) -> Trial:
    variables: dict[str, Node] = {}
    thaw(rule.lhs, variables)
    mismatches = []
    for wanted, child in zip([thaw(wanted, variables) for wanted in rule.children], children):
        for a, b in unify(wanted, thaw(child, {})):
            mismatches.append(Mismatch((a.path, freeze([a])[0]), (b.path, freeze([b])[0])))
    values = {name: freeze([node])[0] for name, node in variables.items() if name.startswith("?")}
    return Trial(values, mismatches)


def clashing_rows(copying: Copying) -> Iterator[tuple[str, ...]]:
    """The combinations that give no copy."""
    fitting = {tuple(s for s in copy.rhs if isinstance(s, str)) for copy in copying.copies}
    return (row for row in itertools.product(*copying.choices) if row not in fitting)


def rules_without_features(expansion: FeatureExpansion) -> int:
    """How many different rules are left if every feature and slash is rubbed out."""
    return len({rule.without_features() for rule in expansion.typed})
