"""`cky score` for dependency trees."""

from collections.abc import Mapping

from cky.cli.arguments import Arguments
from cky.cli.files import read_test_file
from cky.cli.output import note
from cky.dependency.alignment import aligned_scores
from cky.dependency.conll import read_conllu
from cky.dependency.evaluation import attachment_scores
from cky.dependency.layouts import EMPTY
from cky.support.json_types import Json


def dependency_figures(arguments: Arguments, gold_text: str) -> Mapping[str, Json]:
    test_text = read_test_file(arguments)
    gold = read_conllu(gold_text, arguments.gold, trees=False)
    test = read_conllu(test_text, arguments.test, trees=False)
    gold_trees = [sentence.tree for sentence in gold]
    test_trees = [sentence.tree for sentence in test]
    for name, trees in {arguments.gold: gold_trees, arguments.test: test_trees}.items():
        if all(arc.label == EMPTY for tree in trees for arc in tree.arcs):
            note(f"{name} has no labels, so only UAS means anything")
    if [tree.words for tree in gold_trees] == [tree.words for tree in test_trees]:
        return attachment_scores(gold_trees, test_trees)
    scores = aligned_scores(gold, test)
    note("the files split the text differently, so the scores are F1, as in UD's own script")
    return scores
