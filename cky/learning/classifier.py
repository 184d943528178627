"""A linear classifier.

An example is a list of features, each a string. A class scores the sum of its weights for those
features, and the class with the highest score is chosen.
"""

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain, count

import numpy as np
from numpy.typing import NDArray

Weights = dict[str, dict[str, float]]  # feature -> class -> weight


class Classifier:
    def __init__(
        self, classes: Sequence[str], features: Iterable[str], weights: NDArray[np.float64]
    ) -> None:
        """`weights` has a row for each feature and a column for each class."""
        self.classes = list(classes)
        self.rows = dict(zip(features, count()))
        self.weights = weights

    @classmethod
    def from_dict(cls, classes: Iterable[str], weights: Weights) -> "Classifier":
        """A weight that is not given is 0."""
        column_of = dict(zip(sorted(set(classes)), count()))
        by_feature = weights.values()
        rows = np.repeat(np.arange(len(weights)), list(map(len, by_feature)))
        columns = np.fromiter(map(column_of.__getitem__, chain.from_iterable(by_feature)), int)
        values = chain.from_iterable(map(dict.values, by_feature))
        table = np.zeros((len(weights), len(column_of)))
        table[rows, columns] = array("d", values)  # which takes only numbers
        return cls(list(column_of), weights, table)

    def to_dict(self) -> Weights:
        """The weights that are not 0."""
        by_row: list[dict[str, float]] = [{} for _ in range(len(self.weights))]
        rows, columns = self.weights.nonzero()
        values = self.weights[rows, columns]
        for row, column, weight in zip(rows.tolist(), columns.tolist(), values.tolist()):
            by_row[row][self.classes[column]] = weight
        return {feature: by_row[row] for feature, row in self.rows.items()}

    def scores(self, features: Iterable[str]) -> dict[str, float]:
        """The score of each class."""
        return dict(zip(self.classes, self._sums(features).tolist()))

    def predict(self, features: Iterable[str], allowed: Sequence[str] = ()) -> str:
        """The best of the allowed classes, or of all. The first wins a tie."""
        if allowed:
            return max(allowed, key=self.scores(features).__getitem__)
        return self.classes[self._sums(features).argmax()]

    def _sums(self, features: Iterable[str]) -> NDArray[np.float64]:
        # The rows are added in the features' order. Another order could round a tie apart.
        rows = [row for row in map(self.rows.get, features) if row is not None]
        return np.add.reduce(self.weights.take(rows, axis=0))

    def ranked_features(self, features: Iterable[str], name: str) -> list[tuple[str, float]]:
        """The features that have a weight for the class `name`, highest weight first."""
        column = self.weights[:, self.classes.index(name)]
        known = [feature for feature in features if feature in self.rows]
        pairs = [(feature, float(column[self.rows[feature]])) for feature in known]
        weighted = [(feature, weight) for feature, weight in pairs if weight]
        return sorted(weighted, key=lambda pair: pair[1], reverse=True)
