"""Estimates of P(word | context). After any context, each sums to 1 over the vocabulary.

c   the count of the context followed by the word
N   the count of the context
T   how many different words follow the context
V   the size of the vocabulary
U   V − T: how many words never follow the context
F   how much count the seen words gave up
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from cky.sequence.ngrams import Context, NgramCounts

DISCOUNT = 0.75  # what back-off takes from each seen count
RELIABLE_COUNT = 5  # Good-Turing leaves higher counts alone

# What a context's seen words leave for the unseen ones. It takes a pass over the context's
# followers, so it is computed once and kept here.
Normalisers = dict[Context, float]


class Smoothing(StrEnum):
    NONE = "none"
    ADD_K = "add-k"
    WITTEN_BELL = "witten-bell"
    GOOD_TURING = "good-turing"
    BACK_OFF = "back-off"


class Estimate(NamedTuple):
    """A probability, with the arithmetic that gives it."""

    probability: float
    formula: str  # with a {} for each operand
    operands: tuple[float, ...] = ()
    reason: str = ""  # a clause that says where the operands come from
    symbols: Sequence[str] = ()  # the letter for each operand

    @property
    def in_symbols(self) -> str:
        """The general formula, such as c ÷ N."""
        return self.formula.format(*self.symbols)


def maximum_likelihood(counts: NgramCounts, context: Context, word: str) -> Estimate:
    return relative_frequency(counts.count(context, word), counts.totals[context])


def relative_frequency(c: int, N: int) -> Estimate:
    """P = c ÷ N."""
    if N == 0:
        return Estimate(0.0, "", reason="as the context was never seen")
    return Estimate(c / N, "{} ÷ {}", (c, N), symbols=("c", "N"))


def add_k(counts: NgramCounts, context: Context, word: str, k: float) -> Estimate:
    """P = (c + k) ÷ (N + kV)."""
    c = counts.count(context, word)
    N = counts.totals[context]
    V = counts.vocabulary_size
    formula = "({} + {}) ÷ ({} + {} × {})"
    symbols = ("c", "k", "N", "k", "V")
    return Estimate((c + k) / (N + k * V), formula, (c, k, N, k, V), symbols=symbols)


def uniform(counts: NgramCounts) -> Estimate:
    """P = 1 ÷ V, after a context that was never seen."""
    V = counts.vocabulary_size
    return Estimate(1 / V, "1 ÷ {}", (V,), "as the context was never seen", ("V",))


def witten_bell(counts: NgramCounts, context: Context, word: str) -> Estimate:
    """P = c ÷ (N + T) for a seen word. The V − T unseen words share T ÷ (N + T)."""
    N = counts.totals[context]
    if N == 0:
        return uniform(counts)
    c = counts.count(context, word)
    T = len(counts.followers[context])
    V = counts.vocabulary_size
    if c > 0:
        return Estimate(c / (N + T), "{} ÷ ({} + {})", (c, N, T), symbols=("c", "N", "T"))
    reason = "an equal share for each unseen word"
    return Estimate(
        T / (N + T) / (V - T), "{} ÷ ({} + {}) ÷ {}", (T, N, T, V - T), reason, ("T", "N", "T", "U")
    )


def good_turing(counts: NgramCounts, context: Context, word: str, freed: Normalisers) -> Estimate:
    """P = c* ÷ N for a seen word. The V − T unseen words share what the seen ones gave up.

    Where they gave up nothing, N grows by 1, and the unseen words share that.
    """
    N = counts.totals[context]
    if N == 0:
        return uniform(counts)
    seen = counts.followers[context]
    if context not in freed:
        freed[context] = sum(c - good_turing_count(counts, c) for c in seen.values())
    c = counts.count(context, word)
    unseen = counts.vocabulary_size - len(seen)
    if freed[context] == 0:
        if c > 0:
            reason = "with 1 added for unseen words"
            return Estimate(c / (N + 1), "{} ÷ ({} + 1)", (c, N), reason, ("c", "N"))
        reason = "an equal share of the 1 added for unseen words"
        return Estimate(1 / (N + 1) / unseen, "1 ÷ ({} + 1) ÷ {}", (N, unseen), reason, ("N", "U"))
    if c > 0:
        c_star = good_turing_count(counts, c)
        reason = f"with c* in place of the count {c}" if c_star < c else "as this count is kept"
        return Estimate(c_star / N, "{} ÷ {}", (c_star, N), reason, ("c*", "N"))
    reason = "an equal share of what the seen words gave up"
    operands = (freed[context], N, unseen)
    return Estimate(freed[context] / N / unseen, "{} ÷ {} ÷ {}", operands, reason, ("F", "N", "U"))


class CountOfCounts(NamedTuple):
    """A row of the Good-Turing table."""

    c: int
    ngrams: int  # N(c): how many different n-grams were seen c times
    next_ngrams: int  # N(c + 1)

    @property
    def c_star(self) -> float:
        """c* = (c + 1) × N(c + 1) ÷ N(c)."""
        return (self.c + 1) * self.next_ngrams / self.ngrams

    @property
    def is_discounted(self) -> bool:
        """Does c* replace c? Not if c is reliable, nor if c* is 0 or no less than c."""
        return self.c <= RELIABLE_COUNT and 0 < self.c_star < self.c


def count_of_counts(counts: NgramCounts, c: int) -> CountOfCounts:
    return CountOfCounts(c, counts.counts_of_counts[c], counts.counts_of_counts[c + 1])


def good_turing_table(counts: NgramCounts) -> list[CountOfCounts]:
    """A row for each count that occurs, from 0 to the first that is reliable."""
    rows = [count_of_counts(counts, c) for c in range(RELIABLE_COUNT + 2)]
    return [row for row in rows if row.ngrams]


def good_turing_count(counts: NgramCounts, c: int) -> float:
    """What Good-Turing makes of a seen count. It is never more than c."""
    row = count_of_counts(counts, c)
    return row.c_star if row.is_discounted else c


def back_off(counts: NgramCounts, context: Context, word: str, alphas: Normalisers) -> Estimate:
    """P = (c − DISCOUNT) ÷ N for a seen word, and α × P(word | shorter context) for an unseen one.

    With no context left, the estimate is add-one.
    """
    c = counts.count(context, word)
    N = counts.totals[context]
    if not context:
        V = counts.vocabulary_size
        return Estimate(
            (c + 1) / (N + V), "({} + 1) ÷ ({} + {})", (c, N, V), symbols=("c", "N", "V")
        )
    if c > 0:
        return Estimate(
            (c - DISCOUNT) / N, "({} − {}) ÷ {}", (c, DISCOUNT, N), symbols=("c", "d", "N")
        )
    if N > 0 and context not in alphas:
        alphas[context] = _back_off_weight(counts, context, alphas)
    alpha = alphas.get(context, 1.0)
    shorter = back_off(counts, context[1:], word, alphas).probability
    reason = "the back-off weight times the estimate from a shorter context"
    return Estimate(alpha * shorter, "{} × {}", (alpha, shorter), reason, ("α", "P′"))


def _back_off_weight(counts: NgramCounts, context: Context, alphas: Normalisers) -> float:
    """α = what the seen words gave up ÷ what the shorter context gives the unseen words."""
    seen = counts.followers[context]
    given_up = DISCOUNT * len(seen) / counts.totals[context]
    seen_share = sum(back_off(counts, context[1:], word, alphas).probability for word in seen)
    return given_up / (1 - seen_share)
