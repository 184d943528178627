"""How the number of parses grows as a sentence's ending is repeated."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cky import limits
from cky.grammar.sentence import read_sentence
from cky.parsers.effort import growing_sentences
from cky.parsers.outcome import CkyOutcome
from cky.weights.semirings import COUNT


class Size(NamedTuple):
    tokens: tuple[str, ...]
    parses: float
    entries: int  # categories in the cells of the chart


def ambiguous_ending(outcome: CkyOutcome) -> tuple[str, ...]:
    """The fewest last words that give more parses when they are said twice; or none."""
    tokens = outcome.sentence.tokens
    for length in range(1, min(len(tokens), limits.ENDING_WORDS) + 1):
        longer = read_sentence([*tokens, *tokens[-length:]], outcome.grammar)
        if (outcome.count or 0) < (CkyOutcome(outcome.grammar, longer).count or 0) < math.inf:
            return tokens[-length:]
    return ()


def sizes(outcome: CkyOutcome, ending: Sequence[str], times: int) -> list[Size]:
    """The sentence as it is, and then with the ending added again and again."""
    found = []
    for sentence in growing_sentences(outcome.grammar, outcome.sentence, " ".join(ending), times):
        longer = CkyOutcome(outcome.grammar, sentence)
        chart = longer.chart(COUNT)
        n = len(sentence.words)
        entries = sum(len(chart.ranked_categories(i, j)) for j in range(n + 1) for i in range(j))
        found.append(Size(sentence.tokens, longer.count or 0, entries))
    return found


def catalan(m: int) -> int:
    """The number of ways to group m + 1 things in a row, two at a time."""
    return math.comb(2 * m, m) // (m + 1)


def catalan_start(counts: Sequence[float]) -> int | None:
    """The m for which the counts are catalan(m), catalan(m + 1) and so on, if there is one."""
    if len(counts) < 3 or counts[0] == math.inf:
        return None
    m = 1
    while catalan(m) < counts[0]:
        m += 1
    return m if all(count == catalan(m + k) for k, count in enumerate(counts)) else None
