from dataclasses import replace

from cky.dependency.experiment import split_corpus, train_and_test
from cky.support.progress import no_progress
from tests.dependency.examples import BOOKED_A_FLIGHT


def test_every_tenth_tree_is_held_out_up_to_the_limit():
    training, held_out = split_corpus(range(1, 4001))
    assert held_out == list(range(10, 3001, 10))
    assert sorted(training + held_out) == list(range(1, 4001))


def test_the_model_parses_sentences_that_have_no_fine_tags():
    tree = replace(BOOKED_A_FLIGHT, fine_tags=("fine",) * 5)
    experiment = train_and_test([tree] * 20, no_progress)
    assert (experiment.held_out, experiment.uas, experiment.las) == (2, 100, 100)
    assert experiment.model.unknown_tags(BOOKED_A_FLIGHT) == []
