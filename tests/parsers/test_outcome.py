import math

from nltk import Tree

from cky.support.trees import brackets
from tests.helpers import outcome


def test_derivations_are_counted_over_the_whole_chart():
    assert outcome("S -> S S | 'a'", "a a a").derivations_in_chart() == 3 + 2 + 2
    assert outcome("S -> S | 'a'", "a").derivations_in_chart() == math.inf


def test_a_restored_tree_has_the_words_as_typed():
    annotated = Tree.fromstring("(S (NP^S UNK) (VP^S UNK))")
    restored = outcome("S -> 'kids' 'ran'", "kids ran").restored(annotated)
    assert brackets(restored) == "(S (NP kids) (VP ran))"


def test_the_record_has_the_best_tree_unless_more_are_asked_for():
    found = outcome("S -> A [0.25] | 'a' [0.5]\nA -> 'a' [1]", "a")
    assert found.record() == {
        "tokens": ["a"],
        "accepted": True,
        "count": 2,
        "best": 0.5,
        "total": 0.75,
        "log_best": math.log(0.5),
        "trees": [{"tree": "(S a)", "weight": 0.5}],
        "chart": [
            {"start": 0, "end": 1, "label": "S", "best": 0.5, "count": 2},
            {"start": 0, "end": 1, "label": "A", "best": 1, "count": 1},
        ],
        "unknown": [],
        "stopped": None,
    }
    assert [tree["weight"] for tree in found.record(3)["trees"]] == [0.5, 0.25]
    assert found.record(0)["trees"] == []
