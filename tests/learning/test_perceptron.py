from collections import Counter

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from nltk.tag.perceptron import AveragedPerceptron
from pytest import approx

from cky.learning import perceptron
from cky.learning.examples import Examples
from cky.learning.perceptron import Perceptron, shuffled_batches, train_classifier
from cky.learning.templates import Template, Templates, template
from cky.support.progress import no_progress

TEMPLATES = Templates([Template("bias", ()), template("w", ","), template("w,t", ",")])
# Two features' numbers, and the number of the right class.
EXAMPLE = st.tuples(st.tuples(st.integers(1, 3), st.integers(4, 6)), st.integers(0, 2))


def trained(rows, epochs=5):
    examples = Examples(TEMPLATES)
    for w, t, truth in rows:
        examples.add({"w": w, "t": t}, truth)
    return train_classifier(examples, examples.truths, epochs, no_progress)


def learn(model, batch):
    features, truths = zip(*batch)
    model.learn(np.array(features), np.array(truths))


@settings(max_examples=30)
@given(st.lists(EXAMPLE, min_size=1, max_size=12))
def test_without_margin_or_batches_it_is_nltks_perceptron(examples):
    ours, theirs = Perceptron(7, 3, margin=0), AveragedPerceptron()
    for features, truth in examples:
        scores = [sum(theirs.weights.get(f, {}).get(c, 0) for f in features) for c in range(3)]
        theirs.update(truth, scores.index(max(scores)), features)
        learn(ours, [(features, truth)])
    theirs.update(0, 0, [])  # NLTK's mean starts with the weights before the first example
    theirs.average_weights()
    expected = [[theirs.weights.get(f, {}).get(c, 0) for c in range(3)] for f in range(7)]
    n = len(examples)
    assert ours.average_weights() * n / (n + 1) == approx(np.array(expected), abs=0.00051)


@settings(max_examples=30)
@given(st.lists(st.lists(EXAMPLE, min_size=1, max_size=4), min_size=1, max_size=6))
def test_margin_and_batches_against_plain_loops(batches):
    model = Perceptron(7, 3, margin=2)
    weights, totals = Counter(), Counter()
    for batch in batches:
        before = weights.copy()
        for features, truth in batch:
            scores = [sum(before[f, c] for f in features) + 2 * (c != truth) for c in range(3)]
            for feature in features:
                weights[feature, truth] += 1
                weights[feature, scores.index(max(scores))] -= 1
        totals.update(weights)
        learn(model, batch)
    expected = [[totals[f, c] / len(batches) for c in range(3)] for f in range(7)]
    assert model.average_weights() == approx(np.array(expected))


def test_it_learns_what_only_a_pair_of_attributes_tells():
    rows = [("a", "X", "1"), ("a", "Y", "2"), ("b", "X", "2"), ("b", "Y", "1")]
    classifier = trained(rows)
    for w, t, truth in rows:
        assert classifier.predict(TEMPLATES.features({"w": w, "t": t})) == truth


def test_only_a_large_corpus_loses_rare_features_and_weak_weights(monkeypatch):
    rows = [("a", "X", "1"), ("b", "X", "2")] * 3 + [("c", "X", "3")] * 2
    assert "w=c" in trained(rows).rows
    monkeypatch.setattr(perceptron, "LARGE_CORPUS", len(rows))
    weights = trained(rows).to_dict()
    assert "w=a" in weights and "w=c" not in weights
    assert all(abs(weight) >= 1 for each in weights.values() for weight in each.values())


def test_with_little_room_the_most_frequent_features_stay(monkeypatch):
    monkeypatch.setattr("cky.limits.TRAINED_WEIGHTS", 6)
    classifier = trained([("a", "X", "1"), ("b", "X", "2"), ("b", "X", "2")])
    assert set(classifier.rows) == {"bias", "w=b", "w,t=b X"}


def test_each_epoch_has_every_example_and_reports_its_share():
    reports = []
    batches = list(shuffled_batches(1000, 2, lambda *report: reports.append(report)))
    first, second = np.concatenate(batches).reshape(2, -1).tolist()
    assert first != second and sorted(first) == sorted(second) == list(range(1000))
    assert [share for share, _ in reports] == approx([k / 10 for k in range(10)])
    assert reports[5][1] == "Training, pass 2 of 2"
