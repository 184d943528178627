"""The progress of reading a grammar: first its lines, and then the rules found on them."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from cky.support.progress import Progress

T = TypeVar("T")

LABEL = "Reading the grammar"
SHARE_OF_LINES = 0.7  # of the time that both stages take
REPORT_EVERY = 1_000  # lines or rules, so that a short grammar reports nothing


def reported_lines(lines: Iterable[T], count: int, progress: Progress) -> Iterator[T]:
    return _reported(lines, count, progress, 0, SHARE_OF_LINES)


def reported_rules(rules: Iterable[T], count: int, progress: Progress) -> Iterator[T]:
    return _reported(rules, count, progress, SHARE_OF_LINES, 1)


def _reported(
    items: Iterable[T], count: int, progress: Progress, first_share: float, last_share: float
) -> Iterator[T]:
    for number, item in enumerate(items, 1):
        yield item
        if number % REPORT_EVERY == 0:
            progress(first_share + (last_share - first_share) * min(number / count, 1), LABEL)
