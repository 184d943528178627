"""Which right children can begin with a given label, for the kernel's look ahead.

A set of right children is held as the bits of an integer, by their numbers.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from cky.support.graphs import strongly_connected_components


class LeftCorners:
    def __init__(self, parents: list[set[int]], right_child_count: int) -> None:
        """`parents[B]` has each A with a rule in which B can cover the first word."""
        self._right_child_count = right_child_count
        self._above = [0] * len(parents)
        for labels in strongly_connected_components(range(len(parents)), parents.__getitem__):
            found = self._union(parent for label in labels for parent in parents[label])
            found |= sum(1 << label for label in labels if label < right_child_count)
            for label in labels:
                self._above[label] = found

    def can_begin_with(self, labels: Iterable[int]) -> NDArray[np.bool_]:
        """For each right child: can it begin with one of these labels?"""
        packed = self._union(labels).to_bytes(self._right_child_count // 8 + 1, "little")
        bits = np.unpackbits(np.frombuffer(packed, np.uint8), bitorder="little")
        return bits[: self._right_child_count].astype(bool)

    def _union(self, labels: Iterable[int]) -> int:
        union = 0
        for label in labels:
            union |= self._above[label]
        return union
