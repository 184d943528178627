"""A classifier on NLTK's averaged perceptron, and model files as versioned JSON."""

import json
import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from nltk.tag.perceptron import AveragedPerceptron

from cky.errors import CkyError

FORMAT = 1
MODEL_BYTES = 500 * 1024 * 1024
T = TypeVar("T")
Progress = Callable[[float, str], object]


class Classifier:
    def __init__(
        self, classes: Iterable[str], weights: dict[str, dict[str, float]] | None = None
    ) -> None:
        self.classes = sorted(set(classes))
        self._perceptron = AveragedPerceptron(weights)

    def scores(self, features: Iterable[str]) -> dict[str, float]:
        scores = dict.fromkeys(self.classes, 0.0)
        for weights in map(self._perceptron.weights.get, features):
            if weights:
                for name, weight in weights.items():
                    scores[name] += weight
        return scores

    def knows(self, feature: str) -> bool:
        return feature in self._perceptron.weights

    def best(self, features: Iterable[str], allowed: Sequence[str] = ()) -> str:
        return max(allowed or self.classes, key=self.scores(features).__getitem__)

    def learn(self, features: Sequence[str], truth: str, allowed: Sequence[str] = ()) -> str:
        """Guess, move the weights toward the truth if the guess was wrong, and return the guess."""
        guess = self.best(features, allowed)
        self._perceptron.update(truth, guess, features)
        return guess

    def finish(self) -> None:
        self._perceptron.average_weights()
        self._perceptron = AveragedPerceptron(
            {f: w for f, w in self._perceptron.weights.items() if w}
        )

    def strongest(
        self, features: Iterable[str], name: str, most: int = 6
    ) -> list[tuple[str, float]]:
        """The features that say most for a class."""
        weights = [
            (feature, self._perceptron.weights.get(feature, {}).get(name, 0.0))
            for feature in features
        ]
        return sorted((pair for pair in weights if pair[1]), key=lambda pair: -pair[1])[:most]

    def as_data(self) -> dict[str, Any]:
        return {"classes": self.classes, "weights": self._perceptron.weights}


def passes(examples: Sequence[T], epochs: int, progress: Progress) -> Iterator[T]:
    """The examples again and again, shuffled the same way on every run."""
    order, rng = list(examples), random.Random(0)
    for epoch in range(epochs):
        rng.shuffle(order)
        for k, example in enumerate(order):
            if not k % 50:
                progress(
                    (epoch + k / len(order)) / epochs, f"Training, pass {epoch + 1} of {epochs}"
                )
            yield example
    progress(1, "Trained")


def write_model(kind: str, **parts: Classifier) -> str:
    data = {
        "model": kind,
        "format": FORMAT,
        **{name: part.as_data() for name, part in parts.items()},
    }
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def read_model(text: str, name: str, kind: str, *parts: str) -> list[Classifier]:
    refusal = CkyError(
        f"{name} is not a {kind} model, or is damaged. Train one with `cky {kind} train`."
    )
    try:
        data = json.loads(text)
        if data["model"] != kind:
            raise refusal
        if data["format"] != FORMAT:
            raise CkyError(f"{name} has format {data['format']}, which needs a newer CKY Lab.")
        for part in parts:
            classes = set(data[part]["classes"])
            weights = (pair for row in data[part]["weights"].values() for pair in row.items())
            if not (
                classes
                and all(isinstance(c, str) for c in classes)
                and all(c in classes and math.isfinite(w) for c, w in weights)
            ):
                raise refusal
    except (json.JSONDecodeError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise refusal from error
    return [Classifier(data[part]["classes"], data[part]["weights"]) for part in parts]
