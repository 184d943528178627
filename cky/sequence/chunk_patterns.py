"""Tag-pattern rules, in the notation of NLTK's RegexpParser, applied one at a time."""

import re
import time
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from nltk import Tree
from nltk.chunk.regexp import RegexpChunkParser, RegexpChunkRule

from cky import limits
from cky.errors import LimitError, Problem, ReadError
from cky.sequence.chunks import Chunked, to_bio
from cky.support.trees import Bracket

SECONDS, MOST_RULES = 10, 100  # NLTK itself gives up a single match after five seconds


class Pattern(NamedTuple):
    label: str
    text: str
    line: int
    rule: Any
    stage: int  # rules under one label are a stage; later stages see earlier chunks as tags


def read_patterns(text: str) -> list[Pattern]:
    patterns: list[Pattern] = []
    problems: list[Problem] = []
    label, stage = "", 0
    for number, line in enumerate(text.split("\n"), 1):
        if head := re.match(r"\s*([\w-]+)\s*:(.*)", line):
            label, line, stage = head[1], head[2], stage + 1
        if not (line := line.strip()) or line.startswith("#"):
            continue
        limits.check(len(patterns) + len(problems) + 1, MOST_RULES, "The list of patterns", "rules")
        try:
            patterns.append(
                Pattern(
                    label,
                    line.partition("#")[0].strip(),
                    number,
                    RegexpChunkRule.fromstring(line[:500]),
                    stage,
                )
            )
        except (ValueError, re.error, TimeoutError):
            problems.append(
                Problem(
                    number,
                    "This is not a tag pattern.",
                    "Write {<DT>?<NN>} to chunk, or }<VBD>{ to cut out.",
                )
            )
        if not label:
            problems.append(
                Problem(
                    number, "This pattern has no chunk type.", "Begin the line with one, as in NP:"
                )
            )
    if problems or not patterns:
        raise ReadError(
            problems
            or [Problem(0, "There are no patterns.", "Write one, such as NP: {<DT>?<JJ>*<NN>}")]
        )
    return patterns


def apply_patterns(
    patterns: Sequence[Pattern], sentences: Sequence[Chunked]
) -> Iterator[list[tuple[str, ...]]]:
    """The B/I/O tags of every sentence after each pattern."""
    deadline = time.thread_time() + SECONDS + len(sentences) / 100
    plain = str.maketrans("<>{}", "____")  # NLTK writes tags between these signs
    before = [
        Tree("S", [(w, t.translate(plain)) for w, t in zip(s.words, s.tags)]) for s in sentences
    ]
    for k, pattern in enumerate(patterns):
        parser = RegexpChunkParser(
            [p.rule for p in patterns[: k + 1] if p.stage == pattern.stage], pattern.label
        )
        after = []
        for tree in before:
            try:
                if time.thread_time() > deadline:
                    raise TimeoutError
                after.append(parser.parse(tree))
            except TimeoutError as error:
                raise LimitError(
                    f"The pattern on line {pattern.line} ran past the time limit. Avoid a repeat"
                    " inside a repeat."
                ) from error
            except ValueError as error:
                raise ReadError(
                    [
                        Problem(
                            pattern.line,
                            "This pattern cuts through a tag.",
                            "Put each tag in < and >.",
                        )
                    ]
                ) from error
        yield [_bio(tree) for tree in after]
        if patterns[k + 1 :] and patterns[k + 1].stage != pattern.stage:
            before = after


def _bio(tree: Tree) -> tuple[str, ...]:
    chunks, start = [], 0
    for child in tree:
        size = len(child.leaves()) if isinstance(child, Tree) else 1
        if isinstance(child, Tree):
            chunks.append(Bracket(child.label(), start, start + size))
        start += size
    return to_bio(chunks, start)
