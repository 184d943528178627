from collections import Counter

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.learning.examples import LEFT_OUT, Examples
from cky.learning.templates import Template, Templates, template
from cky.support.progress import no_progress

# The last one has more digits than 64 bits hold.
NAMES = ["a", "b", "b+a", "a" + "+b" * 70]
TEMPLATES = Templates([Template("bias", ()), *(template(name, "+") for name in NAMES)])
VALUES = st.sampled_from(["x", "y", "%s", "é"])


@settings(max_examples=30)
@given(st.lists(st.fixed_dictionaries({"a": VALUES, "b": VALUES}), min_size=1), st.integers(1, 3))
def test_each_number_stands_for_the_feature_that_a_classifier_looks_up(rows, least_count):
    examples = Examples(TEMPLATES)
    for attributes in rows:
        examples.add(attributes, "class")
    numbers = examples.number_features(least_count, 1000, no_progress)
    is_wanted = np.arange(numbers.max() + 1) != LEFT_OUT
    names = [None, *examples.name_features(numbers, is_wanted, no_progress)]

    expected = [TEMPLATES.features(attributes) for attributes in rows]
    counts = Counter(feature for features in expected for feature in features)
    assert len(set(names)) == len(names)
    assert [[names[number] for number in row] for row in numbers] == [
        [feature if counts[feature] >= least_count else None for feature in features]
        for features in expected
    ]


def test_a_feature_is_its_template_and_the_values():
    assert TEMPLATES.features({"a": "x", "b": "%s"})[:4] == ["bias", "a=x", "b=%s", "b+a=%s x"]
