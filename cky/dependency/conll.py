"""CoNLL-U in and out. Comments, multiword ranges and empty nodes pass through untouched.

For typing by hand, a line may also be just: number, word, tag, head, label.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import conllu
from conllu.parser import DEFAULT_FIELDS

from cky import limits
from cky.dependency.tree import Arc, DependencyTree, find_cycle
from cky.errors import fault
from cky.support.files import blocks
from cky.support.wording import listed

_ID = re.compile(r"[0-9]{1,6}([-.][0-9]{1,6})?")


@dataclass
class Block:
    """One sentence as the file has it."""

    comments: list[str]
    rows: conllu.TokenList
    tree: DependencyTree

    def text(self, arcs: Sequence[Arc] = ()) -> str:
        """The sentence in CoNLL-U, with these arcs in place of its own."""
        rows = conllu.TokenList([conllu.Token(row) for row in self.rows])
        for row, arc in zip((row for row in rows if row["id"].isdigit()), arcs):
            row["head"], row["deprel"] = str(arc.head), arc.label or "_"
        return "".join(f"{comment}\n" for comment in self.comments) + rows.serialize()


def read_conllu(text: str, name: str = "", heads: bool = True, trees: bool = True) -> list[Block]:
    """With `heads`, every word must have one; with `trees` as well, they must form no cycle."""
    found = list(_blocks(text, name, heads, trees))
    if not found:
        raise fault(
            0, "There are no sentences.", "Write a word a line, as in: 1 I PRON 2 subj", name
        )
    return found


def _blocks(text: str, name: str, heads: bool, trees: bool) -> Iterator[Block]:
    comments: list[str] = []
    for block in blocks(text, name):
        comments += [line for _, line in block if line.startswith("#")]
        numbered = [
            (number, _columns(line, number, name))
            for number, line in block
            if not line.startswith("#")
        ]
        if not numbered:
            continue
        words = [(number, columns) for number, columns in numbered if columns[0].isdigit()]
        arcs = tuple(_arcs(words, name, heads))
        if not words:
            raise fault(numbered[0][0], "This sentence has no words.", "Number them from 1.", name)
        if heads and trees and (cycle := find_cycle({arc.dependent: arc.head for arc in arcs})):
            raise fault(
                words[cycle[0] - 1][0],
                f"The heads go round in a circle, through {listed(cycle)}.",
                "One word must have head 0.",
                name,
            )
        rows = conllu.TokenList(
            [conllu.Token(zip(DEFAULT_FIELDS, columns)) for _, columns in numbered]
        )
        _, forms, _, tags, fine, *_ = zip(*(columns for _, columns in words))
        yield Block(comments, rows, DependencyTree(forms, tags, arcs, fine))
        comments = []


def _columns(line: str, number: int, name: str) -> list[str]:
    columns = [column.strip() or "_" for column in line.strip().split("\t")]
    columns = columns if len(columns) == 10 else line.split()
    if len(columns) == 5 and not re.fullmatch(r".*\D.*", columns[3]):
        k, word, tag, head, label = columns
        columns = [k, word, "_", tag, "_", "_", head, label, "_", "_"]
    if len(columns) != 10:
        mend = "CoNLL-U has ten, with tabs between; or write five: 1 I PRON 2 subj"
        raise fault(number, f"This line has {len(columns)} columns.", mend, name)
    if not _ID.fullmatch(columns[0]):
        raise fault(
            number,
            f"“{columns[0][:20]}” is not a word's number.",
            "Write one such as 3, 3-4 or 3.1.",
            name,
        )
    return columns


def _arcs(words: list[tuple[int, list[str]]], name: str, needed: bool) -> Iterator[Arc]:
    if words:
        limits.check(
            len(words),
            limits.PARSED_WORDS,
            f"{name} line {words[0][0]}: the sentence".strip(),
            "words",
        )
    for k, (number, columns) in enumerate(words, 1):
        if int(columns[0]) != k:
            raise fault(
                number,
                f"This is word {k}, but its number is {columns[0]}.",
                "Put a blank line between sentences.",
                name,
            )
        if needed:
            if not re.fullmatch("[0-9]{1,6}", columns[6]) or int(columns[6]) > len(words):
                raise fault(
                    number,
                    f"The head “{columns[6][:20]}” is not a word of this sentence.",
                    f"Use 0 to {len(words)}.",
                    name,
                )
            yield Arc(int(columns[6]), k, columns[7])


def write_conllu(tree: DependencyTree) -> str:
    rows = [
        conllu.Token(
            zip(
                DEFAULT_FIELDS,
                (
                    str(arc.dependent),
                    word,
                    "_",
                    tag or "_",
                    "_",
                    "_",
                    str(arc.head),
                    arc.label or "_",
                    "_",
                    "_",
                ),
            )
        )
        for word, tag, arc in zip(tree.words, tree.tags, tree.arcs)
    ]
    return f"# text = {' '.join(tree.words)}\n" + conllu.TokenList(rows).serialize()
