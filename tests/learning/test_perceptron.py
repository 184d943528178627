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


def test_each_epoch_has_every_example_and_reports_its_share():
    reports = []
    seen = list(shuffled_epochs(range(100), 2, lambda *report: reports.append(report)))
    assert sorted(seen[:100]) == sorted(seen[100:]) == list(range(100))
    assert [share for share, _ in reports] == [0, 0.25, 0.5, 0.75, 1]
    assert reports[2][1] == "Training, pass 2 of 2"
