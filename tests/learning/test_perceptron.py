from cky.learning.perceptron import Classifier, shuffled_epochs
from cky.support.progress import no_progress


def test_it_learns_separable_examples():
    examples = [(["bias", "word=the"], "DT"), (["bias", "word=dog"], "NN")]
    classifier = Classifier(["DT", "NN"])
    for features, truth in shuffled_epochs(examples, 10, no_progress):
        classifier.learn(features, truth)
    classifier.average_weights()
    assert [classifier.predict(features) for features, _ in examples] == ["DT", "NN"]


def test_only_an_allowed_class_is_predicted():
    classifier = Classifier("abc", {"f": {"a": 3, "b": 1, "c": 2}})
    assert classifier.predict(["f"]) == "a"
    assert classifier.predict(["f"], allowed=["b", "c"]) == "c"
