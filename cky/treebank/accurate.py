"""The most accurate grammar: a PCFG over subcategories that EM learns.

The constants were tuned on the last 20 training files of the Penn Treebank sample, held out.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from nltk import Tree

from cky import limits
from cky.grammar.model import Grammar, Rule, Word
from cky.parsers.chart.arrays import Array
from cky.support.progress import Progress, no_progress
from cky.support.trees import leaves, with_leaves
from cky.treebank.estimate import glue_rules, relative_frequencies
from cky.treebank.lexicon import smoothed_lexicon
from cky.treebank.normalise import TOP
from cky.treebank.numbered_trees import NOTHING, NumberedTrees, binary_tree
from cky.treebank.rule_counts import Counts
from cky.treebank.split_merge import Round, Schedule, smooth, split_merge, subcategory_names
from cky.treebank.subcategory_lexicon import SubcategoryLexicon, common_forms

WORDS_FOR_CYCLES = (0, 1_000, 20_000)  # the training words that each further cycle needs
EM_ROUNDS = 30
SMOOTHED_ROUNDS = 10
SMOOTHING = 0.1
BORROWED_TAGS = 0.8  # the count that a rare word takes from the tags of its shape class

# Rules with smaller expected counts are dropped, which keeps the grammar small.
MIN_PHRASE_COUNT = 0.005
MIN_WORD_COUNT = 0.02
STRICTNESS = (1, 3, 10)  # factors on those two, tried until the grammar is within the limit


def accurate_grammar(
    trees: Sequence[Tree], progress: Progress = no_progress, cycles: int | None = None
) -> Grammar:
    """The PCFG of a normalised treebank. The same trees always give the same grammar.

    By default there are as many cycles of splitting as the treebank's size can bear.
    """
    progress(0, "Numbering the nodes")
    seen = Counter(word for tree in trees for word in leaves(tree))
    numbered = NumberedTrees(
        with_leaves(binary_tree(tree), common_forms(leaves(tree), seen)) for tree in trees
    )
    cycles = cycles or sum(seen.total() >= words for words in WORDS_FOR_CYCLES)
    schedule = Schedule(cycles, EM_ROUNDS, SMOOTHED_ROUNDS, smoothing=SMOOTHING)
    for done, last in enumerate(split_merge(numbered, schedule)):
        stage = f"Learning subcategories, cycle {max(last.cycle, 1)} of {cycles}"
        progress(done / schedule.rounds, stage)
    progress(1, "Listing the rules")
    return learned_grammar(trees, numbered, last)


def learned_grammar(trees: Sequence[Tree], numbered: NumberedTrees, last: Round) -> Grammar:
    for strictness in STRICTNESS:
        counts = dict(_phrase_counts(numbered, last, strictness * MIN_PHRASE_COUNT))
        counts |= _word_counts(trees, numbered, last, strictness * MIN_WORD_COUNT)
        counts = _without_dead_ends(counts)
        counts |= glue_rules(counts)
        if len(counts) <= limits.RULES:
            break
    limits.check(len(counts), limits.RULES, "The grammar", "rules", "Use fewer trees.")
    return Grammar(tuple(relative_frequencies(counts)), TOP, "probability", treebank=True)


def _phrase_counts(
    numbered: NumberedTrees, last: Round, least: float
) -> Iterator[tuple[Rule, float]]:
    names = subcategory_names(numbered, last.sizes)
    table = smooth(numbered, last.expected.counts, SMOOTHING).phrases
    rules = zip(numbered.rule_parent, numbered.rule_left, numbered.rule_right)
    for (A, B, C), counts in zip(rules, table):
        for x, y, z in _worth_keeping(counts, least):
            rhs = (names[B][y],) if C == NOTHING else (names[B][y], names[C][z])
            yield Rule(names[A][x], rhs), float(counts[x, y, z])


def _word_counts(
    trees: Sequence[Tree], numbered: NumberedTrees, last: Round, least: float
) -> Iterator[tuple[Rule, float]]:
    names = dict(zip(numbered.labels, subcategory_names(numbered, last.sizes)))
    sentences = [leaves(tree) for tree in trees]
    tags = [numbered.labels[label] for label in numbered.label[numbered.tags]]
    lexicon = SubcategoryLexicon(sentences, tags, last.expected.posteriors[numbered.tags])

    observed: dict[str, Counter[str]] = {}
    for word, tag in zip((word for sentence in sentences for word in sentence), tags):
        observed.setdefault(word, Counter())[tag] += 1
    for word, tag_counts in smoothed_lexicon(observed, trees, BORROWED_TAGS).items():
        for tag, count in tag_counts.items():
            counts = count * lexicon.shares(tag, word)
            for [x] in _worth_keeping(counts, least):
                yield Rule(names[tag][x], (Word(word),)), float(counts[x])


def _worth_keeping(counts: Array, least: float) -> list[list[int]]:
    """The places of the counts that reach `least`; or of the largest, if none does."""
    return np.argwhere(counts >= min(least, counts.max())).tolist()


def _without_dead_ends(counts: Counts) -> Counts:
    """Drop the rules that lead to a subcategory whose own rules were all dropped."""
    while True:
        defined = {rule.lhs for rule in counts}
        kept = {
            rule: count
            for rule, count in counts.items()
            if rule.is_lexical or defined.issuperset(rule.rhs)
        }
        if len(kept) == len(counts):
            return kept
        counts = kept
