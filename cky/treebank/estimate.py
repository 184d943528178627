"""Read a PCFG off trees: count the rules, and divide by the count of their left side."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from nltk import Tree

from cky import limits
from cky.grammar.annotation import PART
from cky.grammar.model import Grammar, Rule, Word
from cky.treebank.annotate import markovised, with_parents
from cky.treebank.category_splits import CategorySplit, with_splits
from cky.treebank.head_backoff import with_lexicalised_rules
from cky.treebank.lexicon import smoothed_lexicon, tags_of_words
from cky.treebank.normalise import TOP
from cky.treebank.rule_counts import Counts, count_nodes, count_rules

GLUE_COUNT = 1e-12  # of the rule that gives up on a whole tree; so small that any parse beats it
GLUE_SEQUENCE = f"{PART}{TOP}"
GLUE_PIECE = f"{PART}piece"


@dataclass(frozen=True)
class InductionOptions:
    parent: bool = False  # mark each category and tag with its parent
    markov: int | None = None  # the horizontal Markov order; None keeps long rules whole
    lexicalise: bool = False  # add head words, with back-off
    smooth: bool = True  # allow for unknown words
    glue: bool = True  # with smoothing and a Markov order, give any sentence some tree
    splits: tuple[CategorySplit, ...] = ()  # instead of `parent`


def induce(trees: Sequence[Tree], options: InductionOptions) -> Grammar:
    """The PCFG of a normalised treebank."""
    # A generator, because an annotated copy of a large treebank would take much memory.
    observed = count_rules(_annotated(tree, options) for tree in trees)
    counts: Counts = dict(observed)
    if options.smooth:
        counts = _with_smoothed_lexicon(observed, trees)
    if options.smooth and options.glue and options.markov is not None:
        counts |= glue_rules(counts)
    if options.lexicalise:
        unbinarised = [_annotated(tree, InductionOptions(options.parent)) for tree in trees]
        counts = with_lexicalised_rules(counts, unbinarised)
    limits.check(
        len(counts), limits.RULES, "The grammar", "rules", "Use fewer trees or less annotation."
    )
    return Grammar(tuple(relative_frequencies(counts)), TOP, "probability", treebank=True)


def relative_frequencies(counts: Counts) -> list[Rule]:
    """count(A → α) ÷ count(A), by category and most frequent first."""
    by_lhs: dict[str, list[Rule]] = defaultdict(list)
    for rule in counts:
        by_lhs[rule.lhs].append(rule)
    weighted = []
    for rules in by_lhs.values():
        total = sum(counts[rule] for rule in rules)
        for rule in sorted(rules, key=lambda rule: -counts[rule]):
            probability = float(f"{counts[rule] / total:.7g}")  # short enough to write out exactly
            weighted.append(Rule(rule.lhs, rule.rhs, probability))
    return weighted


def category_counts(trees: Sequence[Tree], options: InductionOptions) -> Counter[str]:
    """How many nodes each category has, once parents and Markov order are applied."""
    return count_nodes(_annotated(tree, options) for tree in trees)


def _annotated(tree: Tree, options: InductionOptions) -> Tree:
    if options.parent:
        tree = with_parents(tree, tags=True)
    elif options.splits:
        tree = with_splits(tree, options.splits)
    if options.markov is not None:
        tree = markovised(tree, options.markov)
    return tree


def _with_smoothed_lexicon(observed: Counter[Rule], trees: Sequence[Tree]) -> Counts:
    counts: Counts = {rule: count for rule, count in observed.items() if not rule.is_lexical}
    for word, tags in smoothed_lexicon(tags_of_words(observed), trees).items():
        for tag, smoothed in tags.items():
            counts[Rule(tag, (Word(word),))] = smoothed
    return counts


def glue_rules(counts: Counts) -> Counts:
    """Rules that string any constituents together, so that every sentence gets some tree."""
    sequence = GLUE_SEQUENCE
    piece = GLUE_PIECE
    glue: Counts = {Rule(sequence, (sequence, piece)): 1.0, Rule(sequence, (piece,)): 1.0}
    for category in dict.fromkeys(rule.lhs for rule in counts):
        if category != TOP and not category.startswith(PART):
            glue[Rule(piece, (category,))] = 1.0
    glue[Rule(TOP, (sequence,))] = GLUE_COUNT
    return glue
