"""Read bracketed trees. NLTK's reader cannot say on which line a tree is broken; this one can."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import nltk
import numpy as np
from nltk import Tree

from cky import limits
from cky.errors import CkyError, fault
from cky.support.files import Notify, read_file, tidy

NLTK_TREEBANK = "nltk:treebank"
QUOTED_STRAY_CHARACTERS = 30  # characters of text outside any tree that a message quotes

_TOKEN = re.compile(r"\(\s*(?P<label>[^\s()]*)|\)|[^\s()]+")  # "(" and a label, ")", or a word
_COMMENT = re.compile(r"^(?:\*x\*|#(?!\s*#?\s*\))|%|;;).*", re.M)  # "# #)" ends a tagged "#"
_OTHER_FILES = re.compile(r"^\.|^(readme|source|licen[cs]e)\b", re.I)
_EXAMPLE = "A tree looks like (S (NP (PRP I)) (VP (VBD slept)))."


def read_trees(text: str, name: str = "") -> list[Tree]:
    return list(each_tree(text, name))


def each_tree(text: str, name: str = "") -> Iterator[Tree]:
    """The trees that have children, one at a time. There must be at least one."""
    trees = (tree for _, tree in _trees_with_lines(text, name) if len(tree))
    first = next(trees, None)
    if first is None:
        raise fault(0, "There are no trees.", _EXAMPLE, name)
    yield first
    yield from trees


def read_one_tree(text: str) -> Tree:
    trees = read_trees(text)
    if len(trees) > 1:
        problem = f"There are {len(trees)} trees, and this view takes one."
        raise fault(0, problem, "Is there a ) too many?")
    limits.check(len(trees[0].leaves()), limits.PARSED_WORDS, "The tree", "words")
    return trees[0]


def read_by_line(text: str, name: str = "") -> list[Tree | None]:
    """As EVALB reads them: pieces that share a line are one tree, and a blank line is None."""
    lines = tidy(text).split("\n")
    if not lines[-1]:
        lines.pop()
    pieces_on_line: dict[int, list[Tree]] = {}
    for number, tree in _trees_with_lines(text, name):
        pieces_on_line.setdefault(number, []).append(tree)

    trees: list[Tree | None] = []
    for number, line in enumerate(lines, 1):
        if number in pieces_on_line:
            pieces = pieces_on_line[number]
            trees.append(pieces[0] if len(pieces) == 1 else Tree("", pieces))
        elif not line.strip():
            trees.append(None)
    return trees


def _trees_with_lines(text: str, name: str) -> Iterator[tuple[int, Tree]]:
    """Each tree with the line on which it starts. An unlabelled outer bracket has the label ""."""
    limits.check_size(len(text), limits.CORPUS_BYTES, name or "The treebank")
    text = _COMMENT.sub("", tidy(text))
    _check_nesting(text, name)
    stack: list[Tree] = []  # the nodes whose brackets are open, from the root down
    line = 1
    counted_to = 0
    for token in _TOKEN.finditer(text):
        if not stack:
            line += text.count("\n", counted_to, token.start())
            counted_to = token.start()
        label = token["label"]
        if label is not None:
            if stack and not label:
                problem = (
                    "The tree that starts here is not closed, or has a bracket without a label."
                )
                raise fault(line, problem, "Check its brackets.", name)
            stack.append(Tree(sys.intern(label), []))
        elif not stack:
            raise fault(line, _describe_stray(token[0]), _EXAMPLE, name)
        elif token[0] != ")":
            stack[-1].append(sys.intern(token[0]))
        elif len(stack) > 1:
            child = stack.pop()
            stack[-1].append(child)
        else:
            yield line, stack.pop()
    if stack:
        problem = "The tree that starts here is not closed."
        raise fault(line, problem, f"Add {len(stack)} more ).", name)


def _describe_stray(token: str) -> str:
    if token == ")":
        return "This ) closes nothing."
    return f"“{token[:QUOTED_STRAY_CHARACTERS]}” stands outside any tree."


def _check_nesting(text: str, name: str) -> None:
    """Refuse a tree that is too deep. Arrays find one at once, even at the end of a large file."""
    codes = np.frombuffer(text.encode(), np.uint8)
    brackets = np.flatnonzero((codes == ord("(")) | (codes == ord(")")))
    changes = np.where(codes[brackets] == ord("("), 1, -1)
    depths = np.cumsum(changes, dtype=np.int32)
    depth = int(depths.max(initial=0))
    if depth > limits.TREE_DEPTH:
        deepest = brackets[depths.argmax()]
        line = np.count_nonzero(codes[:deepest] == ord("\n")) + 1
        subject = f"{name} line {line}: the tree".strip()
        limits.check(depth, limits.TREE_DEPTH, subject, "levels of nesting", "Is a ) missing?")


def tree_files(path: str) -> list[Path]:
    """The file itself, or all files in and below a folder."""
    if not Path(path).is_dir():
        return [Path(path)]
    files = sorted(
        file
        for file in Path(path).rglob("*")
        if file.is_file() and not _OTHER_FILES.search(file.name)
    )
    if not files:
        raise CkyError(f"The folder {path} has no files of trees.")
    return files


def load_trees(paths: list[str], notify: Notify | None = None) -> Iterator[Tree]:
    """The trees of files and folders. NLTK_TREEBANK stands for the sample that NLTK downloads."""
    for path in paths:
        if path == NLTK_TREEBANK:
            yield from each_tree(nltk_treebank(), path)
        else:
            for file in tree_files(path):
                yield from each_tree(read_file(file, notify=notify), str(file))


def has_nltk_treebank() -> bool:
    for name in ("corpora/treebank/combined", "corpora/treebank.zip/treebank/combined/"):
        try:
            return bool(nltk.data.find(name))
        except LookupError:
            continue
    return False


def nltk_treebank() -> str:
    """The text of NLTK's sample of the Penn Treebank."""
    from nltk.corpus import treebank

    if not has_nltk_treebank():
        raise CkyError(
            "NLTK's treebank is not on this computer. Get it with: python -m nltk.downloader"
            " treebank"
        )
    return str(treebank.raw())
