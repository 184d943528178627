"""A lexicalised grammar with three levels, each backing off to the next, as one PCFG.

    full        VP~saw → VBD~saw NP~birds    heads on every child, as seen
    head-only   VP~saw → VBD~saw NP          a head on the head child only
    plain       VP → VBD NP                  left again by NP → NP~birds

The first two share a category's count as in Witten-Bell smoothing.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence

from nltk import Tree

from cky import limits
from cky.grammar.model import Rule, Symbol, Word
from cky.support.trees import is_tag
from cky.treebank.annotate import head_word, lexicalised, without_head
from cky.treebank.heads import HeadStyle, head_child
from cky.treebank.rule_counts import Counts, count_words

LEXICALISED_SHARE = 0.7  # of a category's probability, which goes to its lexicalised versions


def with_lexicalised_rules(plain: Counts, trees: Sequence[Tree]) -> Counts:
    """Add the two upper levels. Rare words are no heads if the grammar would be too large."""
    nodes = _lexicalised_nodes(trees)
    word_counts = count_words(trees)
    highest_count = max(word_counts.values())
    min_count = 1 if len(nodes) < limits.RULES // 4 else 3
    while True:
        heads = {word for word, count in word_counts.items() if count >= min_count}
        counts = _three_levels(plain, nodes, heads)
        if len(counts) <= limits.RULES * 0.8 or min_count > highest_count:
            return counts
        min_count *= 2


def _lexicalised_nodes(trees: Sequence[Tree]) -> list[Tree]:
    """Every node below the root, with its head word."""
    nodes: list[Tree] = []
    for tree in trees:
        for child in lexicalised(tree):
            if isinstance(child, Tree):
                nodes.extend(child.subtrees())
    return nodes


def _three_levels(plain: Counts, nodes: list[Tree], heads: set[str]) -> Counts:
    headed = [node for node in nodes if head_word(node) in heads]
    full = Counter(_full_rule(node, heads) for node in headed)
    head_only = Counter(_head_only_rule(node) for node in headed if not is_tag(node))

    # Witten-Bell: a category backs off as often as it was seen with a new rule.
    tokens = Counter(node.label() for node in headed)
    types = Counter(rule.lhs for rule in full)

    counts: Counts = defaultdict(float, plain)
    for rule, count in full.items():
        counts[rule] += count
    for rule, count in head_only.items():
        counts[rule] += count * types[rule.lhs] / tokens[rule.lhs]
    for lhs in dict.fromkeys(rule.lhs for rule in head_only):
        add_head = Rule(without_head(lhs), (lhs,))
        counts[add_head] = tokens[lhs] * LEXICALISED_SHARE / (1 - LEXICALISED_SHARE)
    return counts


def _full_rule(node: Tree, heads: set[str]) -> Rule:
    rhs = [_symbol(child, with_head=head_word(child) in heads) for child in node]
    return Rule(node.label(), tuple(rhs))


def _head_only_rule(node: Tree) -> Rule:
    head = head_child(node, HeadStyle.CONTENT)
    rhs = [_symbol(child, with_head=k == head) for k, child in enumerate(node)]
    return Rule(node.label(), tuple(rhs))


def _symbol(child: Tree | str, with_head: bool) -> Symbol:
    if isinstance(child, str):
        return Word(child)
    return child.label() if with_head else without_head(child.label())
