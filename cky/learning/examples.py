"""Training examples, as a table of numbers with a row for each and a column for each attribute.

A corpus has tens of millions of features. They are numbered a template at a time, by operations on
whole columns, and only those that end with a weight are ever spelled out.
"""

from array import array
from collections import defaultdict
from itertools import count
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from cky.learning.stages import reporting
from cky.learning.templates import Attributes, Template, Templates
from cky.support.progress import Progress

Integers = NDArray[np.integer]

LEFT_OUT = 0  # the number of every feature that is too rare to be learned


class Examples:
    def __init__(self, templates: Templates) -> None:
        self.templates = templates.each
        self.truths: list[str] = []  # the right class of each example
        self._columns = list(dict.fromkeys(templates.slots))
        self._values = itemgetter(*self._columns)
        self._value_numbers: dict[str, int] = defaultdict(count().__next__)
        self._cells = array("i")

    def add(self, attributes: Attributes, truth: str) -> None:
        self._cells.extend(map(self._value_numbers.__getitem__, self._values(attributes)))
        self.truths.append(truth)

    def number_features(self, least_count: int, most_features: int, progress: Progress) -> Integers:
        """The features' numbers, with a row for each example and a column for each template.

        A feature is left out if it occurs under `least_count` times. Each template has an equal
        share of `most_features`, and gives it to its most frequent features.
        """
        features = np.empty((len(self.truths), len(self.templates)), np.int32)
        room = most_features // len(self.templates)
        next_number = LEFT_OUT + 1
        for k, template in enumerate(reporting(self.templates, progress, "Counting features")):
            _, kinds, counts = np.unique(
                self._keys(template), return_inverse=True, return_counts=True
            )
            frequent = np.flatnonzero(counts >= least_count)
            kept = frequent[np.argsort(-counts[frequent], kind="stable")][:room]
            numbers = np.full(len(counts), LEFT_OUT)
            numbers[kept] = next_number + np.arange(len(kept))
            next_number += len(kept)
            features[:, k] = numbers[kinds]
        return features

    def name_features(
        self, features: Integers, is_wanted: NDArray[np.bool_], progress: Progress
    ) -> list[str]:
        """The names of the wanted features, in the order of their numbers."""
        values = np.array(list(self._value_numbers), object)
        names = []
        for k, template in enumerate(reporting(self.templates, progress, "Naming features")):
            example_with = np.full(len(is_wanted), -1, np.int32)
            example_with[features[:, k]] = np.arange(len(features))
            rows = example_with[is_wanted & (example_with >= 0)]
            filled = values[self._table(template, rows)].tolist()
            names += [template.pattern % tuple(row) for row in filled]
        return names

    def _keys(self, template: Template) -> Integers:
        """A number for each example, whose digits are the values that the template picks."""
        base = len(self._value_numbers)
        keys = np.zeros(len(self.truths), np.int64)
        for column in self._table(template, slice(None)).T:
            if (int(keys.max()) + 1) * base >= 2**63:
                keys = np.unique(keys, return_inverse=True)[1]  # smaller numbers, equally distinct
            keys = keys * base + column
        return keys

    def _table(self, template: Template, rows: Integers | slice) -> Integers:
        table = np.frombuffer(self._cells, np.intc).reshape(-1, len(self._columns))
        return table[rows].take([self._columns.index(name) for name in template.attributes], axis=1)
