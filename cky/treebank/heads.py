"""Find the head child of a phrase, by the rules in heads.toml."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any, Literal

from nltk import Tree

from cky.grammar.annotation import base

Style = Literal["content", "function"]


@cache
def _rules() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("heads.toml").read_text("utf-8"))


def label_of(node: Tree | str) -> str:
    return "" if isinstance(node, str) else base(node.label())


def head_child(tree: Tree, style: Style) -> int:
    return _head(label_of(tree), tuple(map(label_of, tree)), style)


def _head(phrase: str, labels: tuple[str, ...], style: Style) -> int:
    if len(labels) == 1:
        return 0
    searches = [
        text.split()
        for text in _rules()[style].get(phrase) or _rules()["function"].get(phrase, ["left"])
    ]
    order = {"left": range(len(labels)), "right": range(len(labels))[::-1]}
    if "CC" in labels[1:] and phrase in labels:
        return labels.index(phrase)  # a coordination takes the head of its first part
    found = (k for side, *wanted in searches for k in order[side] if labels[k] in wanted)
    words = (k for k in order[searches[0][0]] if labels[k] not in _rules()["punctuation"])
    return next(found, next(words, 0))


def relation(phrase: Tree, dependent: Tree | str) -> str:
    for name, text in _rules()["relations"].items():
        phrases, *dependents = text.split()
        if label_of(dependent) in dependents and (
            phrases == "*" or label_of(phrase) in phrases.split(",")
        ):
            return name
    return "conj" if label_of(dependent) == label_of(phrase) else "mod"
