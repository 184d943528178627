"""`cky score`. The gold file's first line tells whether it holds trees, CoNLL-U or chunks."""

import json
import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from pathlib import Path

from nltk import Tree

from cky.cli.arguments import Arguments, Commands, add_command
from cky.cli.files import read_input
from cky.cli.output import note, warn
from cky.dependency.conll import read_conllu
from cky.dependency.evaluation import attachment_scores
from cky.errors import CkyError
from cky.sequence.chunk_files import Row, column, read_columns
from cky.sequence.chunk_scores import score_chunks
from cky.support.json_types import Json
from cky.support.wording import listed
from cky.treebank import parseval
from cky.treebank.conventions import Conventions, read_conventions
from cky.treebank.reader import load_trees, read_by_line

Figures = Mapping[str, Json]

ACRONYMS = ("f1", "uas", "las")
REASONS_TO_LEAVE_OUT = {
    parseval.Status.SKIPPED: "no parse",
    parseval.Status.ERROR: "other words than the gold tree, once punctuation is deleted",
}

_CONTENT_LINE = re.compile(r"^[ \t]*[^\s#*%].*", re.M)  # neither blank nor a comment
_CHUNK_ROW_OF_BRACKET = re.compile(r"\(\s+\S+(\s+(O|[BI]-\S+))+")  # the row of the word "("
_NUMBERED_ROW = re.compile(r"\d\S*\s")
_FINAL_BIO_TAG = re.compile(r"\s(O|[BI]-\S+)$")


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "score", run, "score trees, CoNLL-U or chunks against gold ones")
    parser.add_argument("gold", metavar="GOLD")
    parser.add_argument(
        "test", nargs="?", metavar="TEST", help="not needed for chunks in the last two columns"
    )
    parser.add_argument("--prm", metavar="FILE", help="an EVALB parameter file")
    parser.add_argument("--json", action="store_true")


def run(arguments: Arguments) -> None:
    figures = _figures(arguments)
    if arguments.json:
        print(json.dumps(figures))
    else:
        _print_figures(figures)


def _figures(arguments: Arguments) -> Figures:
    if Path(arguments.gold).is_dir():
        return _tree_figures(arguments, list(load_trees([arguments.gold], note)))
    gold_text = read_input(arguments.gold)
    content = _CONTENT_LINE.search(gold_text)
    first_line = content[0].strip() if content else ""
    if first_line.startswith("(") and not _CHUNK_ROW_OF_BRACKET.fullmatch(first_line):
        return _tree_figures(arguments, read_by_line(gold_text, arguments.gold))
    if _NUMBERED_ROW.match(first_line) and not _FINAL_BIO_TAG.search(first_line):
        return _dependency_figures(arguments, gold_text)
    return _chunk_figures(arguments, gold_text)


def _test_text(arguments: Arguments) -> str:
    if not arguments.test:
        raise CkyError("Scoring trees or CoNLL-U takes two files: GOLD and TEST.")
    return read_input(arguments.test)


def _tree_figures(arguments: Arguments, gold: Sequence[Tree | None]) -> Figures:
    conventions = Conventions()
    if arguments.prm:
        conventions = read_conventions(read_input(arguments.prm), arguments.prm)
    if arguments.test and Path(arguments.test).is_dir():
        test = list(load_trees([arguments.test], note))
    else:
        test = read_by_line(_test_text(arguments), arguments.test)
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


def _dependency_figures(arguments: Arguments, gold_text: str) -> Figures:
    test_text = _test_text(arguments)
    gold = [sentence.tree for sentence in read_conllu(gold_text, arguments.gold, trees=False)]
    test = [sentence.tree for sentence in read_conllu(test_text, arguments.test, trees=False)]
    return attachment_scores(gold, test)


def _chunk_figures(arguments: Arguments, gold_text: str) -> Figures:
    """With no TEST file, the last two columns hold the gold tag and the guess."""
    if arguments.test:
        gold = read_columns(gold_text, arguments.gold, least_columns=2, bio_columns=1)
        test_text = read_input(arguments.test)
        test = read_columns(test_text, arguments.test, least_columns=2, bio_columns=1)
        _check_same_words(gold, test)
        gold_tags = [column(rows, -1) for rows in gold]
    else:
        test = read_columns(gold_text, arguments.gold, least_columns=2, bio_columns=2)
        gold_tags = [column(rows, -2) for rows in test]
    return score_chunks(gold_tags, [column(rows, -1) for rows in test]).figures()


def _check_same_words(gold: list[list[Row]], test: list[list[Row]]) -> None:
    no_rows: list[Row] = []
    for gold_rows, test_rows in zip_longest(gold, test, fillvalue=no_rows):
        if column(gold_rows, 0) != column(test_rows, 0):
            line = (gold_rows or test_rows)[0].line
            raise CkyError(f"The files have different words, from the sentence on line {line}.")


def _print_figures(figures: Figures, indent: str = "") -> None:
    for name, value in figures.items():
        title = indent + (name.upper() if name in ACRONYMS else name.replace("_", " "))
        if isinstance(value, Mapping):
            print(title)
            _print_figures(value, indent + "  ")
        elif isinstance(value, float):
            print(f"{title:<22}{value:>8.2f}")
        else:
            print(f"{title:<22}{value:>8}")
