"""Chunks written as BIO tags, and read back from them."""

from collections.abc import Iterator

from cky import limits
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, tint
from cky.scene.panel import Panel
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import Inputs, View
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunks import ChunkedSentence, to_chunks
from cky.support.wording import quoted
from cky.views.chunks.drawing import chunk_part, draw_chunks, label_part, tag_part, word_part
from cky.views.chunks.fields import GOLD_CHUNKS
from cky.views.chunks.questions import meaning, tag_questions

OPENING = (
    "Chunks do not nest or overlap, so one tag for each word can say all that the brackets do."
)
KEY = {
    "B": "begins",
    "I": "is inside",
    "M": "is inside",
    "E": "ends",
    "L": "ends",
    "S": "stands alone",
    "U": "stands alone",
    "O": "is outside",
}


def build(inputs: Inputs) -> Scene:
    sentence, *others = inputs.read(GOLD_CHUNKS, read_chunked)
    limits.check(len(sentence.words), limits.PARSED_WORDS, "The sentence", "words")
    steps = [Step(OPENING), *_tagging_steps(sentence), *_bracketing_steps(sentence)]
    letters = {"B", "I", "O", *(tag[0] for tag in sentence.bio)}
    key = ", ".join(f"{letter} {KEY[letter]}" for letter in KEY if letter in letters)
    title = f"The first of {len(others) + 1:,} sentences: {key}" if others else key
    panel = Panel("chunks", title, el("div.tagged", draw_chunks(sentence, bio=True)), fit=False)
    return Scene("Chunks as tags", [panel], steps)


def _tagging_steps(sentence: ChunkedSentence) -> Iterator[Step]:
    starts = {chunk.start for chunk in to_chunks(sentence.bio)}
    questions = list(tag_questions(sentence))
    for i, (word, tag) in enumerate(zip(sentence.words, sentence.bio)):
        place = meaning(tag, i in starts)
        yield Step(
            f"{tint(Role.CURRENT, quoted(word))} {place}: {tint(Role.NEW, tag)}.",
            Marks(current=[word_part(i)], new=[tag_part(i)]),
            show=[tag_part(i)],
            questions=[questions[i]],
        )


def _bracketing_steps(sentence: ChunkedSentence) -> Iterator[Step]:
    chunks = to_chunks(sentence.bio)
    for number, chunk in enumerate(chunks, 1):
        label, start, end = chunk
        opening = "And back: " if number == 1 else ""
        tags = " ".join(sentence.bio[start:end])
        content = " ".join((label, *sentence.words[start:end])).strip()
        yield Step(
            f"{opening}{tags} is one chunk, {tint(Role.NEW, f'[{content}]')}.",
            Marks(current=[chunk_part(chunk)], new=[tag_part(i) for i in range(start, end)]),
            show=[label_part(chunk)],
            hide=[label_part(later) for later in chunks[1:]] if number == 1 else [],
        )


BIO = View(
    "bio",
    "Chunks",
    "Brackets and tags",
    "Flat phrases can be written as one tag for each word, which turns chunking into tagging.",
    build,
    (GOLD_CHUNKS,),
)
