"""A linear classifier, trained by NLTK's averaged perceptron.

An example is a list of features, each a string. A class scores the sum of its weights for those
features, and the class with the highest score is chosen.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from nltk.tag.perceptron import AveragedPerceptron

from cky.support.progress import Progress

EXAMPLES_PER_REPORT = 50  # how often training reports its progress

Weights = dict[str, dict[str, float]]  # feature -> class -> weight
Example = TypeVar("Example")


class Classifier:
    def __init__(self, classes: Iterable[str], weights: Weights | None = None) -> None:
        # A class may be given as a StrEnum, but plain strings are faster as keys.
        self.classes = sorted(set(map(str, classes)))
        self._perceptron = AveragedPerceptron(weights)

    @property
    def weights(self) -> Weights:
        return self._perceptron.weights

    def scores(self, features: Iterable[str]) -> dict[str, float]:
        """The score of each class."""
        scores = dict.fromkeys(self.classes, 0.0)
        for class_weights in map(self.weights.get, features):
            if class_weights:
                for name, weight in class_weights.items():
                    scores[name] += weight
        return scores

    def predict(self, features: Iterable[str], allowed: Sequence[str] = ()) -> str:
        """The best of the allowed classes, or of all. The first wins a tie."""
        scores = self.scores(features)
        return max(allowed or self.classes, key=scores.__getitem__)

    def learn(self, features: Sequence[str], truth: str, allowed: Sequence[str] = ()) -> str:
        """Guess, move the weights toward the truth if the guess was wrong, and return the guess."""
        guess = self.predict(features, allowed)
        self._perceptron.update(str(truth), str(guess), features)
        return guess

    def average_weights(self) -> None:
        """End training: give each weight its mean over all updates, and drop unused features."""
        self._perceptron.average_weights()
        used = {feature: weights for feature, weights in self.weights.items() if weights}
        self._perceptron = AveragedPerceptron(used)

    def ranked_features(self, features: Iterable[str], name: str) -> list[tuple[str, float]]:
        """The features that have a weight for the class `name`, highest weight first."""
        weighted = []
        for feature in features:
            weight = self.weights.get(feature, {}).get(name)
            if weight:
                weighted.append((feature, weight))
        return sorted(weighted, key=lambda pair: pair[1], reverse=True)


def shuffled_epochs(
    examples: Sequence[Example], epochs: int, progress: Progress
) -> Iterator[Example]:
    """Every example once in each epoch, shuffled the same way on every run."""
    order = list(examples)
    generator = random.Random(0)
    for epoch in range(epochs):
        generator.shuffle(order)
        for k, example in enumerate(order):
            if k % EXAMPLES_PER_REPORT == 0:
                share = (epoch + k / len(order)) / epochs
                progress(share, f"Training, pass {epoch + 1} of {epochs}")
            yield example
    progress(1, "Trained")
