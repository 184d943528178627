from nltk import Tree
from pytest import approx, raises

from cky.errors import CkyError
from cky.support.trees import preorder
from cky.treebank import parseval
from cky.treebank.conventions import Conventions, read_conventions
from cky.treebank.reader import read_by_line
from tests.helpers import DATA, needs_data
from tests.treebank.samples import deep_tree


@needs_data
def test_evalbs_sample_sentence_by_sentence():
    folder = DATA / "evalb"
    conventions = read_conventions((folder / "sample.prm").read_text())
    pairs = parseval.aligned(
        *(read_by_line((folder / name).read_text()) for name in ("sample.gld", "sample.tst"))
    )
    scores = [parseval.score(*pair, conventions) for pair in pairs]
    for score, line in zip(
        scores, (folder / "sample.rsl").read_text().splitlines()[3:27], strict=True
    ):
        _, length, status, _, _, matched, gold, test, crossing, _, tags, _ = map(
            float, line.split()
        )
        assert score.status == ("valid", "error", "skipped")[int(status)]
        assert (score.length, *score.labelled, score.crossing, score.correct_tags) == (
            length,
            matched,
            test,
            gold,
            crossing,
            tags,
        )
    summary = parseval.summary(scores)
    figures = [
        summary[key]
        for key in (
            "recall",
            "precision",
            "valid",
            "crossing",
            "complete_match",
            "tagging_accuracy",
        )
    ]
    assert figures == approx([87.76, 90.53, 17, 1, 52.94, 98.15], abs=0.005)
    assert (
        read_conventions((folder / "COLLINS.prm").read_text()).deleted | {"ROOT"}
        == Conventions().deleted
    )


def test_a_repeated_bracket_matches_once():
    gold, test = (
        Tree.fromstring("(S (NP (N a)) (V b))"),
        Tree.fromstring("(S (NP (NP (N a))) (V b))"),
    )
    assert parseval.score(gold, test, Conventions()).labelled == (2, 3, 2)


def test_a_constituents_number_is_its_place_in_preorder():
    tree = Tree.fromstring("(TOP (S so (NP (N a)) (, ,) (X ) (VP (V b) (NP c d))))")
    in_preorder = list(preorder(tree))
    constituents = parseval.bracketing(tree, Conventions()).constituents
    assert [in_preorder[number].label() for number, _ in constituents] == ["S", "NP", "VP", "NP"]


def test_a_parse_of_any_depth_can_be_scored():
    gold = "(S (NP (N a)) (V b))"
    score = parseval.score(Tree.fromstring(gold), deep_tree(gold), Conventions())
    assert score.labelled == (2, 20_002, 2)


def scored(gold, test):
    return parseval.score(Tree.fromstring(gold), test and Tree.fromstring(test), Conventions())


def test_brackets_cross_from_either_side_and_not_by_touching():
    left, right = "(S (X (A a) (B b)) (C c))", "(S (A a) (X (B b) (C c)))"
    assert (scored(left, right).crossing, scored(right, left).crossing) == (1, 1)
    apart = "(S (X (A a)) (X (B b)) (X (C c)))"
    assert (scored(left, apart).crossing, scored(apart, right).crossing) == (0, 0)


def test_collinss_conventions():
    gold = "(TOP (S (NP-SBJ=1 (-NONE- *)) (VP-2 (V go) (PRT (R on)) (. !))))"
    score = scored(gold, "(S (VP (V go) (ADVP (X on))) (. !))")
    assert (score.labelled, score.length, score.words, score.correct_tags) == ((3, 3, 3), 3, 2, 1)


def test_a_summary_sums_counts_over_the_valid_sentences():
    gold = "(S (NP (D a) (N b)) (VP (V c)))"
    tests = [gold, "(S (D a) (VP (V b) (V c)))", "(S (X (D a) (N b)) (V c))", None, "(S (N z))"]
    scores = [scored(gold, test) for test in tests]
    summary = parseval.summary(scores)
    unlabelled = {"precision": 600 / 7, "recall": 600 / 9, "f1": 75}
    assert summary.pop("unlabelled") == approx(unlabelled)
    assert summary == approx(
        {"precision": 500 / 7, "recall": 500 / 9, "f1": 62.5}
        | {"sentences": 5, "valid": 3, "skipped": 1, "errors": 1, "crossing": 1}
        | {"average_crossing": 1 / 3, "two_or_less_crossing": 100}
        | {"complete_match": 100 / 3, "no_crossing": 200 / 3, "tagging_accuracy": 800 / 9}
    )
    assert parseval.summary(scores, labelled=False)["f1"] == 75


def test_blank_lines_are_skipped_sentences_only_where_the_numbers_need_that():
    assert parseval.aligned(["a", None, "b"], [None, "x", "y"]) == [("a", "x"), ("b", "y")]
    assert parseval.aligned(["a", "b"], [None, "y"]) == [("a", None), ("b", "y")]
    assert parseval.aligned(["a", "b"], ["x", None, None]) == [("a", "x"), ("b", None)]
    assert parseval.aligned(["a", None, "b"], [None, None, "y"]) == [("a", None), ("b", "y")]
    for test in (["x"], ["x", "y", "z"]):
        with raises(CkyError, match=f"has 2 trees and the test file {len(test)}"):
            parseval.aligned(["a", "b"], test)
