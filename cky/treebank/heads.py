"""Find the head child of a phrase, by the rules in heads.toml."""

import tomllib
from collections.abc import Sequence
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

from nltk import Tree

from cky.grammar.annotation import base_category


class HeadStyle(StrEnum):
    """Which kind of word heads a phrase such as "with fish" or "has slept"."""

    CONTENT = "content"
    FUNCTION = "function"


class Search(NamedTuple):
    """Look through the children, from one side, for any of the labels."""

    from_left: bool
    labels: frozenset[str]

    def positions(self, children: int) -> range:
        return range(children) if self.from_left else range(children - 1, -1, -1)


class RelationRule(NamedTuple):
    name: str
    phrases: list[str]  # "*" stands for any phrase
    dependents: list[str]


class HeadRules(NamedTuple):
    searches: dict[HeadStyle, dict[str, list[Search]]]  # style -> category -> searches, in order
    punctuation: frozenset[str]
    copulas: frozenset[str]
    subordinators: frozenset[str]
    relations: list[RelationRule]


DEFAULT_SEARCHES = [Search(from_left=True, labels=frozenset())]


def head_child(tree: Tree, style: HeadStyle) -> int:
    """The position of the head among the children."""
    if len(tree) == 1:
        return 0
    phrase = category_of(tree)
    children = [category_of(child) for child in tree]
    if "CC" in children[1:] and phrase in children:
        return children.index(phrase)  # a coordination takes the head of its first conjunct

    rules = head_rules()
    searches = rules.searches[style].get(phrase, DEFAULT_SEARCHES)
    for search in searches:
        for k in search.positions(len(children)):
            if children[k] in search.labels:
                return k
    for k in searches[0].positions(len(children)):
        if children[k] not in rules.punctuation:
            return k
    return 0


def relation(phrase: Tree, head: int, dependent: int) -> str:
    """The label of the arc between two children of a phrase, given by their positions."""
    rules = head_rules()
    children = [category_of(child) for child in phrase]
    if "CC" in children[1:] and children[dependent] == children[head]:
        return "conj"
    label = _relation_by_categories(category_of(phrase), children[dependent])
    if label in ("dobj", "acomp") and _first_word(phrase[head]) in rules.copulas:
        return "pred"
    if label == "dobj" and children[dependent + 1 : dependent + 2] == ["NP"]:
        return "iobj"
    if children[dependent] == "SBAR" and _first_word(phrase[dependent]) in rules.subordinators:
        return "advcl"
    return label


def _relation_by_categories(phrase: str, dependent: str) -> str:
    for rule in head_rules().relations:
        if dependent in rule.dependents and (rule.phrases == ["*"] or phrase in rule.phrases):
            return rule.name
    return "mod"


def _first_word(node: Tree | str) -> str:
    while isinstance(node, Tree):
        node = node[0]
    return node.lower()


def category_of(node: Tree | str) -> str:
    return "" if isinstance(node, str) else base_category(node.label())


@cache
def head_rules() -> HeadRules:
    tables = tomllib.loads(Path(__file__).with_name("heads.toml").read_text("utf-8"))
    function = _read_searches(tables["function"])
    content = function | _read_searches(tables["content"])
    return HeadRules(
        searches={HeadStyle.FUNCTION: function, HeadStyle.CONTENT: content},
        punctuation=frozenset(tables["punctuation"]),
        copulas=frozenset(tables["copulas"].split()),
        subordinators=frozenset(tables["subordinators"].split()),
        relations=[_read_relation(name, text) for name, text in tables["relations"].items()],
    )


def _read_searches(table: dict[str, Sequence[str]]) -> dict[str, list[Search]]:
    return {category: [_read_search(text) for text in texts] for category, texts in table.items()}


def _read_search(text: str) -> Search:
    side, *labels = text.split()
    return Search(side == "left", frozenset(labels))


def _read_relation(name: str, text: str) -> RelationRule:
    phrases, *dependents = text.split()
    return RelationRule(name, phrases.split(","), dependents)
