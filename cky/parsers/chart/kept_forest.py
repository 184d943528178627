"""The trees of a chart that keeps every derivation, numbered in the order that CKY built them."""

from collections import defaultdict
from collections.abc import Iterable

from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Apply, Chart, Item
from cky.parsers.chart.cky_steps import CkyStep, each_derivation
from cky.parsers.chart.forest import Derivation, Forest
from cky.weights.semirings import Value


class KeptForest(Forest):
    """Items over no words are built by no step, so their derivations stay best first."""

    def __init__(self, best: Chart, every: Chart, steps: Iterable[CkyStep]) -> None:
        super().__init__(best)
        self._every = every
        self._built: dict[Item, list[Derivation]] = defaultdict(list)
        for step in steps:
            if isinstance(step, Apply):
                for single, choice in each_derivation(step):
                    ranks = tuple(map(self._rank, step.edge.parts, choice))
                    self._built[step.item].append(Derivation(single.new, step.edge, ranks))

    def derivation(self, item: Item, rank: int) -> Derivation | None:
        if item.start == item.end:
            return super().derivation(item, rank)
        return self._built[item][rank]

    def derivation_value(self, item: Item, rank: int) -> Value:
        if is_word(item.label):
            return self.chart.semiring.one
        derivation = self.derivation(item, rank)
        assert derivation
        return derivation.value

    def _rank(self, part: Item, number: int) -> int:
        """The rank of the derivation that has this number among the part's values."""
        if part.start < part.end:
            return number
        rank = self.chart.semiring.rank
        assert rank
        values = self._every.empty[part.label]
        best_first = sorted(range(len(values)), key=lambda other: rank(values[other]))
        return best_first.index(number)
