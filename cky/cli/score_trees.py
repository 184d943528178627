"""`cky score` for bracketed trees."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from nltk import Tree

from cky.cli.arguments import Arguments
from cky.cli.files import read_input, read_test_file
from cky.cli.output import note, warn
from cky.support.json_types import Json
from cky.support.wording import listed
from cky.treebank import parseval
from cky.treebank.conventions import Conventions, read_conventions
from cky.treebank.plain_text import NO_PARSE, plain_text
from cky.treebank.reader import load_trees, read_by_line, without_id

REASONS_TO_LEAVE_OUT = {
    parseval.Status.SKIPPED: "only deleted words or no parse",
    parseval.Status.ERROR: "other words than the gold tree, once punctuation is deleted",
}


def tree_figures(arguments: Arguments, gold_text: str | None) -> Mapping[str, Json]:
    """There is no gold text if GOLD is a folder."""
    conventions = Conventions()
    if arguments.prm:
        conventions = read_conventions(read_input(arguments.prm), arguments.prm)
    gold = _trees(arguments, arguments.gold, gold_text)
    test_text = None
    unbalanced: list[int] = []
    if not (arguments.test and Path(arguments.test).is_dir()):
        test_text = read_test_file(arguments)
        if arguments.prm and None not in gold:
            test_text, unbalanced = _without_unbalanced_lines(test_text, len(gold))
    test = _trees(arguments, arguments.test, test_text)
    scores = [parseval.score(*pair, conventions) for pair in parseval.aligned(gold, test)]
    _warn_of_left_out(scores, unbalanced)
    for number in unbalanced:
        scores[number - 1] = scores[number - 1]._replace(status=parseval.Status.ERROR)
    short = [score for score in scores if score.length <= conventions.cutoff]
    return {
        **parseval.summary(scores, conventions.labelled),
        "short": {"cutoff": conventions.cutoff, **parseval.summary(short, conventions.labelled)},
    }


def _trees(arguments: Arguments, path: str, text: str | None) -> Sequence[Tree | None]:
    if text is None:
        return list(load_trees([path], note))
    trees = read_by_line(text, path, note)
    if arguments.prm:  # to EVALB an ID is a word
        return trees
    return [None if tree is None else without_id(tree) for tree in trees]


def _without_unbalanced_lines(text: str, sentences: int) -> tuple[str, list[int]]:
    """In a file with a parse on each line, EVALB counts a broken one as an error and goes on."""
    lines = text.removesuffix("\n").split("\n")
    if len(lines) != sentences or not all(line.startswith("(") for line in lines if line):
        return text, []
    unbalanced = []
    for number, line in enumerate(lines, 1):
        plain = plain_text(line).text
        if plain.count("(") != plain.count(")"):
            unbalanced.append(number)
            lines[number - 1] = NO_PARSE
    return "\n".join(lines) + "\n", unbalanced


def _warn_of_left_out(scores: Sequence[parseval.Score], unbalanced: Sequence[int]) -> None:
    reasons = {
        number: REASONS_TO_LEAVE_OUT[score.status]
        for number, score in enumerate(scores, 1)
        if score.status != parseval.Status.VALID
    }
    reasons |= dict.fromkeys(unbalanced, "brackets that do not balance")
    for reason in dict.fromkeys(reasons.values()):
        numbers = [number for number in reasons if reasons[number] == reason]
        warn(f"left out, as EVALB does, for having {reason}: sentence {listed(numbers)}")
