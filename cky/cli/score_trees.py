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
from cky.treebank.reader import load_trees, read_by_line

REASONS_TO_LEAVE_OUT = {
    parseval.Status.SKIPPED: "no parse",
    parseval.Status.ERROR: "other words than the gold tree, once punctuation is deleted",
}


def tree_figures(arguments: Arguments, gold_text: str | None) -> Mapping[str, Json]:
    """There is no gold text if GOLD is a folder."""
    gold: Sequence[Tree | None]
    if gold_text is None:
        gold = list(load_trees([arguments.gold], note))
    else:
        gold = read_by_line(gold_text, arguments.gold)
    conventions = Conventions()
    if arguments.prm:
        conventions = read_conventions(read_input(arguments.prm), arguments.prm)
    test: Sequence[Tree | None]
    if arguments.test and Path(arguments.test).is_dir():
        test = list(load_trees([arguments.test], note))
    else:
        test = read_by_line(read_test_file(arguments), arguments.test)
    scores = [parseval.score(*pair, conventions) for pair in parseval.aligned(gold, test)]
    for status, reason in REASONS_TO_LEAVE_OUT.items():
        numbers = [number for number, score in enumerate(scores, 1) if score.status == status]
        if numbers:
            warn(f"left out, as EVALB does, for having {reason}: sentence {listed(numbers)}")
    short = [score for score in scores if score.length <= conventions.cutoff]
    return {
        **parseval.summary(scores, conventions.labelled),
        "short": {"cutoff": conventions.cutoff, **parseval.summary(short, conventions.labelled)},
    }
