import json
from itertools import pairwise

import pytest

from cky.dependency.classifier import Model, train
from cky.errors import CkyError
from cky.support.progress import no_progress
from tests.dependency.examples import IS_PROJECTIVE, SMALL_CORPUS, tree_with_heads
from tests.helpers import ROOT

TREES = SMALL_CORPUS[:20]


@pytest.fixture(scope="module")
def model():
    trained, _ = train(TREES, no_progress)
    return trained


def test_a_saved_model_parses_the_same(model):
    loaded = Model.read(model.text(), "model.json")
    assert [loaded.parse(tree) for tree in TREES] == [model.parse(tree) for tree in TREES]


def test_a_model_in_format_1_is_written_as_it_was_read():
    text = (ROOT / "tests" / "stored" / "deps-1.json").read_text("utf-8")
    assert json.loads(Model.read(text, "model.json").text()) == json.loads(text)


def test_training_gives_the_same_file_again_and_its_progress_only_rises(model):
    shares = []
    again, _ = train(TREES, lambda share, _: shares.append(share))
    assert again.text() == model.text()
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)
    assert max(after - before for before, after in pairwise(shares)) < 0.03


def test_it_learns_from_a_non_projective_tree():
    tree = tree_with_heads([2, 0, 1])
    model, _ = train([tree], no_progress)
    assert [arc.head for arc in model.parse(tree)] == [2, 0, 2]


def test_the_evidence_adds_up_to_the_best_legal_score(model):
    for step in model.steps(TREES[0]):
        scores, legal, chosen, features = model.evidence(TREES[0], step)
        assert scores[chosen] == max(scores[action] for action in legal)
        assert scores[chosen] == pytest.approx(sum(weight for _, weight in features))


def test_training_needs_a_tree_with_an_arc():
    with pytest.raises(CkyError, match="nothing to learn"):
        train([tree_with_heads([0]), tree_with_heads([0, 0])], no_progress)


def test_just_the_non_projective_trees_are_lifted():
    trees = IS_PROJECTIVE[4]
    _, lifted = train([tree_with_heads(heads) for heads in trees], no_progress, epochs=1)
    assert lifted == list(trees.values()).count(False)
