"""A table of arc scores, as typed: heads down the side, dependents along the top."""

import math
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import NamedTuple

from cky import limits
from cky.dependency.tree import ROOT, Arc
from cky.errors import fault
from cky.support.files import blocks
from cky.support.numbers import clean, read_number

QUOTED_SCORE_CHARACTERS = 20  # characters of a bad arc score that an error message quotes

Edge = tuple[int, int]  # (head, dependent)
Scores = dict[Edge, float]


class ScoreTable(NamedTuple):
    words: tuple[str, ...]
    scores: Scores

    def score(self, arc: Arc) -> float:
        return self.scores[arc.head, arc.dependent]

    def total(self, arcs: Iterable[Arc]) -> float:
        """The score of a tree: the sum over its arcs."""
        return clean(add_scores(*map(self.score, arcs)))


class TypedRow(NamedTuple):
    line: int
    name: str
    cells: list[str]


class TypedTable(NamedTuple):
    words: tuple[str, ...]
    rows: list[TypedRow]  # the first is the root's
    comments: list[str]


def add_scores(*scores: float) -> float:
    """The sum in decimal arithmetic, so that 0.1 + 0.2 ties with 0.3."""
    return float(sum(Decimal(str(score)) for score in scores))


def best_tree_is_tied(table: ScoreTable, best_tree: Callable[[ScoreTable], list[Arc]]) -> bool:
    """Does a second tree score as much as the best? It would lack one of the best tree's arcs."""
    best = best_tree(table)
    for arc in best:
        without_arc = ScoreTable(table.words, table.scores | {(arc.head, arc.dependent): -math.inf})
        if without_arc.total(best_tree(without_arc)) == table.total(best):
            return True
    return False


def read_scores(text: str) -> ScoreTable:
    table = read_cells(text)
    scores = {
        (head, dependent): _read_score(cell, row.line)
        for head, row in enumerate(table.rows)
        for dependent, cell in enumerate(row.cells, 1)
        if dependent != head
    }
    return ScoreTable(table.words, scores)


def read_cells(text: str) -> TypedTable:
    """The table with its shape checked. Its cells need not be numbers."""
    lines = []
    comments = []
    for block in blocks(text):
        for number, typed in block:
            if typed.lstrip().startswith("#"):
                comments.append(typed)
            else:
                lines.append((number, typed.split()))
    if not lines:
        mend = "Write the words on the first line, then a row for ROOT and for each word."
        raise fault(0, "The table is empty.", mend)
    (first_line, words), *rows = lines
    limits.check(len(words), limits.ARC_SCORE_WORDS, "The table of scores", "words")
    if len(rows) != len(words) + 1:
        message = f"{len(words)} words need {len(words) + 1} rows, not {len(rows)}."
        raise fault(first_line, message, "Write one for ROOT, then one for each word.")
    checked = []
    for head, (line, (name, *cells)) in enumerate(rows):
        if head != ROOT and name != words[head - 1]:
            message = f"This row is for “{words[head - 1]}”, but is named “{name}”."
            raise fault(line, message, "Keep rows and columns in the same order.")
        if len(cells) != len(words):
            message = f"This row has {len(cells)} scores for {len(words)} words."
            raise fault(line, message, "Write - where a word meets itself.")
        checked.append(TypedRow(line, name, cells))
    return TypedTable(tuple(words), checked, comments)


def score_in(cell: str) -> float | None:
    """None if the cell holds no number, or one that is too large."""
    score = read_number(cell)
    return None if score is None or abs(score) > limits.ARC_SCORE_MAGNITUDE else score


def _read_score(cell: str, line: int) -> float:
    score = score_in(cell)
    if score is None:
        message = f"“{cell[:QUOTED_SCORE_CHARACTERS]}” is not a score."
        raise fault(line, message, "Write a number, such as 5 or -1.5.")
    return score
