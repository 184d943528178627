"""Read chunked text: CoNLL-2000 columns, or brackets as in [NP He/PRP] [VP reckons/VBZ]."""

import re
from collections.abc import Iterator

from cky.errors import fault
from cky.sequence.chunks import Chunked, to_bio
from cky.support.files import blocks
from cky.support.trees import Bracket

Row = tuple[int, list[str]]  # a line's number and its columns
_BIO = re.compile(r"O|[BI](-\S+)?")


def read_columns(text: str, name: str, least: int, chunk_columns: int) -> list[list[Row]]:
    """Sentences of at least `least` columns, of which the last `chunk_columns` are B/I/O tags."""
    sentences = [[(number, line.split()) for number, line in block] for block in blocks(text, name)]
    if not sentences:
        raise fault(0, "There are no sentences.", "Write a word a line, as in: He PRP B-NP", name)
    number, first = sentences[0][0]
    if sum(bool(re.search(r"\w/[A-Z]", column)) for column in first) > 1:
        raise fault(
            number,
            "This has a sentence on one line, and columns are needed here.",
            "Write a word a line, as in: He PRP B-NP",
            name,
        )
    width = max(least, len(sentences[0][0][1]))
    for number, columns in (row for sentence in sentences for row in sentence):
        if len(columns) != width:
            raise fault(
                number,
                f"This line has {len(columns)} columns, not {width}.",
                "Write a word a line, as in: He PRP B-NP",
                name,
            )
        for tag in columns[width - chunk_columns :]:
            if not _BIO.fullmatch(tag):
                raise fault(
                    number,
                    f"“{tag[:20]}” is not a chunk tag.",
                    "Write one such as B-NP, I-NP or O.",
                    name,
                )
    return sentences


def read_chunked(text: str, name: str = "") -> list[Chunked]:
    if re.search(r"(^|\s)\[[A-Z]+ +\S+.*\]", text[:5000]):
        return list(_bracketed(text, name))
    columns = (
        list(zip(*(row for _, row in sentence))) for sentence in read_columns(text, name, 3, 1)
    )
    return [Chunked(found[0], found[1], found[-1]) for found in columns]


def _bracketed(text: str, name: str) -> Iterator[Chunked]:
    for number, line in (
        row for block in blocks(text, name) for row in block if not row[1].startswith("# ")
    ):
        words: list[tuple[str, str]] = []
        chunks: list[Bracket] = []
        opened: Bracket | None = None
        for token in re.findall(r"\[[^\s\[\]]*|\]|[^\s\[\]]+", line):
            if token[0] == "[" and not opened and len(token) > 1:
                opened = Bracket(token[1:], len(words), 0)
            elif token == "]" and opened and len(words) > opened.start:
                chunks.append(opened._replace(end=len(words)))
                opened = None
            elif token[0] in "[]":
                raise fault(
                    number,
                    f"The bracket {token} does not fit here.",
                    "A chunk has a type and some words, and no chunk inside it.",
                    name,
                )
            else:
                word, _, tag = token.rpartition("/")
                words.append((word, tag) if word and tag else (token, "_"))
        if opened:
            raise fault(number, f"The chunk [{opened.label} is not closed.", "Add a ].", name)
        forms, tags = zip(*words)
        yield Chunked(forms, tags, to_bio(chunks, len(words)))
