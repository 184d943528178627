"""The coarse grammar that a fine one implies, with no treebank (Petrov and Klein 2007).

Each fine rule counts as often as the fine grammar is expected to use it in a tree. Rules that
differ only in annotation add their counts, and the coarse grammar is estimated from those.
"""

from collections import defaultdict

import numpy as np

from cky.grammar.annotation import PART, base_category
from cky.grammar.model import Grammar, Production, Rule
from cky.parsers.chart.arrays import Array, integers
from cky.treebank.estimate import relative_frequencies

MOST_LEVELS = 1000  # of a tree, down to which uses are counted
NEGLIGIBLE_NODES = 1e-12  # on a level, below which none are counted
TOO_MANY_NODES = 1e12  # on a level, of a grammar whose trees grow without end
LEAST_USES = 1e-30  # of a rule, so that every coarse category has a count to divide by


def coarse_category(label: str) -> str:
    """Without marks or Markov history: NP^S is NP, and @NP^S_DT is @NP."""
    return base_category(label.split("_")[0] if label.startswith(PART) else label)


def projected(fine: Grammar) -> Grammar:
    """The coarse grammar of a PCFG. It has a rule for every fine one."""
    uses = expected_uses(fine)
    coarse = {category: coarse_category(category) for category in fine.categories}
    counts: dict[Production, float] = defaultdict(lambda: LEAST_USES)
    for lhs, rhs, probability in fine.rules:
        coarse_rhs = tuple([coarse[B] if isinstance(B, str) else B for B in rhs])
        counts[coarse[lhs], coarse_rhs] += uses[lhs] * (probability or 0)
    rules = tuple(relative_frequencies({Rule(*rule): count for rule, count in counts.items()}))
    return Grammar(rules, coarse_category(fine.start), "probability", fine.treebank)


def expected_uses(grammar: Grammar) -> dict[str, float]:
    """How many nodes of each category a random tree has on average, counted level by level."""
    number = {category: k for k, category in enumerate(grammar.categories)}
    links = [(rule, B) for rule in grammar.rules for B in rule.rhs if isinstance(B, str)]
    parents = integers(number[rule.lhs] for rule, _ in links)
    children = integers(number[B] for _, B in links)
    probabilities = np.array([rule.weight for rule, _ in links], float)

    level: Array = np.zeros(len(number))
    level[number[grammar.start]] = 1
    uses = np.zeros(len(number))
    for _ in range(MOST_LEVELS):
        uses += level
        if not NEGLIGIBLE_NODES < level.sum() < TOO_MANY_NODES:
            break
        level = np.bincount(children, level[parents] * probabilities, len(number))
    return dict(zip(number, uses.tolist()))
