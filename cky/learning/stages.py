"""The progress of training, which has several stages."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from cky.support.progress import Progress

Item = TypeVar("Item")


def part_of(progress: Progress, start: float, end: float, suffix: str = "") -> Progress:
    """The progress of a stage that takes the whole job from the share `start` to `end`."""
    return lambda share, label: progress(start + share * (end - start), label + suffix)


def reporting(items: Sequence[Item], progress: Progress, label: str) -> Iterator[Item]:
    """The items, with a report before each."""
    for k, item in enumerate(items):
        progress(k / len(items), label)
        yield item
