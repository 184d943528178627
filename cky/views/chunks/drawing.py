"""A sentence with its chunks boxed, and a table of scores."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from cky.scene.markup import Html, el, table
from cky.scene.result_rows import result_row
from cky.sequence.chunk_files import NO_POS_TAG
from cky.sequence.chunk_scores import ChunkScores
from cky.sequence.chunks import BioTags, ChunkedSentence, to_chunks
from cky.support.trees import Bracket

SCORES_TITLE = "Precision P = right ÷ found chunks, recall R = right ÷ gold chunks"


def word_part(position: int) -> str:
    return f"w{position}"


def chunk_part(chunk: Bracket) -> str:
    return f"k{chunk.start}"


def label_part(chunk: Bracket) -> str:
    return f"l{chunk.start}"


def tag_part(position: int) -> str:
    return f"t{position}"


def score_part(number: int) -> str:
    return f"p{number}"


def draw_chunks(sentence: ChunkedSentence, labels_later: bool = False, bio: bool = False) -> Html:
    """The sentence with its chunks boxed. With `bio`, a tag under each word waits to be shown."""

    def box(chunk: Bracket, tokens: list[Html]) -> Html:
        label = el("b", chunk.label, part=label_part(chunk), later=labels_later)
        return el("span.chunk", label, tokens, part=chunk_part(chunk))

    return _boxed(_tokens(sentence, bio), to_chunks(sentence.bio), box)


def draw_against_gold(sentence: ChunkedSentence, bio: BioTags) -> Html:
    """The chunks of these tags, each ticked if the sentence has it and crossed if not."""
    gold = set(to_chunks(sentence.bio))

    def box(chunk: Bracket, tokens: list[Html]) -> Html:
        return _judged(chunk, chunk in gold, tokens)

    return _boxed(_tokens(sentence), to_chunks(bio), box)


def draw_chunk_rows(sentence: ChunkedSentence, taggings: Mapping[str, BioTags]) -> Html:
    """The words once, and under them a row of chunks for the gold tags and for each tagger."""
    gold = to_chunks(sentence.bio)
    length = len(sentence.words)
    rows = [
        _chunk_row(
            "Gold", {chunk: el("span.chunk", el("b", chunk.label)) for chunk in gold}, length
        )
    ]
    for name, bio in taggings.items():
        boxes = {chunk: _judged(chunk, chunk in gold) for chunk in to_chunks(bio)}
        rows.append(_chunk_row(name, boxes, length))
    words = el("tr", el("td"), [el("th", token) for token in _tokens(sentence)])
    return el("table.chunk-rows", el("thead", words), el("tbody", rows))


def _chunk_row(name: str, boxes: Mapping[Bracket, Html], length: int) -> Html:
    cells = []
    position = 0
    for chunk, box in boxes.items():
        cells += [el("td")] * (chunk.start - position)
        cells.append(el("td", box, colspan=chunk.end - chunk.start))
        position = chunk.end
    cells += [el("td")] * (length - position)
    return el("tr", el("th", name), cells)


def _judged(chunk: Bracket, is_right: bool, tokens: Sequence[Html] = ()) -> Html:
    tag = "span.chunk" if is_right else "span.chunk.m-rejected"
    verdict = el("b.t-new", " ✓") if is_right else el("b.t-rejected", " ✗")
    return el(tag, el("b", chunk.label, verdict), *tokens)


def _tokens(sentence: ChunkedSentence, bio: bool = False) -> list[Html]:
    tokens = []
    for i, (word, pos_tag) in enumerate(zip(sentence.words, sentence.pos_tags)):
        lines = [el("small", pos_tag.strip(NO_POS_TAG))]
        if bio:
            lines.append(el("span.bio", sentence.bio[i], part=tag_part(i), later=True))
        tokens.append(el("span.token", word, lines, part=word_part(i)))
    return tokens


def _boxed(
    tokens: list[Html], chunks: Iterable[Bracket], box: Callable[[Bracket, list[Html]], Html]
) -> Html:
    pieces = []
    position = 0
    for chunk in chunks:
        pieces += tokens[position : chunk.start]
        pieces.append(box(chunk, tokens[chunk.start : chunk.end]))
        position = chunk.end
    pieces += tokens[position:]
    return el("div.chunks", pieces)


def score_table(heading: str, results: Iterable[tuple[str, ChunkScores]]) -> Html:
    """A row for each named result. Its numbers wait for a step to show them."""
    rows = []
    for number, (name, scores) in enumerate(results):
        total = scores.total
        percentages = (total.precision, total.recall, total.f1, scores.accuracy)
        cells = [f"{percentage:.1f}" for percentage in percentages]
        rows.append(result_row(name, cells, score_part(number)))
    return table((heading, "P", "R", "F1", "Tags right"), rows)
