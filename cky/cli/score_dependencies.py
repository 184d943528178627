"""`cky score` for dependency trees."""

from collections.abc import Mapping

from cky.cli.arguments import Arguments
from cky.cli.files import read_test_file
from cky.dependency.conll import read_conllu
from cky.dependency.evaluation import attachment_scores
from cky.support.json_types import Json


def dependency_figures(arguments: Arguments, gold_text: str) -> Mapping[str, Json]:
    test_text = read_test_file(arguments)
    gold = [sentence.tree for sentence in read_conllu(gold_text, arguments.gold, trees=False)]
    test = [sentence.tree for sentence in read_conllu(test_text, arguments.test, trees=False)]
    return attachment_scores(gold, test)
