"""PARSEVAL, with the conventions of EVALB."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nltk import Tree

from cky.errors import CkyError, fault
from cky.learning.metrics import Tally, added
from cky.support.numbers import percent
from cky.support.trees import Bracket, Path, is_tag

PUNCTUATION = frozenset({",", ":", "``", "''", "."})
WRAPPERS = frozenset({"TOP", "ROOT", "-NONE-"})


@dataclass
class Conventions:
    """The defaults are those of COLLINS.prm, with ROOT deleted as TOP is."""

    labelled: bool = True
    deleted: frozenset[str] = WRAPPERS | PUNCTUATION
    not_in_length: frozenset[str] = frozenset({"-NONE-"})
    same_label: dict[str, str] = field(default_factory=lambda: {"PRT": "ADVP"})
    same_word: dict[str, str] = field(default_factory=dict)
    cutoff: int = 40

    def label(self, label: str) -> str:
        """Without function tags and indices."""
        return label if label.startswith("-") else label.replace("=", "-").partition("-")[0]


def read_conventions(text: str, name: str = "") -> Conventions:
    """An EVALB .prm file."""
    found = Conventions(deleted=frozenset(), not_in_length=frozenset(), same_label={})
    for number, line in enumerate(text.split("\n"), 1):
        match line.split():
            case ["LABELED", "0" | "1" as flag]:
                found.labelled = flag == "1"
            case ["CUTOFF_LEN", length] if length.isdecimal():
                found.cutoff = int(length)
            case ["DELETE_LABEL", label]:
                found.deleted |= {label}
            case ["DELETE_LABEL_FOR_LENGTH", label]:
                found.not_in_length |= {label}
            case ["EQ_LABEL" | "EQ_WORD" as kind, first, second]:
                same = found.same_label if kind == "EQ_LABEL" else found.same_word
                same[second] = same.get(first, first)
            case [] | ["DEBUG" | "MAX_ERROR" | "QUOTE_LABEL", _]:
                pass
            case [first, *_] if not first.startswith("#"):
                raise fault(
                    number,
                    f"“{line.strip()[:40]}” is not an EVALB setting.",
                    "Write one such as DELETE_LABEL TOP.",
                    name,
                )
    return found


class Reading(NamedTuple):
    """What is scored of a tree."""

    words: list[str]
    tags: list[str]
    brackets: list[tuple[Bracket, Path]]  # parents first; parts of speech are not brackets
    length: int


def reading(tree: Tree, conventions: Conventions) -> Reading:
    words: list[str] = []
    tags: list[str] = []
    found: list[tuple[Bracket, Path]] = []

    def visit(node: Tree | str, path: Path) -> int:
        if isinstance(node, str) or is_tag(node):
            word, tag = (node, "") if isinstance(node, str) else (node[0], node.label())
            if tag not in conventions.deleted:
                words.append(conventions.same_word.get(word, word))
                tags.append(conventions.same_label.get(tag, tag))
            return tag not in conventions.not_in_length
        start, label = len(words), conventions.label(node.label())
        length = sum([visit(child, (*path, k)) for k, child in enumerate(node)])
        if label and label not in conventions.deleted and len(words) > start:
            found.append(
                (Bracket(conventions.same_label.get(label, label), start, len(words)), path)
            )
        return length

    length = visit(tree, ())
    return Reading(words, tags, sorted(found, key=lambda pair: pair[1]), length)


class Verdict(NamedTuple):
    """One of the parser's brackets, held against the gold tree."""

    bracket: Bracket
    path: Path
    match: Path | None  # the gold bracket with the same span and label
    same_span: bool
    crosses: Bracket | None


def judge(gold: Reading, test: Reading) -> Iterator[Verdict]:
    """Each gold bracket can be matched once."""
    unused, spans = list(gold.brackets), Counter(bracket[1:] for bracket, _ in gold.brackets)
    for b, path in test.brackets:
        match = next((pair for pair in unused if pair[0] == b), None)
        if match:
            unused.remove(match)
        spans[b[1:]] -= 1
        crossed = (
            g
            for g, _ in gold.brackets
            if g.start < b.start < g.end < b.end or b.start < g.start < b.end < g.end
        )
        yield Verdict(b, path, match[1] if match else None, spans[b[1:]] >= 0, next(crossed, None))


class Score(NamedTuple):
    status: str  # "valid"; "skipped" if there is no parse; "error" if the words differ
    length: int
    labelled: Tally = Tally(0, 0, 0)
    unlabelled: Tally = Tally(0, 0, 0)
    crossing: int = 0
    words: int = 0
    right_tags: int = 0


def score(gold_tree: Tree, test_tree: Tree | None, conventions: Conventions) -> Score:
    gold, test = reading(gold_tree, conventions), reading(test_tree or Tree("", []), conventions)
    if not test.length:
        return Score("skipped", gold.length)
    if gold.words != test.words:
        return Score("error", gold.length)
    verdicts, sizes = list(judge(gold, test)), (len(test.brackets), len(gold.brackets))
    return Score(
        "valid",
        gold.length,
        Tally(sum(v.match is not None for v in verdicts), *sizes),
        Tally(sum(v.same_span for v in verdicts), *sizes),
        sum(v.crosses is not None for v in verdicts),
        len(gold.words),
        sum(a == b for a, b in zip(gold.tags, test.tags)),
    )


def aligned(
    gold: Sequence[Tree | None], test: Sequence[Tree | None]
) -> list[tuple[Tree, Tree | None]]:
    """Pair the trees. Blank lines count as skipped sentences only where the numbers need that."""
    golds, tests = [t for t in gold if t is not None], [t for t in test if t is not None]
    if len(golds) == len(tests):
        return list(zip(golds, tests))
    if len(test) >= len(golds) and all(tree is None for tree in test[len(golds) :]):
        return list(zip(golds, test))
    raise CkyError(
        f"The gold file has {len(golds):,} trees and the test file {len(tests):,}. Write () for a"
        " sentence with no parse."
    )


def summary(scores: Sequence[Score], labelled: bool = True) -> dict[str, Any]:
    valid = [s for s in scores if s.status == "valid"]
    tallies = [s.labelled if labelled else s.unlabelled for s in valid]
    return {
        **added(tallies).figures(),
        "unlabelled": added([s.unlabelled for s in valid]).figures(),
        "sentences": len(scores),
        "valid": len(valid),
        "skipped": sum(s.status == "skipped" for s in scores),
        "errors": sum(s.status == "error" for s in scores),
        "complete_match": percent(sum(t.correct == t.found == t.gold for t in tallies), len(valid)),
        "crossing": sum(s.crossing for s in valid),
        "no_crossing": percent(sum(not s.crossing for s in valid), len(valid)),
        "tagging_accuracy": percent(sum(s.right_tags for s in valid), sum(s.words for s in valid)),
    }
