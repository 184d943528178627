from hypothesis import given
from hypothesis import strategies as st

from cky.learning.classifier import Classifier

# Sums of these depend on their order: 0.1 + 0.2 + 0.3 is not 0.3 + 0.2 + 0.1.
BY_CLASS = st.dictionaries(st.sampled_from("abc"), st.sampled_from([0.1, 0.2, 0.3, -0.3, 1e16]))
FEATURES = st.sampled_from("fghijk")


@given(st.dictionaries(FEATURES, BY_CLASS), st.lists(FEATURES, max_size=50))
def test_scores_and_ties_are_exactly_those_of_adding_one_weight_after_another(weights, features):
    expected = dict.fromkeys("abc", 0.0)
    for feature in features:
        for name, weight in weights.get(feature, {}).items():
            expected[name] += weight
    classifier = Classifier.from_dict("cab", weights)
    assert classifier.scores(features) == expected
    assert classifier.predict(features) == max("abc", key=expected.get)
    assert classifier.predict(features, allowed=["c", "b"]) == max("cb", key=expected.get)
    assert classifier.to_dict() == weights


def test_features_are_ranked_by_their_weight_for_one_class():
    classifier = Classifier.from_dict("ab", {"f": {"a": -1}, "g": {"b": 5}, "h": {"a": 2}})
    assert classifier.ranked_features("fghi", "a") == [("h", 2), ("f", -1)]
