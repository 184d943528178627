"""Coarse-to-fine parsing, from the fine grammar alone.

projection.py makes the coarse grammar, coarse_pass.py finds where its rules are worth using, and
fine_pass.py tries the fine rules only there.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.grammar.annotation import HEAD
from cky.grammar.model import Grammar
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.forest import Forest
from cky.parsers.chart.kernel import ArrayChart
from cky.parsers.outcome import Outcome
from cky.support.caching import cached_property
from cky.treebank.coarse_pass import CoarseGrammar, CoarsePass
from cky.treebank.fine_pass import FineGrammar, FinePass
from cky.treebank.projection import coarse_category, projected
from cky.treebank.rule_arrays import RuleArrays
from cky.weights.semirings import BEST, Value

THRESHOLD = 1e-5  # tuned on held-out training files of the Penn Treebank sample


class Passes(NamedTuple):
    """A parse, and the work that it took."""

    best: tuple[Tree, Value] | None  # in the grammar's own symbols, with its log probability
    entries: int  # in the last chart
    look_ups: int  # in all
    coarse_look_ups: int = 0
    fell_back: bool = False  # on a chart with no pruning?

    @classmethod
    def of(cls, chart: ArrayChart) -> "Passes":
        """A single pass."""
        entries = sum(len(slots) for slots, _ in chart.entries.values())
        return cls(next(Forest(chart).ranked(chart.root), None), entries, chart.look_ups)


def coarse_to_fine(grammar: Grammar, words: Sequence[str], threshold: float = THRESHOLD) -> Passes:
    """Where pruning leaves no parse, or its tables would be too large, nothing is pruned."""
    coarse_grammar, fine_grammar = _both_grammars(grammar)
    coarse_look_ups = look_ups = 0
    widest = max(len(coarse_grammar.binary.rules), len(fine_grammar.arrays.labels))
    if len(words) ** 2 * widest <= limits.CHART_ITEMS:
        coarse = CoarsePass(coarse_grammar, words)
        fine = FinePass(fine_grammar, words, coarse.survivors(threshold))
        coarse_look_ups = coarse.look_ups
        look_ups = coarse.look_ups + fine.look_ups
        if best := fine.best():
            return Passes(best, fine.entries, look_ups, coarse_look_ups)
    full = Passes.of(ArrayChart(binarized(grammar), words, BEST))
    return Passes(full.best, full.entries, look_ups + full.look_ups, coarse_look_ups, True)


def _both_grammars(grammar: Grammar) -> tuple[CoarseGrammar, FineGrammar]:
    if _both_grammars not in grammar.memo:
        coarse = RuleArrays(projected(grammar))
        fine = FineGrammar(RuleArrays(grammar), coarse)
        grammar.memo[_both_grammars] = CoarseGrammar(coarse), fine
    return grammar.memo[_both_grammars]


class CoarseToFineOutcome(Outcome):
    """One parse, which may not be the best. A pruned chart gives no count and no total."""

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        return iter([self.first] if self.first else [])

    @cached_property
    def first(self) -> tuple[Tree, Value] | None:
        if self.sentence.unknown or not self.sentence.words:
            return None
        return coarse_to_fine(self.grammar, self.sentence.words).best

    @property
    def best_value(self) -> None:
        return None


def check_grammar(grammar: Grammar) -> None:
    """Refuse a grammar that has no coarser form to prune with."""
    mend = "Make one with `cky induce --accurate`, or parse without pruning."
    if not grammar.treebank or grammar.weights != "probability":
        raise CkyError(f"Coarse-to-fine needs a treebank grammar with probabilities. {mend}")
    if any(HEAD in category[1:] for category in grammar.by_lhs):
        raise CkyError(f"Coarse-to-fine needs a grammar without head words. {mend}")
    if not all(rule.rhs for rule in grammar.rules):
        raise CkyError(f"Coarse-to-fine needs a grammar without empty rules. {mend}")
    if all(coarse_category(category) == category for category in grammar.by_lhs):
        raise CkyError(f"Coarse-to-fine needs a grammar with split categories, as in NP^S. {mend}")
