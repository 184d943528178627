"""Which head rule accounts for a phrase's head child."""

from enum import Enum, auto
from typing import NamedTuple

from nltk import Tree

from cky.treebank.heads import HeadStyle, Search, category_of, head_child, head_rules


class Ground(Enum):
    ONLY_CHILD = auto()
    COORDINATION = auto()
    SEARCH = auto()
    DEFAULT = auto()  # no search finds a child


class HeadReason(NamedTuple):
    ground: Ground
    searches: list[Search]  # those of the phrase's category, in the order in which they are tried
    found_by: int | None = None  # the position of the search that finds the head


def head_reason(phrase: Tree, style: HeadStyle) -> HeadReason:
    """The deciding search is the first that names the head's category: earlier ones found none."""
    category = category_of(phrase)
    searches = head_rules().searches[style].get(category, [])
    children = [category_of(child) for child in phrase]
    head = children[head_child(phrase, style)]
    if len(children) == 1:
        return HeadReason(Ground.ONLY_CHILD, searches)
    if head == category and "CC" in children[1:]:
        return HeadReason(Ground.COORDINATION, searches)
    for position, search in enumerate(searches):
        if head in search.labels:
            return HeadReason(Ground.SEARCH, searches, position)
    return HeadReason(Ground.DEFAULT, searches)
