"""Count the rules in trees. Every node, with its children, is one use of a rule."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from nltk import Tree

from cky.grammar.model import Rule, Symbol, Word, spell
from cky.support.numbers import percent
from cky.support.trees import Path, nodes

Counts = dict[Rule, float]  # the rules have no weights; smoothing makes counts fractional


def rule_at(node: Tree) -> Rule:
    rhs = [Word(child) if isinstance(child, str) else child.label() for child in node]
    return Rule(node.label(), tuple(rhs))


def rules_in(tree: Tree) -> Iterator[Rule]:
    """The rule of every node, parents first, in a tree of any depth."""
    stack = [tree]
    while stack:
        node = stack.pop()
        yield rule_at(node)
        stack += [child for child in reversed(node) if not isinstance(child, str)]


def count_rules(trees: Iterable[Tree]) -> Counter[Rule]:
    counts: Counter[Rule] = Counter()
    for tree in trees:
        counts.update(rules_in(tree))
    return counts


def count_nodes(trees: Iterable[Tree]) -> Counter[str]:
    """How many nodes each category has."""
    return Counter(rule.lhs for tree in trees for rule in rules_in(tree))


def count_words(trees: Iterable[Tree]) -> Counter[str]:
    return Counter(word for tree in trees for word in tree.leaves())


class RuleUse(NamedTuple):
    path: Path  # of the node
    rule: Rule
    so_far: int  # the uses of the rule up to and including this one


def running_counts(trees: Iterable[Tree]) -> Iterator[list[RuleUse]]:
    """Count one node at a time. Gives the uses of rules in each tree, parents first."""
    counts: Counter[Rule] = Counter()
    for tree in trees:
        uses = []
        for path, node in nodes(tree):
            if isinstance(node, Tree):
                rule = rule_at(node)
                counts[rule] += 1
                uses.append(RuleUse(path, rule, counts[rule]))
        yield uses


class Frequency(NamedTuple):
    """A rule's relative frequency: count(A → α) ÷ count(A)."""

    rule: Rule
    uses: int
    total: int  # the uses of all rules with the same left side

    @property
    def probability(self) -> float:
        return self.uses / self.total


def frequencies_by_category(counts: Counter[Rule]) -> dict[str, list[Frequency]]:
    """The rules of each category, most frequent first."""
    totals: Counter[str] = Counter()
    for rule, uses in counts.items():
        totals[rule.lhs] += uses
    frequencies = defaultdict(list)
    for rule, uses in counts.most_common():
        frequencies[rule.lhs].append(Frequency(rule, uses, totals[rule.lhs]))
    return dict(frequencies)


class GrammarSize(NamedTuple):
    categories: int
    rules: int
    seen_once: int  # rules


def grammar_size(trees: Iterable[Tree]) -> GrammarSize:
    """The size of the grammar that is read off the trees."""
    counts = count_rules(trees)
    return GrammarSize(
        categories=len({rule.lhs for rule in counts}),
        rules=len(counts),
        seen_once=sum(uses == 1 for uses in counts.values()),
    )


def unseen_rule(seen: Counter[Rule], order: int) -> Rule | None:
    """A short rule that was never seen, but that this Markov order can build.

    Where the starts of two rules leave the same memory, each can go on with the other's end.
    """
    cuts: dict[tuple[str, tuple[Symbol, ...]], list[tuple[Rule, int]]] = defaultdict(list)
    for rule, _ in seen.most_common():
        for k in range(2, len(rule.rhs)):
            cuts[rule.lhs, rule.rhs[max(0, k - order) : k]].append((rule, k))
    found: list[Rule] = []
    for (lhs, _), alike in cuts.items():
        starts = dict.fromkeys(rule.rhs[:k] for rule, k in alike)
        ends = dict.fromkeys(rule.rhs[k:] for rule, k in alike)
        spliced = (Rule(lhs, start + end) for start in starts for end in ends)
        found += islice((rule for rule in spliced if rule not in seen), 1)
    return min(found, key=lambda rule: len(rule.rhs), default=None)


class Expansions:
    """The right sides that one category has: anywhere, and under each parent."""

    def __init__(self, trees: Iterable[Tree], category: str) -> None:
        self.anywhere: Counter[str] = Counter()
        self.under: dict[str, Counter[str]] = defaultdict(Counter)
        for tree in trees:
            for parent in tree.subtrees():
                for child in parent:
                    if isinstance(child, Tree) and child.label() == category:
                        rhs = spell(rule_at(child).rhs)
                        self.anywhere[rhs] += 1
                        self.under[parent.label()][rhs] += 1

    def percent(self, rhs: str, parent: str | None = None) -> float:
        """P(rhs | category, parent) in percent; or P(rhs | category), with no parent."""
        counts = self.anywhere if parent is None else self.under[parent]
        return percent(counts[rhs], counts.total())

    def most_different(self, sides: Iterable[str], parent: str, other_parent: str) -> str:
        """The right side whose probability differs most between the two parents."""
        return max(
            sides, key=lambda rhs: abs(self.percent(rhs, parent) - self.percent(rhs, other_parent))
        )
