"""Model files: the classifiers of a trained model, as versioned JSON.

{"model": kind, "format": 1, part: {"classes": [...], "weights": {feature: {class: weight}}}, ...}
"""

import json
import math
from collections.abc import Iterable

from cky.errors import CkyError
from cky.learning.perceptron import Classifier, Weights
from cky.support.json_types import JsonObject

FORMAT = 1

# What reading raises on text that is not JSON, or on JSON of another shape.
_MALFORMED = (json.JSONDecodeError, KeyError, TypeError, AttributeError, RecursionError)


def write_model(kind: str, **parts: Classifier) -> str:
    data: JsonObject = {"model": kind, "format": FORMAT}
    for part, classifier in parts.items():
        data[part] = {"classes": classifier.classes, "weights": classifier.weights}
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def read_model(text: str, name: str, kind: str, *parts: str) -> list[Classifier]:
    """A classifier for each of `parts`. `name` is the file's name, for messages."""
    damaged = CkyError(
        f"{name} is not a {kind} model, or is damaged. Train one with `cky {kind} train`."
    )
    classifiers = []
    try:
        data = json.loads(text)
        if data["model"] != kind:
            raise damaged
        if isinstance(data["format"], int) and data["format"] > FORMAT:
            raise CkyError(f"{name} has format {data['format']}, which needs a newer CKY Lab.")
        if data["format"] != FORMAT:
            raise damaged
        for part in parts:
            classes = data[part]["classes"]
            weights = data[part]["weights"]
            if not _is_well_formed(classes, weights):
                raise damaged
            classifiers.append(Classifier(classes, weights))
    except _MALFORMED as error:
        raise damaged from error
    return classifiers


def _is_well_formed(classes: Iterable[object], weights: Weights) -> bool:
    """Are the classes strings, and is every weight a finite number for one of them?"""
    known = set(classes)
    if not known or not all(isinstance(name, str) for name in known):
        return False
    return all(
        name in known and math.isfinite(weight)
        for class_weights in weights.values()
        for name, weight in class_weights.items()
    )
