"""Coarse-to-fine on plain charts, so that it can be stepped.

coarse_to_fine.py does it on arrays. The same coarse entries survive there, but it also holds each
use of a rule to the threshold.

fine      the treebank's PCFG with parents, in which NP^S and NP^VP both refine NP
coarse    its projection, which is the treebank's plain PCFG
share     inside × outside ÷ P(best parse), by the coarse grammar's best scores
"""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.parsers.chart.binarize import Label, binarized
from cky.parsers.chart.chart import Cell, Chart, Item
from cky.parsers.chart.cky import Order, cky, prune, spans
from cky.parsers.chart.cky_steps import Done
from cky.parsers.chart.packed_forest import PackedForest
from cky.parsers.weighted.inside_outside import InsideOutside
from cky.support.numbers import clean
from cky.treebank.annotate import with_parents
from cky.treebank.estimate import relative_frequencies
from cky.treebank.normalise import TOP
from cky.treebank.projection import coarse_category, projected
from cky.treebank.rule_counts import count_rules
from cky.weights.semirings import BEST


class TwoPasses(NamedTuple):
    coarse: Chart
    scores: InsideOutside  # of the coarse chart
    survivors: set[Item]  # the coarse entries whose share reaches the threshold
    fine: Chart  # its `dropped` has what the coarse pass ruled out
    exhaustive: Chart  # the fine chart with no pruning

    @property
    def keeps_best(self) -> bool:
        found = self.fine.value(self.fine.root)
        return found is not None and not BEST.beats(self.exhaustive.value(self.fine.root), found)


def plain_grammar(trees: Iterable[Tree]) -> Grammar:
    """Relative frequencies, with no smoothing."""
    return Grammar(tuple(relative_frequencies(dict(count_rules(trees)))), TOP, "probability")


def two_passes(trees: Sequence[Tree], words: Sequence[str], threshold: float) -> TwoPasses:
    fine_grammar = plain_grammar(map(with_parents, trees))
    coarse = _filled(projected(fine_grammar), words)
    if coarse.value(coarse.root) is None:
        raise CkyError(
            "The rules of these trees give the sentence no parse. Use their words, in a pattern"
            " that they have."
        )
    scores = InsideOutside(PackedForest.below(coarse.root, coarse), coarse.root, BEST).run()
    survivors = {item for item in scores.outside if clean(scores.posterior(item)) >= threshold}

    fine = Chart(binarized(fine_grammar), words, BEST)
    for step in cky(fine, Order.LENGTH):
        if isinstance(step, Done):
            i, j = step
            list(prune(fine, i, j, partial(_ruled_out, survivors, i, j)))
    return TwoPasses(coarse, scores, survivors, fine, _filled(fine_grammar, words))


def coarse_item(item: Item) -> Item:
    """NP^S[0,1] refines NP[0,1]."""
    return item._replace(label=coarse_category(str(item.label)))


def entries(chart: Chart) -> list[Item]:
    """The categories that the chart holds, short spans first. Words and helpers are left out."""
    return [
        Item(i, j, label)
        for i, j in spans(len(chart.words), Order.LENGTH)
        for label in chart.cell(i, j)
        if isinstance(label, str)
    ]


def _ruled_out(survivors: set[Item], i: int, j: int, cell: Cell) -> list[Label]:
    """Helpers for long rules stay, as they have no coarse category."""
    categories = [label for label in cell if isinstance(label, str)]
    return [label for label in categories if coarse_item(Item(i, j, label)) not in survivors]


def _filled(grammar: Grammar, words: Sequence[str]) -> Chart:
    chart = Chart(binarized(grammar), words, BEST)
    for _ in cky(chart):
        pass
    return chart
