"""CoNLL-U in and out. Comments, multiword ranges and empty nodes pass through untouched.

For typing by hand, a line may also be just: number, word, tag, head, label.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import conllu
from conllu.parser import DEFAULT_FIELDS

from cky import limits
from cky.dependency.tree import Arc, DependencyTree, find_cycle
from cky.errors import fault
from cky.support.files import blocks
from cky.support.wording import listed

QUOTED_COLUMN_CHARACTERS = 20  # characters of a CoNLL-U column that an error message quotes

EMPTY = "_"  # a column that has no value
ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)

_NUMBER = re.compile(f"[0-9]{{1,{limits.CONLLU_NUMBER_DIGITS}}}")
_ID = re.compile(f"{_NUMBER.pattern}([-.]{_NUMBER.pattern})?")  # 3, 3-4 or 3.1


class Row(NamedTuple):
    line: int  # its number in the file
    columns: list[str]


@dataclass
class ConlluSentence:
    """One sentence as the file has it."""

    comments: list[str]
    rows: list[Row]
    tree: DependencyTree

    def text(self, arcs: Sequence[Arc] = ()) -> str:
        """The sentence in CoNLL-U, with these arcs in place of its own."""
        table = [list(row.columns) for row in self.rows]
        for columns, arc in zip(filter(_is_word, table), arcs):
            columns[HEAD] = str(arc.head)
            columns[DEPREL] = arc.label or EMPTY
        return _serialize(self.comments, table)


def read_conllu(
    text: str, name: str = "", heads: bool = True, trees: bool = True
) -> list[ConlluSentence]:
    """With `heads`, every word must have one; with `trees` as well, they must form no cycle."""
    sentences = []
    comments: list[str] = []
    for block in blocks(text, name):
        rows = []
        for number, line in block:
            if line.startswith("#"):
                comments.append(line)
            else:
                rows.append(_read_row(number, line, name))
        if rows:
            tree = _read_tree(rows, name, heads, trees)
            sentences.append(ConlluSentence(comments, rows, tree))
            comments = []
    if not sentences:
        mend = "Write a word a line, as in: 1 I PRON 2 subj"
        raise fault(0, "There are no sentences.", mend, name)
    return sentences


def write_conllu(tree: DependencyTree) -> str:
    table = [
        _ten_columns(str(arc.dependent), word, tag or EMPTY, str(arc.head), arc.label or EMPTY)
        for word, tag, arc in zip(tree.words, tree.tags, tree.arcs)
    ]
    return _serialize([f"# text = {' '.join(tree.words)}"], table)


def write_five_columns(tree: DependencyTree) -> str:
    """The tree in the short form that is typed by hand."""
    return "\n".join(
        f"{arc.dependent} {word} {tag} {arc.head} {arc.label}"
        for word, tag, arc in zip(tree.words, tree.tags, tree.arcs)
    )


def _serialize(comments: list[str], table: list[list[str]]) -> str:
    tokens = [conllu.Token(zip(DEFAULT_FIELDS, columns)) for columns in table]
    return "".join(f"{comment}\n" for comment in comments) + conllu.TokenList(tokens).serialize()


def _ten_columns(number: str, word: str, tag: str, head: str, label: str) -> list[str]:
    return [number, word, EMPTY, tag, EMPTY, EMPTY, head, label, EMPTY, EMPTY]


def _is_word(columns: list[str]) -> bool:
    """Is this a word, and not a multiword range (3-4) or an empty node (3.1)?"""
    return columns[ID].isdigit()


def _read_row(number: int, line: str, name: str) -> Row:
    columns = [column.strip() or EMPTY for column in line.strip().split("\t")]
    if len(columns) != 10:
        columns = line.split()
    if len(columns) == 5:
        word_number, word, tag, head, label = columns
        if head.isdecimal():
            columns = _ten_columns(word_number, word, tag, head, label)
    if len(columns) != 10:
        mend = "CoNLL-U has ten, with tabs between; or write five: 1 I PRON 2 subj"
        raise fault(number, f"This line has {len(columns)} columns.", mend, name)
    if not _ID.fullmatch(columns[ID]):
        message = f"“{columns[ID][:QUOTED_COLUMN_CHARACTERS]}” is not a word's number."
        raise fault(number, message, "Write one such as 3, 3-4 or 3.1.", name)
    return Row(number, columns)


def _read_tree(rows: list[Row], name: str, heads: bool, acyclic: bool) -> DependencyTree:
    words = [row for row in rows if _is_word(row.columns)]
    if not words:
        raise fault(rows[0].line, "This sentence has no words.", "Number them from 1.", name)
    subject = f"{name} line {words[0].line}: the sentence".strip()
    limits.check(len(words), limits.PARSED_WORDS, subject, "words")
    arcs = []
    for number, row in enumerate(words, 1):
        if int(row.columns[ID]) != number:
            message = f"This is word {number}, but its number is {row.columns[ID]}."
            raise fault(row.line, message, "Put a blank line between sentences.", name)
        if heads:
            arcs.append(Arc(_read_head(row, len(words), name), number, row.columns[DEPREL]))
    if acyclic:
        _check_no_cycle(arcs, words, name)
    return DependencyTree(
        words=tuple(row.columns[FORM] for row in words),
        tags=tuple(row.columns[UPOS] for row in words),
        arcs=tuple(arcs),
        fine_tags=tuple(row.columns[XPOS] for row in words),
    )


def _read_head(row: Row, length: int, name: str) -> int:
    head = row.columns[HEAD]
    if not _NUMBER.fullmatch(head) or int(head) > length:
        message = f"The head “{head[:QUOTED_COLUMN_CHARACTERS]}” is not a word of this sentence."
        raise fault(row.line, message, f"Use 0 to {length}.", name)
    return int(head)


def _check_no_cycle(arcs: list[Arc], words: list[Row], name: str) -> None:
    cycle = find_cycle({arc.dependent: arc.head for arc in arcs})
    if cycle:
        message = f"The heads go round in a circle, through {listed(cycle)}."
        raise fault(words[cycle[0] - 1].line, message, "One word must have head 0.", name)
