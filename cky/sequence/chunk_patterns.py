"""Tag patterns, in the notation of NLTK's RegexpParser, applied one at a time.

The patterns under one chunk type are a stage. Later stages see earlier chunks as tags.
"""

import re
import time
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from nltk import Tree
from nltk.chunk.regexp import RegexpChunkParser, RegexpChunkRule

from cky import limits
from cky.errors import LimitError, Problem, ReadError, fault
from cky.sequence.chunk_scores import ChunkScores, score_chunks
from cky.sequence.chunks import BioTags, ChunkedSentence, to_bio, to_chunks
from cky.support.progress import Progress, no_progress
from cky.support.trees import Bracket

_COMMENT = re.compile(r"(?<!\\)#.*")
_WITHOUT_DELIMITERS = str.maketrans("<>{}", "____")  # NLTK writes tags between these signs


class TagPattern(NamedTuple):
    label: str  # the type of the chunks that it makes
    text: str
    line: int
    rule: RegexpChunkRule
    stage: int

    def __str__(self) -> str:
        return f"{self.label}: {self.text}"


class PatternResult(NamedTuple):
    """How the chunks stand after a pattern and all before it."""

    pattern: TagPattern
    scores: ChunkScores
    examples: Sequence[BioTags]  # the tags of the first few sentences


def read_patterns(text: str) -> list[TagPattern]:
    patterns: list[TagPattern] = []
    problems: list[Problem] = []
    label = ""
    stage = 0
    for number, line in enumerate(text.split("\n"), 1):
        before, colon, after = line.partition(":")
        if colon and _is_label(before.strip()):
            label, line = before.strip(), after
            stage += 1
        line = line.strip()
        if not line or line.startswith("#"):
            continue
        rules = len(patterns) + len(problems) + 1
        limits.check(rules, limits.TAG_PATTERNS, "The list of patterns", "rules")
        try:
            rule = RegexpChunkRule.fromstring(line[: limits.TAG_PATTERN_CHARACTERS])
        except (ValueError, re.error, TimeoutError, RecursionError):
            mend = "Write {<DT>?<NN>} to chunk, or }<VBD>{ to cut out."
            problems.append(Problem(number, "This is not a tag pattern.", mend))
        else:
            without_comment = _COMMENT.sub("", line).strip()
            patterns.append(TagPattern(label, without_comment, number, rule, stage))
        if not label:
            mend = "Begin the line with one, as in NP:"
            problems.append(Problem(number, "This pattern has no chunk type.", mend))
    if problems:
        raise ReadError(problems)
    if not patterns:
        raise fault(0, "There are no patterns.", "Write one, such as NP: {<DT>?<JJ>*<NN>}")
    return patterns


def _is_label(text: str) -> bool:
    """Any text before a colon is a chunk type, unless the colon is in a comment or a pattern."""
    if text.startswith(("#", "{", "}")) or text.endswith("(?"):
        return False
    inside_tag = text.rfind("<") > text.rfind(">")
    has_pattern = "<" in text and "{" in text
    return not inside_tag and not has_pattern


def apply_patterns(
    patterns: Sequence[TagPattern], sentences: Sequence[ChunkedSentence]
) -> Iterator[list[BioTags]]:
    """The BIO tags of every sentence after each pattern."""
    seconds = limits.TAG_PATTERN_SECONDS + limits.TAG_PATTERN_SECONDS_PER_SENTENCE * len(sentences)
    deadline = time.thread_time() + seconds
    trees = [_flat_tree(sentence) for sentence in sentences]
    for _, stage in groupby(patterns, key=lambda pattern: pattern.stage):
        before_stage = trees
        rules = []
        for pattern in stage:
            rules.append(pattern.rule)
            parser = RegexpChunkParser(rules, pattern.label)
            trees = [_chunk(tree, parser, pattern.line, deadline) for tree in before_stage]
            yield [_bio_tags(tree) for tree in trees]


def score_patterns(
    patterns: Sequence[TagPattern],
    sentences: Sequence[ChunkedSentence],
    examples: int,
    progress: Progress = no_progress,
) -> list[PatternResult]:
    """The gold tags are first rewritten with B, I and O, as the patterns' tags are."""
    gold = [to_bio(to_chunks(sentence.bio), len(sentence.bio)) for sentence in sentences]
    untyped = {chunk.label for tags in gold for chunk in to_chunks(tags)} == {""}
    taggings = apply_patterns(patterns, sentences)
    results = []
    for number, pattern in enumerate(patterns):
        progress(number / len(patterns), f"Pattern {number + 1}")
        tagged = next(taggings)
        if untyped:
            tagged = [tuple(tag[0] for tag in tags) for tags in tagged]
        results.append(PatternResult(pattern, score_chunks(gold, tagged), tagged[:examples]))
    return results


def _flat_tree(sentence: ChunkedSentence) -> Tree:
    pos_tags = [tag.translate(_WITHOUT_DELIMITERS) for tag in sentence.pos_tags]
    return Tree("S", list(zip(sentence.words, pos_tags)))


def _chunk(tree: Tree, parser: RegexpChunkParser, line: int, deadline: float) -> Tree:
    """Run the parser on one sentence. A failure is blamed on the pattern on this line."""
    try:
        if time.thread_time() > deadline:
            raise TimeoutError
        return parser.parse(tree)
    except TimeoutError as error:
        raise LimitError(
            f"The pattern on line {line} ran past the time limit. Avoid a repeat inside a repeat."
        ) from error
    except ValueError as error:
        raise fault(line, "This pattern cuts through a tag.", "Put each tag in < and >.") from error


def _bio_tags(tree: Tree) -> BioTags:
    """The tags of the outermost chunks."""
    chunks = []
    position = 0
    for child in tree:
        if isinstance(child, Tree):
            end = position + len(child.leaves())
            chunks.append(Bracket(child.label(), position, end))
            position = end
        else:
            position += 1
    return to_bio(chunks, position)
