"""CoNLL-U in and out. Comments, multiword ranges and empty nodes pass through untouched.

The reader also takes CoNLL-X, CoNLL-U Plus and the shorter forms in layouts.py.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import conllu

from cky import limits
from cky.dependency import layouts
from cky.dependency.layouts import CONLLU, EMPTY, TYPED, Columns, Layout
from cky.dependency.tree import Arc, DependencyTree, find_cycle
from cky.errors import fault
from cky.support.files import blocks
from cky.support.wording import listed

QUOTED_COLUMN_CHARACTERS = 20  # characters of a CoNLL-U column that an error message quotes

Block = list[tuple[int, str]]  # lines with their numbers


class Row(NamedTuple):
    line: int  # its number in the file
    columns: Columns

    def get(self, column: str) -> str:
        return self.columns.get(column, EMPTY)

    @property
    def is_word(self) -> bool:
        """Is this a word, and not a multiword range (3-4) or an empty node (3.1)?"""
        return self.get("ID").isdigit()


@dataclass
class ConlluSentence:
    """One sentence as the file has it."""

    comments: list[str]
    rows: list[Row]
    tree: DependencyTree
    layout: Layout = CONLLU  # the columns to write

    def text(self, arcs: Sequence[Arc] = ()) -> str:
        """The sentence in CoNLL-U, with these arcs in place of its own."""
        rows = [Row(row.line, dict(row.columns)) for row in self.rows]
        for row, arc in zip((row for row in rows if row.is_word), arcs):
            row.columns["HEAD"] = str(arc.head)
            row.columns["DEPREL"] = arc.label or EMPTY
        return _serialize(self.comments, [row.columns for row in rows], self.layout)


def read_conllu(
    text: str, name: str = "", heads: bool = True, trees: bool = True
) -> list[ConlluSentence]:
    """With `heads`, every word must have one.

    With `trees`, the heads must form no cycle, and the sentence must be short enough to parse.
    """
    all_blocks = list(blocks(text, name))
    family = _first_family(all_blocks, heads)
    written: Layout = CONLLU
    sentences = []
    comments: list[str] = []
    for block in all_blocks:
        rows: list[Row] = []
        for number, line in block:
            if not layouts.is_comment(line, family):
                columns = layouts.read_columns(number, line, family, name)
                columns.setdefault("ID", str(len(rows) + 1))
                rows.append(_checked_row(number, columns, name))
            elif named := layouts.read_header(number, line, name):
                family = (named,)
                written = named + tuple(new for new in ("HEAD", "DEPREL") if new not in named)
                comments.append(f"{layouts.HEADER} {' '.join(written)}")
            else:
                comments.append(line)
        if rows:
            tree = _read_tree(rows, name, heads, trees)
            sentences.append(ConlluSentence(comments, rows, tree, written))
            comments = []
    if not sentences:
        mend = "Write a word a line, as in: 1 I PRON 2 subj"
        raise fault(0, "There are no sentences.", mend, name)
    return sentences


def write_conllu(tree: DependencyTree) -> str:
    table = [
        dict(zip(TYPED, (str(arc.dependent), word, tag, str(arc.head), arc.label)))
        for word, tag, arc in zip(tree.words, tree.tags, tree.arcs)
    ]
    return _serialize([f"# text = {' '.join(tree.words)}"], table, CONLLU)


def write_five_columns(tree: DependencyTree) -> str:
    """The tree in the short form that is typed by hand."""
    return "\n".join(
        f"{arc.dependent} {word} {tag} {arc.head} {arc.label}"
        for word, tag, arc in zip(tree.words, tree.tags, tree.arcs)
    )


def _serialize(comments: list[str], table: list[Columns], layout: Layout) -> str:
    tokens = [
        conllu.Token({column: columns.get(column) or EMPTY for column in layout})
        for columns in table
    ]
    return "".join(f"{comment}\n" for comment in comments) + conllu.TokenList(tokens).serialize()


def _first_family(all_blocks: list[Block], heads: bool) -> Sequence[Layout]:
    """The first word's line tells the layout. If it fits none, it is faulty CoNLL-U."""
    lines = (line for block in all_blocks for _, line in block if not line.startswith("#"))
    return layouts.find_family(next(lines, ""), heads) or (CONLLU, TYPED)


def _checked_row(number: int, columns: Columns, name: str) -> Row:
    if not layouts.WORD_ID.fullmatch(columns["ID"]):
        message = f"“{columns['ID'][:QUOTED_COLUMN_CHARACTERS]}” is not a word's number."
        raise fault(number, message, "Write one such as 3, 3-4 or 3.1.", name)
    return Row(number, columns)


def _read_tree(rows: list[Row], name: str, heads: bool, trees: bool) -> DependencyTree:
    words = [row for row in rows if row.is_word]
    if not words:
        raise fault(rows[0].line, "This sentence has no words.", "Number them from 1.", name)
    mend = "Put a blank line between sentences."
    arcs = []
    for number, row in enumerate(words, 1):
        if int(row.get("ID")) != number:
            message = f"This is word {number}, but its number is {row.get('ID')}."
            raise fault(row.line, message, mend if number > 1 else "Number them from 1.", name)
        if heads:
            arcs.append(Arc(_read_head(row, len(words), name), number, row.get("DEPREL")))
    if trees:
        subject = f"{name} line {words[0].line}: the sentence".strip()
        limits.check(len(words), limits.DEPENDENCY_WORDS, subject, "words", mend)
        _check_no_cycle(arcs, words, name)
    return DependencyTree(
        words=tuple(row.get("FORM") for row in words),
        tags=tuple(row.get("UPOS") for row in words),
        arcs=tuple(arcs),
        fine_tags=tuple(row.get("XPOS") for row in words),
    )


def _read_head(row: Row, length: int, name: str) -> int:
    if "HEAD" not in row.columns:
        raise fault(row.line, "No column is named HEAD.", "Use a file that has heads.", name)
    head = row.get("HEAD")
    if not layouts.NUMBER.fullmatch(head) or int(head) > length:
        message = f"The head “{head[:QUOTED_COLUMN_CHARACTERS]}” is not a word of this sentence."
        mend = f"Use 0 to {length}."
        if head == "-1":
            mend += " If the file counts its words from 0, add 1 to every head."
        raise fault(row.line, message, mend, name)
    return int(head)


def _check_no_cycle(arcs: list[Arc], words: list[Row], name: str) -> None:
    cycle = find_cycle({arc.dependent: arc.head for arc in arcs})
    if cycle:
        message = f"The heads go round in a circle, through {listed(cycle)}."
        raise fault(words[cycle[0] - 1].line, message, "One word must have head 0.", name)
