"""Estimates of P(word | context). After any context, each sums to 1 over the vocabulary.

c   the count of the context followed by the word
N   the count of the context
T   how many different words follow the context
V   the size of the vocabulary
"""

from enum import StrEnum
from typing import NamedTuple

from cky.sequence.ngrams import Context, NgramCounts

DISCOUNT = 0.75  # what back-off takes from each seen count
RELIABLE_COUNT = 5  # Good-Turing leaves higher counts alone

# A number that makes a context's estimates sum to 1. It takes a pass over the context's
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


def maximum_likelihood(counts: NgramCounts, context: Context, word: str) -> Estimate:
    """P = c ÷ N."""
    c = counts.count(context, word)
    N = counts.totals[context]
    if N == 0:
        return Estimate(0.0, "0 ÷ 0, taken as 0")
    return Estimate(c / N, "{} ÷ {}", (c, N))


def add_k(counts: NgramCounts, context: Context, word: str, k: float) -> Estimate:
    """P = (c + k) ÷ (N + kV)."""
    c = counts.count(context, word)
    N = counts.totals[context]
    V = counts.vocabulary_size
    return Estimate((c + k) / (N + k * V), "({} + {}) ÷ ({} + {} × {})", (c, k, N, k, V))


def uniform(counts: NgramCounts) -> Estimate:
    """P = 1 ÷ V, after a context that was never seen."""
    V = counts.vocabulary_size
    return Estimate(1 / V, "1 ÷ {}, as the context is new", (V,))


def witten_bell(counts: NgramCounts, context: Context, word: str) -> Estimate:
    """P = c ÷ (N + T) for a seen word. The V − T unseen words share T ÷ (N + T)."""
    N = counts.totals[context]
    if N == 0:
        return uniform(counts)
    c = counts.count(context, word)
    T = len(counts.followers[context])
    V = counts.vocabulary_size
    if c > 0:
        return Estimate(c / (N + T), "{} ÷ ({} + {})", (c, N, T))
    formula = "{} ÷ ({} + {}), shared by {} unseen words"
    return Estimate(T / (N + T) / (V - T), formula, (T, N, T, V - T))


def good_turing(counts: NgramCounts, context: Context, word: str, totals: Normalisers) -> Estimate:
    """P = c* ÷ the sum of c* over the vocabulary, where c* is the Good-Turing count."""
    if counts.totals[context] == 0:
        return uniform(counts)
    if context not in totals:
        totals[context] = _good_turing_total(counts, context)
    total = totals[context]
    c = counts.count(context, word)
    c_star = good_turing_count(counts, c)
    return Estimate(c_star / total, "count {} adjusted to {}, ÷ {}", (c, c_star, total))


def good_turing_count(counts: NgramCounts, c: int) -> float:
    """c* = (c + 1) × Nc[c + 1] ÷ Nc[c], where Nc[c] n-grams have the count c.

    A seen count stays as it is if it is reliable, or if the formula does not discount it.
    """
    Nc = counts.counts_of_counts
    if c == 0:
        return max(Nc[1], 1) / Nc[0]
    c_star = (c + 1) * Nc[c + 1] / Nc[c]
    return c_star if c <= RELIABLE_COUNT and 0 < c_star < c else c


def _good_turing_total(counts: NgramCounts, context: Context) -> float:
    followers = counts.followers[context]
    seen = sum(good_turing_count(counts, c) for c in followers.values())
    unseen = (counts.vocabulary_size - len(followers)) * good_turing_count(counts, 0)
    return seen + unseen


def back_off(counts: NgramCounts, context: Context, word: str, alphas: Normalisers) -> Estimate:
    """P = (c − DISCOUNT) ÷ N for a seen word, and α × P(word | shorter context) for an unseen one.

    With no context left, the estimate is add-one.
    """
    c = counts.count(context, word)
    N = counts.totals[context]
    if not context:
        V = counts.vocabulary_size
        return Estimate((c + 1) / (N + V), "({} + 1) ÷ ({} + {})", (c, N, V))
    if c > 0:
        return Estimate((c - DISCOUNT) / N, "({} − {}) ÷ {}", (c, DISCOUNT, N))
    if N > 0 and context not in alphas:
        alphas[context] = _back_off_weight(counts, context, alphas)
    alpha = alphas.get(context, 1.0)
    shorter = back_off(counts, context[1:], word, alphas).probability
    formula = "back-off weight {} × {} from the shorter context"
    return Estimate(alpha * shorter, formula, (alpha, shorter))


def _back_off_weight(counts: NgramCounts, context: Context, alphas: Normalisers) -> float:
    """α = what the seen words gave up ÷ what the shorter context gives the unseen words."""
    seen = counts.followers[context]
    given_up = DISCOUNT * len(seen) / counts.totals[context]
    seen_share = sum(back_off(counts, context[1:], word, alphas).probability for word in seen)
    return given_up / (1 - seen_share)
