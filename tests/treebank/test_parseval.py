from nltk import Tree
from pytest import approx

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
