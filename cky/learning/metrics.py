"""Precision, recall and F1, in percent. Brackets and chunks are both scored this way."""

from collections.abc import Sequence
from typing import NamedTuple

from cky.support.numbers import percent


class Tally(NamedTuple):
    correct: int  # items that are both found and gold
    found: int  # items in the system's output
    gold: int  # items in the gold standard

    @property
    def precision(self) -> float:
        return percent(self.correct, self.found)

    @property
    def recall(self) -> float:
        return percent(self.correct, self.gold)

    @property
    def f1(self) -> float:
        return percent(2 * self.correct, self.found + self.gold)

    def figures(self) -> dict[str, float]:
        return {"precision": self.precision, "recall": self.recall, "f1": self.f1}


def sum_tallies(tallies: Sequence[Tally]) -> Tally:
    return Tally(
        correct=sum(tally.correct for tally in tallies),
        found=sum(tally.found for tally in tallies),
        gold=sum(tally.gold for tally in tallies),
    )
