"""Model files: the classifiers of a trained model, as versioned JSON.

{"model": kind, "format": n, part: {"classes": [...], "weights": {feature: {class: weight}}}, ...}

Each kind of model has its own formats, which differ in the features that the weights belong to.
"""

import json

import numpy as np

from cky import limits
from cky.errors import CkyError
from cky.learning.classifier import Classifier
from cky.support.json_types import JsonObject

# What reading raises on text that is not JSON, or on JSON of another shape.
_MALFORMED = (ValueError, KeyError, TypeError, AttributeError, RecursionError, OverflowError)


def write_model(kind: str, version: int, **parts: Classifier) -> str:
    data: JsonObject = {"model": kind, "format": version}
    for part, classifier in parts.items():
        data[part] = {"classes": classifier.classes, "weights": classifier.to_dict()}
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def read_model(
    text: str, name: str, kind: str, newest: int, *parts: str
) -> tuple[int, list[Classifier]]:
    """The file's format, and a classifier for each of `parts`. `name` is the file's name."""
    damaged = CkyError(
        f"{name} is not a {kind} model, or is damaged. Train one with `cky {kind} train`."
    )
    classifiers = []
    try:
        data = json.loads(text)
        version = data["format"]
        if data["model"] != kind:
            raise damaged
        if isinstance(version, int) and version > newest:
            raise CkyError(f"{name} has format {version}, which needs a newer CKY Lab.")
        if version not in range(1, newest + 1):
            raise damaged
        for part in parts:
            classes = data[part]["classes"]
            weights = data[part]["weights"]
            if not classes or not all(isinstance(each, str) for each in classes):
                raise damaged
            size = len(weights) * len(classes)
            mend = f"Train it again with `cky {kind} train`."
            limits.check(size, limits.MODEL_WEIGHTS, name, "weights", mend)
            classifier = Classifier.from_dict(classes, weights)
            if not np.isfinite(classifier.weights).all():
                raise damaged
            classifiers.append(classifier)
    except CkyError:
        raise
    except _MALFORMED as error:
        raise damaged from error
    return int(version), classifiers
