"""The clash of features that keeps a sentence from parsing, and the words that bring the values.

The sentence is parsed once more, with each typed rule also allowed without its features, at a cost
of 1. In the cheapest tree, a lowest such rule has well-formed children that do not fit it.
"""

import itertools
from collections.abc import Sequence
from typing import NamedTuple, cast

from nltk import Tree

from cky import limits
from cky.grammar.agreement.copying import try_children
from cky.grammar.agreement.expansion import FeatureExpansion, copy_of
from cky.grammar.agreement.structures import FeatureRule, Structure, Value
from cky.grammar.agreement.unification import Node, Path, freeze, thaw, unify
from cky.grammar.model import Grammar, Rule, Word
from cky.parsers.chart.binarize import Binarized
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.forest import Forest
from cky.parsers.outcome import filled_chart
from cky.support.trees import children_of, fold, nodes, spans
from cky.weights.semirings import COST

_BARE = "~"  # begins the name of a category whose features are ignored


class Source(NamedTuple):
    """The use of a rule over some words."""

    rule: FeatureRule
    start: int
    end: int


class Side(NamedTuple):
    source: Source | None  # None if the clashing rule itself, or the start symbol, has the value
    path: Path
    value: Value


class Clash(NamedTuple):
    rule: FeatureRule | None  # None if the sentence clashes with the start symbol
    first: Side
    second: Side
    has_other_readings: bool  # of the words or the rule, which fail too


def find_clash(grammar: Grammar, words: tuple[str, ...]) -> Clash | None:
    """For a sentence with no parse. None unless it would parse with the features ignored."""
    expansion = grammar.features
    if not expansion:
        return None
    chart = filled_chart(Binarized(_lenient_grammar(expansion)), words, COST)
    if chart.value(chart.root) is None:
        return None
    forest = Forest(chart)
    rules, places = _lowest_failure(forest.tree(chart.root), expansion)
    choices = [_labels_over(place, chart, expansion) for place in places]
    every_reading = ((rule, row) for rule in rules for row in itertools.product(*choices))
    readings = list(itertools.islice(every_reading, limits.CLASH_READINGS))

    def mismatches(reading: tuple[FeatureRule, Sequence[str]]) -> int:
        rule, row = reading
        return len(try_children(rule, [expansion.categories[label] for label in row]).mismatches)

    rule, row = min(readings, key=mismatches)
    variables: dict[str, Node] = {}
    for wanted, place, label in zip([thaw(c, variables) for c in rule.children], places, row):
        subtree = forest.tree(Item(place.start, place.end, label))
        for pair in unify(wanted, _category_of(subtree, place.start, expansion)):
            first, second = (Side(cast(Source, n.source), n.path, *freeze([n])) for n in pair)
            return Clash(
                rule if rule in expansion.typed else None, first, second, len(readings) > 1
            )
    return None


def _bare(category: Structure) -> str:
    """Whether it has a slash still counts, or a gap could stand anywhere."""
    return f"{_BARE}{category.name}{'/' if category.has_slash else ''}"


def _bare_rule(rule: FeatureRule) -> Rule:
    return copy_of(rule, _bare(rule.lhs), [_bare(child) for child in rule.children])


def _lenient_grammar(expansion: FeatureExpansion) -> Grammar:
    copies = [copy._replace(weight=0) for copy in expansion.origins]
    links = [Rule(_bare(category), (label,), 0) for label, category in expansion.categories.items()]
    bare = {_bare_rule(rule)._replace(weight=1): None for rule in expansion.typed if rule.children}
    return Grammar((*copies, *links, *bare), _bare(expansion.start), "cost")


def _rule_at(node: Tree) -> Rule:
    rhs = [child.label() if isinstance(child, Tree) else Word(child) for child in node]
    return Rule(node.label(), tuple(symbol for symbol in rhs if symbol != Word("")))


def _lowest_failure(
    tree: Tree, expansion: FeatureExpansion
) -> tuple[list[FeatureRule], list[Item]]:
    """The typed rules that could stand at the first lowest failing node, and its children.

    If no node fails, the start symbol does: it is given as a rule with one child.
    """

    def has_failed(node: Tree | str) -> bool:
        is_bare = isinstance(node, Tree) and node.label().startswith(_BARE)
        return is_bare and any(isinstance(c, Tree) and c.label().startswith(_BARE) for c in node)

    brackets = spans(tree)
    for path, node in nodes(tree):
        if has_failed(node) and not any(map(has_failed, node)):
            failed = _rule_at(node)
            children = [brackets[(*path, k)] for k, c in enumerate(node) if isinstance(c, Tree)]
            rules = [rule for rule in expansion.typed if _bare_rule(rule) == failed]
            return rules, [Item(start, end, label) for label, start, end in children]
    label, start, end = brackets[()]
    return [FeatureRule(expansion.start, (expansion.start,), -1)], [Item(start, end, label)]


def _labels_over(place: Item, chart: Chart, expansion: FeatureExpansion) -> list[str]:
    """The categories that the words can be, of those for which the bare name stands."""
    return [
        label
        for label, category in expansion.categories.items()
        if _bare(category) == place.label
        and chart.value(Item(place.start, place.end, label)) is not None
    ]


def _category_of(tree: Tree, position: int, expansion: FeatureExpansion) -> Node:
    """The tree's category, built again from the typed rules so that each value has its source."""

    def build(node: Tree | str, below: list[tuple[Node | None, int]]) -> tuple[Node | None, int]:
        """The node's category, and the position of its first word."""
        nonlocal position
        if isinstance(node, str):
            start = position
            position += 1 if node else 0
            return None, start
        rule = expansion.origins[_rule_at(node)]
        source = Source(rule, below[0][1] if below else position, position)
        variables: dict[str, Node] = {}
        lhs, *wanted = [thaw(c, variables, source) for c in (rule.lhs, *rule.children)]
        for pair in zip(wanted, [category for category, _ in below if category]):
            unify(*pair)
        return lhs, source.start

    category, _ = fold(tree, children_of, build)
    assert category
    return category
