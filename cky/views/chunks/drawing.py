"""A sentence with its chunks boxed, and a table of scores."""

from collections.abc import Callable, Iterable

from cky.scene.markup import Html, el, row, table
from cky.sequence.chunk_files import NO_POS_TAG
from cky.sequence.chunk_scores import ChunkScores
from cky.sequence.chunks import BioTags, ChunkedSentence, to_chunks
from cky.support.trees import Bracket


def word_part(position: int) -> str:
    return f"w{position}"


def chunk_part(chunk: Bracket) -> str:
    return f"k{chunk.start}"


def label_part(chunk: Bracket) -> str:
    return f"l{chunk.start}"


def score_part(number: int) -> str:
    return f"p{number}"


def draw_chunks(
    sentence: ChunkedSentence, chunks: Iterable[Bracket] | None = None, labels_later: bool = False
) -> Html:
    """The sentence with these chunks boxed; with its own, if none are given."""

    def box(chunk: Bracket, tokens: list[Html]) -> Html:
        label = el("b", chunk.label, part=label_part(chunk), later=labels_later)
        return el("span.chunk", label, tokens, part=chunk_part(chunk))

    return _boxed(sentence, to_chunks(sentence.bio) if chunks is None else chunks, box)


def draw_against_gold(sentence: ChunkedSentence, bio: BioTags) -> Html:
    """The chunks of these tags, each ticked if the sentence has it and crossed if not."""
    gold = set(to_chunks(sentence.bio))

    def box(chunk: Bracket, tokens: list[Html]) -> Html:
        if chunk in gold:
            tag = "span.chunk"
            verdict = el("b.t-new", " ✓")
        else:
            tag = "span.chunk.m-rejected"
            verdict = el("b.t-rejected", " ✗")
        label = el("b", chunk.label, verdict, part=label_part(chunk))
        return el(tag, label, tokens, part=chunk_part(chunk))

    return _boxed(sentence, to_chunks(bio), box)


def _boxed(
    sentence: ChunkedSentence,
    chunks: Iterable[Bracket],
    box: Callable[[Bracket, list[Html]], Html],
) -> Html:
    tokens = [
        el("span.token", word, el("small", pos_tag.strip(NO_POS_TAG)), part=word_part(i))
        for i, (word, pos_tag) in enumerate(zip(sentence.words, sentence.pos_tags))
    ]
    pieces = []
    position = 0
    for chunk in chunks:
        pieces += tokens[position : chunk.start]
        pieces.append(box(chunk, tokens[chunk.start : chunk.end]))
        position = chunk.end
    pieces += tokens[position:]
    return el("div.chunks", pieces)


def score_table(heading: str, results: Iterable[tuple[str, ChunkScores]]) -> Html:
    """A row for each named result. A row waits for a step to show its `score_part`."""
    rows = []
    for number, (name, scores) in enumerate(results):
        total = scores.total
        percentages = (total.precision, total.recall, total.f1, scores.accuracy)
        cells = [name, *(f"{percentage:.1f}" for percentage in percentages)]
        rows.append(row(cells, score_part(number), later=True))
    return table((heading, "P", "R", "F1", "Tags right"), rows)
