"""The steps that CKY reports as it fills the cell [i,j], besides the chart's own `Apply`."""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cky.parsers.chart.binarize import Label
from cky.parsers.chart.chart import Apply, Cell


class Miss(NamedTuple):
    """No rule joins the pair; or, with no pair, one part of the split at k is empty."""

    i: int
    k: int
    j: int
    pair: tuple[Label, ...] = ()


class Cycle(NamedTuple):
    """The values of the labels in a unary cycle, summed over every number of turns."""

    i: int
    j: int
    values: Cell


class Prune(NamedTuple):
    """The beam dropped these labels."""

    i: int
    j: int
    labels: list[Label]


class Done(NamedTuple):
    """The cell is finished."""

    i: int
    j: int


CkyStep = Apply | Miss | Cycle | Prune | Done


def span_of(step: CkyStep) -> tuple[int, int]:
    """The cell that a step works on."""
    if isinstance(step, Apply):
        return step.item.start, step.item.end
    return step.i, step.j


def split_of(step: CkyStep) -> int | None:
    """The split point of a step that tries two parts, each over at least one word."""
    if isinstance(step, Miss):
        return step.k
    if isinstance(step, Apply):
        k = step.edge.parts[0].end
        if step.item.start < k < step.item.end:
            return k
    return None


def pruned_count(steps: Iterable[CkyStep]) -> int:
    """How many entries the beam dropped."""
    return sum(len(step.labels) for step in steps if isinstance(step, Prune))


def each_derivation(step: Apply) -> Iterator[tuple[Apply, tuple[int, ...]]]:
    """Take apart a step of the semiring that keeps every derivation.

    Each new derivation is a step of its own, and comes with the derivation that it uses of each
    part, by number.
    """
    choices = itertools.product(*[range(len(values)) for values in step.inputs])
    for choice, value in zip(choices, step.candidate):
        inputs = tuple(values[number] for values, number in zip(step.inputs, choice))
        yield Apply(step.item, step.edge, inputs, value, old=None, new=value, kept=True), choice
