"""The averaged perceptron, with a margin.

For each example, guess the class. If the guess is wrong, add 1 to each feature's weight for the
right class, and take 1 from its weight for the guess. Three things are added to that rule.

margin      The right class must win by a margin, or the runner-up counts as the guess.
batches     A few examples are guessed at once, with the same weights, so that NumPy does the loops.
averaging   The model gets each weight's mean over all batches, which is steadier than its last.
"""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from cky import limits
from cky.learning.classifier import Classifier
from cky.learning.examples import LEFT_OUT, Examples, Integers
from cky.learning.stages import part_of
from cky.support.progress import Progress

LARGEST_BATCH = 128
FEWEST_BATCHES = 100  # in an epoch: a small corpus is learned in smaller batches
BATCHES_PER_REPORT = 20  # how often training reports its progress
DECIMALS = 2  # of a trained weight

# From a large corpus, the model keeps neither rare features nor weak weights. They would be most
# of its size, and they add little to its accuracy.
LARGE_CORPUS = 20_000  # examples
LEAST_COUNT = 3
LEAST_WEIGHT = 1


class Perceptron:
    """Features and classes are numbers here. `features` has a row for each example of a batch."""

    def __init__(self, feature_count: int, class_count: int, margin: int) -> None:
        self.margin = margin
        self.weights = np.zeros((feature_count, class_count), np.int32)
        self.time = 0  # the batches so far
        self.missed = np.zeros(self.weights.shape, np.int64)  # the sum of each change × its time

    def learn(self, features: Integers, truths: Integers) -> None:
        scores = self.weights.take(features.T, axis=0).sum(axis=0, dtype=np.int32)
        scores[np.arange(len(truths)), truths] -= self.margin
        guesses = scores.argmax(axis=1)
        wrong = guesses != truths
        self._change(features[wrong], truths[wrong], +1)
        self._change(features[wrong], guesses[wrong], -1)
        self.weights[LEFT_OUT] = self.missed[LEFT_OUT] = 0
        self.time += 1

    def _change(self, features: Integers, classes: Integers, change: int) -> None:
        """Change the weight of each example's features for that example's class."""
        class_count = self.weights.shape[1]
        cells = (features * class_count + classes[:, np.newaxis]).ravel()
        np.add.at(self.weights.ravel(), cells, np.int32(change))
        np.add.at(self.missed.ravel(), cells, change * self.time)

    def average_weights(self) -> NDArray[np.float64]:
        """A change made at time t is missing from the weights after the first t batches."""
        return self.weights - self.missed / self.time


def train_classifier(
    examples: Examples, classes: Iterable[str], epochs: int, progress: Progress
) -> Classifier:
    classes = sorted(set(classes))
    class_numbers = {name: number for number, name in enumerate(classes)}
    truths = np.array([class_numbers[truth] for truth in examples.truths])
    is_large = len(truths) >= LARGE_CORPUS
    features = examples.number_features(
        least_count=LEAST_COUNT if is_large else 1,
        most_features=limits.TRAINED_WEIGHTS // len(classes),
        progress=part_of(progress, 0, 0.3),
    )

    # The margin is 1 for each feature of an example.
    perceptron = Perceptron(int(features.max()) + 1, len(classes), margin=features.shape[1])
    for batch in shuffled_batches(len(truths), epochs, part_of(progress, 0.3, 0.9)):
        perceptron.learn(features[batch], truths[batch])

    weights = perceptron.average_weights().round(DECIMALS)
    if is_large:
        weights[abs(weights) < LEAST_WEIGHT] = 0
    has_weight = np.count_nonzero(weights, axis=1) > 0
    names = examples.name_features(features, has_weight, part_of(progress, 0.9, 1))
    return Classifier(classes, names, weights[has_weight])


def shuffled_batches(size: int, epochs: int, progress: Progress) -> Iterator[Integers]:
    """The numbers below `size`, once in each epoch, shuffled the same way on every run."""
    batch_size = min(max(size // FEWEST_BATCHES, 1), LARGEST_BATCH)
    generator = np.random.RandomState(0)  # unlike Generator, it is the same in every NumPy
    for epoch in range(epochs):
        order = generator.permutation(size)
        for k, start in enumerate(range(0, size, batch_size)):
            if k % BATCHES_PER_REPORT == 0:
                share = (epoch + start / size) / epochs
                progress(share, f"Training, pass {epoch + 1} of {epochs}")
            yield order[start : start + batch_size]
