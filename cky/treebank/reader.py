"""Read bracketed trees. NLTK's reader cannot say on which line a tree is broken; this one can."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from nltk import Tree

from cky import limits
from cky.errors import CkyError, fault
from cky.support.files import Notify, read_file, tidy

NLTK_TREEBANK = "nltk:treebank"
_TOKEN = re.compile(r"\(\s*([^\s()]*)|\)|[^\s()]+")
_COMMENT = re.compile(r"^(?:\*x\*|#(?!\s*#?\s*\))|%|;;).*", re.M)
_NOT_TREES = re.compile(r"^\.|^(readme|source|licen[cs]e)\b", re.I)


def _trees(text: str, name: str) -> Iterator[tuple[int, Tree]]:
    """Each tree with the line on which it starts. An unlabelled outer bracket has the label ""."""
    limits.check_size(len(text), limits.CORPUS_BYTES, name or "The treebank")
    text = _COMMENT.sub("", tidy(text))
    _check_nesting(text, name)
    stack: list[Tree] = []
    line, counted_to = 1, 0
    for token in _TOKEN.finditer(text):
        if not stack:
            line, counted_to = line + text.count("\n", counted_to, token.start()), token.start()
        if token[1] is not None:
            if stack and not token[1]:
                raise fault(
                    line,
                    "The tree that starts here is not closed, or has a bracket without a label.",
                    "Check its brackets.",
                    name,
                )
            stack.append(Tree(sys.intern(token[1]), []))
        elif not stack:
            what = (
                "This ) closes nothing."
                if token[0] == ")"
                else f"“{token[0][:30]}” stands outside any tree."
            )
            raise fault(line, what, "A tree looks like (S (NP (PRP I)) (VP (VBD slept))).", name)
        elif token[0] != ")":
            stack[-1].append(sys.intern(token[0]))
        elif len(stack) > 1:
            stack[-2].append(stack.pop())
        else:
            yield line, stack.pop()
    if stack:
        raise fault(
            line, "The tree that starts here is not closed.", f"Add {len(stack)} more ).", name
        )


def _check_nesting(text: str, name: str) -> None:
    """On arrays, so that the refusal comes at once also at the end of a large file."""
    data = np.frombuffer(text.encode(), np.uint8)
    places = np.flatnonzero(data | 1 == ord(")"))  # "(" is the code just below ")"
    depths = np.cumsum(np.where(data[places] == ord("("), 1, -1), dtype=np.int32)
    if len(depths) and depths.max() > limits.TREE_DEPTH:
        line = np.count_nonzero(data[: places[depths.argmax()]] == ord("\n")) + 1
        subject = f"{name} line {line}: the tree".strip()
        limits.check(
            int(depths.max()), limits.TREE_DEPTH, subject, "levels of nesting", "Is a ) missing?"
        )


def read_trees(text: str, name: str = "") -> list[Tree]:
    return list(each_tree(text, name))


def each_tree(text: str, name: str = "") -> Iterator[Tree]:
    trees = (tree for _, tree in _trees(text, name) if len(tree))
    if (first := next(trees, None)) is None:
        raise fault(
            0, "There are no trees.", "A tree looks like (S (NP (PRP I)) (VP (VBD slept))).", name
        )
    yield first
    yield from trees


def read_one_tree(text: str) -> Tree:
    first, *others = read_trees(text)
    if others:
        raise fault(
            0,
            f"There are {len(others) + 1} trees, and this view takes one.",
            "Is there a ) too many?",
        )
    limits.check(len(first.leaves()), limits.PARSED_WORDS, "The tree", "words")
    return first


def read_by_line(text: str, name: str = "") -> list[Tree | None]:
    """As EVALB reads them: pieces that share a line are one tree, and a blank line is None."""
    lines = tidy(text).split("\n")
    found: dict[int, list[Tree]] = {}
    for line, tree in _trees(text, name):
        found.setdefault(line, []).append(tree)
    return [
        (
            None
            if number not in found
            else found[number][0]
            if len(found[number]) == 1
            else Tree("", found[number])
        )
        for number, line in enumerate(lines[:-1] if not lines[-1] else lines, 1)
        if number in found or not line.strip()
    ]


def files_of(path: str) -> list[Path]:
    """The file itself, or all files in and below a folder."""
    if not Path(path).is_dir():
        return [Path(path)]
    files = sorted(
        file
        for file in Path(path).rglob("*")
        if file.is_file() and not _NOT_TREES.search(file.name)
    )
    if not files:
        raise CkyError(f"The folder {path} has no files of trees.")
    return files


def load_trees(paths: list[str], notify: Notify | None = None) -> Iterator[Tree]:
    """The trees of files and folders. NLTK_TREEBANK stands for the sample that NLTK downloads."""
    for path in paths:
        if path == NLTK_TREEBANK:
            yield from each_tree(nltk_treebank(), path)
            continue
        for file in files_of(path):
            yield from each_tree(read_file(file, notify=notify), str(file))


def has_nltk_treebank() -> bool:
    import nltk

    for name in ("corpora/treebank/combined", "corpora/treebank.zip/treebank/combined/"):
        try:
            return bool(nltk.data.find(name))
        except LookupError:
            continue
    return False


def nltk_treebank() -> str:
    from nltk.corpus import treebank

    if not has_nltk_treebank():
        raise CkyError(
            "NLTK's treebank is not on this computer. Get it with: python -m nltk.downloader"
            " treebank"
        )
    return str(treebank.raw())
