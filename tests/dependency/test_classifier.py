import pytest

from cky.dependency.classifier import Model, train
from cky.errors import CkyError
from cky.support.progress import no_progress
from tests.dependency.examples import IS_PROJECTIVE, SMALL_CORPUS, tree_with_heads

TREES = SMALL_CORPUS[:20]


@pytest.fixture(scope="module")
def model():
    trained, _ = train(TREES, no_progress)
    return trained


def test_a_saved_model_parses_the_same(model):
    loaded = Model.read(model.text(), "model.json")
    assert [loaded.parse(tree) for tree in TREES] == [model.parse(tree) for tree in TREES]


def test_the_evidence_adds_up_to_the_best_legal_score(model):
    for step in model.steps(TREES[0]):
        scores, legal, chosen, features = model.evidence(TREES[0], step)
        assert scores[chosen] == max(scores[action] for action in legal)
        assert scores[chosen] == pytest.approx(sum(weight for _, weight in features))


def test_training_needs_a_projective_tree_with_an_arc():
    with pytest.raises(CkyError, match="nothing to learn"):
        train([tree_with_heads([0]), tree_with_heads([2, 0, 1])], no_progress)


def test_just_the_non_projective_trees_are_left_out():
    trees = IS_PROJECTIVE[4]
    _, left_out = train([tree_with_heads(heads) for heads in trees], no_progress, epochs=1)
    assert left_out == list(trees.values()).count(False)
