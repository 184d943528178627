"""Precision, recall and F1, in percent. Brackets and chunks are both scored this way."""

from typing import NamedTuple

from cky.support.numbers import percent


class Tally(NamedTuple):
    correct: int
    found: int
    gold: int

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


def added(tallies: list[Tally]) -> Tally:
    return Tally(*map(sum, zip((0, 0, 0), *tallies)))
