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
from cky.treebank.conventions import NO_BRACKET
from cky.treebank.plain_text import plain_text

NLTK_TREEBANK = "nltk:treebank"
QUOTED_STRAY_CHARACTERS = 30  # characters of text outside any tree that a message quotes

EVALB_LINE = 5000  # characters that EVALB reads of a line
ABOUT_THE_TREE = ("ID", "CODE", "METADATA")  # beside the sentence, in the Penn historical corpora

_WORD = r"[^\s()]++(?:[^\S\x00-\x7f]++[^\s()]++)*+"  # a no-break space does not end it
_TOKEN = re.compile(
    rf"""\( \s*+ (?P<tag>[^\s()]++) \s++ (?P<word>{_WORD}) \s*+ \)
    | \( (?P<punctuation>[^\w\s()]++|-[LR][RSC]B-) \)
    | \( \s*+ (?P<label>[^\s()]*+)
    | \) | {_WORD}""",
    re.X,
)
_NUMBER = re.compile(r"[-+]?(?:\d++(?:\.\d*+)?(?:e[-+]?\d++)?|inf(?:inity)?|nan)[:,]?|\|{3}", re.I)
_FAILURE = re.compile(r"SENTENCE_SKIPPED_OR_UNPARSABLE|null|none|no_?parse|fail(?:ed|ure)?", re.I)
_OTHER_FILES = re.compile(r"^\.|^(readme|source|licen[cs]e)\b", re.I)
_NO_LABEL = "The tree that starts here is not closed, or has a bracket without a label."
_EXAMPLE = "A tree looks like (S (NP (PRP I)) (VP (VBD slept)))."


def read_trees(text: str, name: str = "") -> list[Tree]:
    return list(each_tree(text, name))


def each_tree(text: str, name: str = "", notify: Notify | None = None) -> Iterator[Tree]:
    """The trees that have children, one at a time. There must be at least one."""
    found = (without_id(tree) for _, tree in _trees_with_lines(text, name, notify))
    trees = (tree for tree in found if len(tree))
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


def without_id(tree: Tree) -> Tree:
    """( (S …) (ID tale,12)) is ( (S …))."""
    if tree.label() or len(tree) == 1 and not _is_about_the_tree(tree[0]):
        return tree
    return Tree("", [child for child in tree if not _is_about_the_tree(child)])


def _is_about_the_tree(node: Tree | str) -> bool:
    return isinstance(node, Tree) and node.label() in ABOUT_THE_TREE


def read_by_line(text: str, name: str = "", notify: Notify | None = None) -> list[Tree | None]:
    """As EVALB reads them: pieces that share a line are one tree, and a blank line is None."""
    lines = tidy(text).split("\n")
    if not lines[-1]:
        lines.pop()
    pieces_on_line: dict[int, list[Tree]] = {}
    for number, tree in _trees_with_lines(text, name, notify, unlabelled=True):
        pieces_on_line.setdefault(number, []).append(tree)

    trees: list[Tree | None] = []
    for number, line in enumerate(lines, 1):
        if number in pieces_on_line:
            pieces = pieces_on_line[number]
            trees.append(pieces[0] if len(pieces) == 1 else Tree(NO_BRACKET, pieces))
        elif not line.strip():
            trees.append(None)
    return trees


def _trees_with_lines(
    text: str, name: str, notify: Notify | None, unlabelled: bool = False
) -> Iterator[tuple[int, Tree]]:
    """Each tree with the line on which it starts. An unlabelled outer bracket has the label "".

    With `unlabelled`, so may an inner one on the tree's first line. A failed parse has no children.
    """
    limits.check_size(len(text), limits.CORPUS_BYTES, name or "The treebank")
    text, closer = plain_text(text, name, notify)
    _check_nesting(text, name)
    stack: list[Tree] = []  # the nodes whose brackets are open, from the root down
    line = 1
    start = 0  # of the tree
    for token in _TOKEN.finditer(text):
        if not stack:
            line += text.count("\n", start, token.start())
            start = token.start()
        tag, word, punctuation, label = token.groups()
        if label is not None:
            if stack and not label and not (unlabelled and _wraps_phrases(token, start)):
                raise fault(line, _NO_LABEL, "Check its brackets. The word ( is -LRB-.", name)
            stack.append(Tree(sys.intern(label), []))
            continue
        node: Tree | str
        if tag:
            node = Tree(sys.intern(tag), [sys.intern(word)])
        elif punctuation:
            node = Tree(punctuation, [punctuation])
        elif stack:
            node = stack.pop() if token[0] == ")" else sys.intern(token[0])
        elif _FAILURE.fullmatch(token[0]):
            node = Tree("", [])
        elif _NUMBER.fullmatch(token[0]):  # the tree's score, or its place in the file
            continue
        else:
            raise fault(line, _describe_stray(token[0], closer), _EXAMPLE, name)
        if stack:
            stack[-1].append(node)
        else:
            yield line, node
    if stack:
        problem = "The tree that starts here is not closed."
        raise fault(line, problem, f"Add {len(stack)} more {closer}.", name)


def _wraps_phrases(bracket: re.Match[str], start_of_tree: int) -> bool:
    """An unlabelled bracket on a later line is more likely to start the next tree."""
    text = bracket.string
    if bracket.start() - start_of_tree > EVALB_LINE:
        return False
    on_first_line = text.find("\n", start_of_tree, bracket.start()) < 0
    return on_first_line and text.startswith("(", bracket.end())


def _describe_stray(token: str, closer: str) -> str:
    if token == ")":
        return f"This {closer} closes nothing."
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
                yield from each_tree(read_file(file, notify=notify), str(file), notify)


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
