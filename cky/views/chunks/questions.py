"""The question before each chunk tag, and what the tags mean."""

from collections.abc import Iterator, Sequence

from cky.scene.marks import Marks
from cky.scene.question import Choose, Option, Question
from cky.sequence.chunks import OUTSIDE, ChunkedSentence, to_chunks
from cky.support.trees import Bracket
from cky.support.wording import quoted
from cky.views.chunks.drawing import word_part

PROMPTED_NEIGHBOURS = 6  # words on each side of the one whose tag is asked for

MEANINGS = {
    "B": "begins a chunk",
    "I": "is inside a chunk, and not its first word",
    "O": "is outside every chunk",
    "M": "is inside a chunk, and neither its first word nor its last",
    "E": "ends a chunk",
    "L": "ends a chunk",
    "S": "is a chunk by itself",
    "U": "is a chunk by itself",
}
STRAY_I = "has no chunk of its type to continue, so it begins one in spite of its tag"
HINT = "The letter says where the word stands in its chunk, and the rest is the chunk's type."


def meaning(tag: str, begins_chunk: bool) -> str:
    return STRAY_I if tag[0] in "IM" and begins_chunk else MEANINGS[tag[0]]


def tag_questions(sentence: ChunkedSentence) -> Iterator[Question]:
    """A question for each word."""
    chunks = to_chunks(sentence.bio)
    starts = {chunk.start for chunk in chunks}
    bracketed = _bracketed_words(sentence, chunks)
    for i, (word, tag) in enumerate(zip(sentence.words, sentence.bio)):
        fact = f"{quoted(word)} {meaning(tag, i in starts)}"
        right = {tag, f"B{tag[1:]}"} if tag[0] in "IM" and i in starts else {tag}
        options = [
            Option(other, True) if other in right else Option(other, why=_why_not(other, tag, fact))
            for other in _candidates(sentence, i)
        ]
        yield Question(
            f"Which chunk tag does word {i + 1}, {quoted(word)}, get in: {_excerpt(bracketed, i)}",
            Choose(options),
            f"{fact}: {tag}.",
            Marks(current=[word_part(i)]),
            hints=[HINT],
        )


def _candidates(sentence: ChunkedSentence, i: int) -> list[str]:
    """Each letter in use, with the types of this word and the one before; and O."""
    letters = sorted({"B", "I", *(tag[0] for tag in sentence.bio)} - {OUTSIDE})
    near = sentence.bio[max(i - 1, 0) : i + 1]
    types = sorted({tag[1:] for tag in near if tag != OUTSIDE}) or ["-NP"]
    return [*(letter + suffix for suffix in types for letter in letters), OUTSIDE]


def _why_not(wrong: str, tag: str, fact: str) -> str:
    if OUTSIDE not in (wrong, tag) and wrong[1:] != tag[1:]:
        return f"The type is that of the word's own chunk, which is {tag[2:] or 'untyped'}."
    return f"{wrong[0]} is for a word that {MEANINGS[wrong[0]]}. But {fact}."


def _bracketed_words(sentence: ChunkedSentence, chunks: Sequence[Bracket]) -> list[str]:
    words = list(sentence.words)
    for label, start, end in chunks:
        words[start] = f"[{label} {words[start]}"
        words[end - 1] += "]"
    return words


def _excerpt(bracketed: Sequence[str], i: int) -> str:
    """The word among its neighbours, from the start of a chunk that the cut would split."""
    start = max(i - PROMPTED_NEIGHBOURS, 0)
    while start > 0 and not bracketed[start].startswith("["):
        start -= 1
    end = i + PROMPTED_NEIGHBOURS + 1
    before = ["…"] if start else []
    after = ["…"] if end < len(bracketed) else []
    return " ".join([*before, *bracketed[start:end], *after])
