"""Tell from a file's first lines whether it holds trees, dependencies or chunks."""

import re
from enum import Enum, auto
from itertools import islice

from cky.dependency import layouts
from cky.sequence.chunks import is_chunk_tag
from cky.treebank.plain_text import starts_with_tree

KIND_LINES = 50  # lines that decide the kind of a file

_LINE = re.compile(r"\S.*")
_OPENING_BRACKETS = ("(", "[")
_CLOSING_BRACKETS = (")", "]")


class Kind(Enum):
    TREES = auto()
    DEPENDENCIES = auto()
    CHUNKS = auto()


def kind_of(text: str) -> Kind:
    """A first word may be a number or a bracket, so the other columns are asked first."""
    if text.lstrip().startswith(layouts.HEADER):
        return Kind.DEPENDENCIES
    lines = _first_lines(text, comment_signs="#")
    if sum(map(_ends_in_chunk_tag, lines)) > len(lines) / 2:
        return Kind.CHUNKS
    if lines and all(map(_is_dependency_row, lines)):
        return Kind.DEPENDENCIES
    if starts_with_tree(text):
        return Kind.TREES
    if lines and _is_dependency_row(lines[0]):
        return Kind.DEPENDENCIES
    lines = _first_lines(text, comment_signs="#*%")
    if lines and lines[0].startswith(_OPENING_BRACKETS):
        return Kind.TREES
    return Kind.CHUNKS


def _first_lines(text: str, comment_signs: str) -> list[str]:
    lines = (match[0].rstrip() for match in _LINE.finditer(text))
    return list(islice((line for line in lines if line[0] not in comment_signs), KIND_LINES))


def _ends_in_chunk_tag(line: str) -> bool:
    """The leaf (NN U-turn) does not."""
    return is_chunk_tag(line.split()[-1]) and not line.endswith(_CLOSING_BRACKETS)


def _is_dependency_row(line: str) -> bool:
    """A wide row with a number counts even if it is faulty: its reader will say how."""
    cells = line.split()
    if layouts.WORD_ID.fullmatch(cells[0]) and len(cells) >= len(layouts.TYPED):
        return True
    return bool(layouts.find_family(line)) and not line.endswith(_CLOSING_BRACKETS)
