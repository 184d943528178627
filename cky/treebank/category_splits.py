"""Splits of categories that a linguist would choose, after Klein and Manning (2003).

Each split looks at one node of a plain Penn tree, and gives it a mark or "". NP with the marks
S and base is NP^S^base. The functions recurse, so they are for treebank trees.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from nltk import Tree

from cky.grammar.annotation import PARENT
from cky.support.trees import is_tag, preorder

FORMS_OF_BE = {"be", "am", "is", "are", "was", "were", "been", "being", "'m", "'s", "'re"}
FORMS_OF_HAVE = {"have", "has", "had", "having", "'ve", "'d"}
FINITE_TAGS = {"VBD", "VBP", "VBZ", "MD"}
VERB_TAGS = FINITE_TAGS | {"VB", "VBG", "VBN"}


class Site(NamedTuple):
    """A node below the root, and where it stands."""

    node: Tree
    parent: Tree
    grandparent: str  # its label, or "" above the root

    @property
    def label(self) -> str:
        return str(self.node.label())

    @property
    def word(self) -> str:
        """The word of a tag, in lower case. A phrase has ""."""
        return self.node[0].lower() if is_tag(self.node) else ""

    @property
    def children(self) -> list[str]:
        """Their labels. A word has ""."""
        return [child.label() if isinstance(child, Tree) else "" for child in self.node]


CategorySplit = Callable[[Site], str]


def phrase_parent(site: Site) -> str:
    """Vertical Markov order 2: a phrase gets its parent."""
    return "" if is_tag(site.node) else site.parent.label()


def unary(site: Site) -> str:
    """UNARY: a phrase with one child, or a determiner or adverb that is an only child."""
    if is_tag(site.node):
        return "only" if site.label in ("DT", "RB") and len(site.parent) == 1 else ""
    return "one" if len(site.node) == 1 else ""


def tag_parent(site: Site) -> str:
    """TAG-PA: a tag gets its parent."""
    return site.parent.label() if is_tag(site.node) else ""


def split_in(site: Site) -> str:
    """SPLIT-IN: IN is marked if its phrase belongs to a noun phrase, or to a whole clause."""
    if site.label != "IN":
        return ""
    return {"NP": "noun", "S": "clause"}.get(site.grandparent, "")


def split_aux(site: Site) -> str:
    """SPLIT-AUX: the forms of "be" and "have"."""
    if site.label in VERB_TAGS and site.word in FORMS_OF_BE:
        return "be"
    if site.label in VERB_TAGS and site.word in FORMS_OF_HAVE:
        return "have"
    return ""


def split_cc(site: Site) -> str:
    """SPLIT-CC: "but" and "&", which join other things than "and" does."""
    return {"but": "but", "&": "amp"}.get(site.word, "") if site.label == "CC" else ""


def possessive_np(site: Site) -> str:
    """POSS-NP: an NP that ends with a possessive."""
    return "poss" if site.label == "NP" and site.children[-1] == "POS" else ""


def split_vp(site: Site) -> str:
    """SPLIT-VP: a VP gets the form of its verb. All finite forms count as one."""
    if site.label != "VP":
        return ""
    for child in site.node:
        if is_tag(child) and child.label() in FINITE_TAGS:
            return "fin"
        if is_tag(child) and child.label() in VERB_TAGS | {"TO"}:
            return str(child.label()).lower()
    first_vp = next((site.node[k] for k, label in enumerate(site.children) if label == "VP"), None)
    return split_vp(site._replace(node=first_vp)) if first_vp else ""


def base_np(site: Site) -> str:
    """BASE-NP: an NP with only tags under it."""
    return "base" if site.label == "NP" and all(map(is_tag, site.node)) else ""


def dominates_verb(site: Site) -> str:
    """DOMINATES-V: a phrase with a verb anywhere in it."""
    tags = (node for node in preorder(site.node) if isinstance(node, Tree) and is_tag(node))
    has_verb = any(tag.label() in VERB_TAGS for tag in tags)
    return "v" if has_verb and not is_tag(site.node) else ""


def right_recursive_np(site: Site) -> str:
    """RIGHT-REC-NP: an NP that ends with another NP, at any depth."""
    if site.label != "NP":
        return ""
    last = site.node[-1]
    while isinstance(last, Tree) and last.label() != "NP":
        last = last[-1]
    return "rec" if isinstance(last, Tree) else ""


def with_splits(tree: Tree, splits: Sequence[CategorySplit]) -> Tree:
    """The tree with the marks of all these splits. The root has none."""

    def marked_children(parent: Tree, grandparent: str) -> list[Tree | str]:
        return [
            child if isinstance(child, str) else marked(Site(child, parent, grandparent))
            for child in parent
        ]

    def marked(site: Site) -> Tree:
        marks = [mark for split in splits if (mark := split(site))]
        label = PARENT.join([site.label, *marks])
        return Tree(label, marked_children(site.node, site.parent.label()))

    return Tree(tree.label(), marked_children(tree, ""))
