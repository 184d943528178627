"""A table of arc scores, as typed: heads down the side, dependents along the top."""

from typing import NamedTuple

from cky import limits
from cky.errors import fault
from cky.support.files import blocks
from cky.support.numbers import read_number

Scores = dict[tuple[int, int], float]  # (head, dependent) -> score
MOST_WORDS = 15


class ScoreTable(NamedTuple):
    words: tuple[str, ...]
    scores: Scores


def read_scores(text: str) -> ScoreTable:
    lines = [
        (n, line.split())
        for block in blocks(text)
        for n, line in block
        if not line.lstrip().startswith("#")
    ]
    if not lines:
        raise fault(
            0,
            "The table is empty.",
            "Write the words on the first line, then a row for ROOT and for each word.",
        )
    (top, words), *rows = lines
    limits.check(len(words), MOST_WORDS, "The table of scores", "words")
    if len(rows) != len(words) + 1:
        raise fault(
            top,
            f"{len(words)} words need {len(words) + 1} rows, not {len(rows)}.",
            "Write one for ROOT, then one for each word.",
        )
    scores: Scores = {}
    for head, (number, (name, *cells)) in enumerate(rows):
        if head and name != words[head - 1]:
            raise fault(
                number,
                f"This row is for “{words[head - 1]}”, but is named “{name}”.",
                "Keep rows and columns in the same order.",
            )
        if len(cells) != len(words):
            raise fault(
                number,
                f"This row has {len(cells)} scores for {len(words)} words.",
                "Write - where a word meets itself.",
            )
        for dependent, cell in enumerate(cells, 1):
            if dependent != head:
                if (score := read_number(cell)) is None or abs(score) > 1e12:
                    raise fault(
                        number,
                        f"“{cell[:20]}” is not a score.",
                        "Write a number, such as 5 or -1.5.",
                    )
                scores[head, dependent] = score
    return ScoreTable(tuple(words), scores)
