"""Estimates of P(word | context). After any context, each sums to 1 over the vocabulary.

c   the count of the context followed by the word      N   the count of the context
T   how many different words follow the context        V   the size of the vocabulary
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cky.errors import CkyError
from cky.sequence.ngram_counts import Context, Counts
from cky.support.caching import cached_property
from cky.weights.semirings import log

METHODS = ("none", "add-k", "witten-bell", "good-turing", "back-off")
DISCOUNT = 0.75  # what back-off takes from each seen count
RELIABLE = 5  # Good-Turing leaves higher counts alone


class Estimate(NamedTuple):
    p: float
    formula: str  # with a {} for each number
    numbers: tuple[float, ...] = ()


class Model:
    def __init__(self, counts: Counts, method: str, k: float = 1.0) -> None:
        if counts.excerpt and method not in ("none", "add-k"):
            raise CkyError(
                "This method needs every count, and the table is only an excerpt. Choose add-k, or"
                " paste some text."
            )
        self.counts, self.method, self.k = counts, method, k
        self._sums: dict[Context, float] = {}

    def __call__(self, context: Context, word: str) -> Estimate:
        c, N, V = self.counts.count(context, word), self.counts.totals[context], self.counts.size
        if self.method == "add-k":
            return Estimate(
                (c + self.k) / (N + self.k * V),
                "({} + {}) ÷ ({} + {} × {})",
                (c, self.k, N, self.k, V),
            )
        if self.method == "back-off":
            return self._back_off(context, word)
        if not N:
            unseen = Estimate(1 / V, "1 ÷ {}, as the context is new", (V,))
            return Estimate(0.0, "0 ÷ 0, taken as 0") if self.method == "none" else unseen
        if self.method == "witten-bell":
            T = len(self.counts.after[context])
            if c:
                return Estimate(c / (N + T), "{} ÷ ({} + {})", (c, N, T))
            return Estimate(
                T / (N + T) / (V - T), "{} ÷ ({} + {}), shared by {} unseen words", (T, N, T, V - T)
            )
        if self.method == "good-turing":
            adjusted, total = self.good_turing(c), self._adjusted_total(context)
            return Estimate(adjusted / total, "count {} adjusted to {}, ÷ {}", (c, adjusted, total))
        return Estimate(c / N, "{} ÷ {}", (c, N))

    @cached_property
    def frequencies(self) -> Counter[int]:
        """How many n-grams have each count. Those of count 0 are the gaps in the seen contexts."""
        rows = [
            row
            for context, row in self.counts.after.items()
            if len(context) == self.counts.order - 1
        ]
        found = Counter(c for row in rows for c in row.values())
        found[0] = len(rows) * self.counts.size - found.total()
        return found

    def good_turing(self, c: int) -> float:
        """c* = (c + 1) × N(c + 1) ÷ N(c), where that is a discount at all."""
        if not c:
            return max(self.frequencies[1], 1) / self.frequencies[0]
        adjusted = (c + 1) * self.frequencies[c + 1] / self.frequencies[c]
        return adjusted if c <= RELIABLE and 0 < adjusted < c else c

    def _adjusted_total(self, context: Context) -> float:
        if context not in self._sums:
            row = self.counts.after[context]
            self._sums[context] = sum(map(self.good_turing, row.values())) + (
                self.counts.size - len(row)
            ) * self.good_turing(0)
        return self._sums[context]

    def _back_off(self, context: Context, word: str) -> Estimate:
        """Seen n-grams give up DISCOUNT each, and unseen ones share it by the shorter context."""
        c, N = self.counts.count(context, word), self.counts.totals[context]
        if not context:
            return Estimate(
                (c + 1) / (N + self.counts.size), "({} + 1) ÷ ({} + {})", (c, N, self.counts.size)
            )
        if c:
            return Estimate((c - DISCOUNT) / N, "({} − {}) ÷ {}", (c, DISCOUNT, N))
        if N and context not in self._sums:
            row = self.counts.after[context]
            self._sums[context] = (
                DISCOUNT * len(row) / N / (1 - sum(self._back_off(context[1:], w).p for w in row))
            )
        alpha, shorter = self._sums.get(context, 1.0), self._back_off(context[1:], word).p
        return Estimate(
            alpha * shorter, "back-off weight {} × {} from the shorter context", (alpha, shorter)
        )

    def log_probability(self, words: Sequence[str]) -> float:
        return sum(log(self(*event).p) for event in self.counts.events(words))

    def perplexity(self, sentences: Iterable[Sequence[str]]) -> float:
        logs = [log(self(*event).p) for words in sentences for event in self.counts.events(words)]
        return math.exp(-sum(logs) / len(logs)) if logs else math.inf
