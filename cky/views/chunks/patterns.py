"""Tag patterns applied one after another, with the score after each."""

from collections.abc import Sequence
from functools import partial

from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, join, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.result_rows import results_part
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import Field, Inputs, View
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunk_patterns import PatternResult, read_patterns, score_patterns
from cky.sequence.chunks import BioTags, ChunkedSentence
from cky.views.chunks.drawing import (
    SCORES_TITLE,
    draw_against_gold,
    draw_chunks,
    score_part,
    score_table,
)
from cky.views.chunks.fields import GOLD_CHUNKS
from cky.views.treebanks.parseval import tally_in_words

SHOWN_CHUNKED_SENTENCES = 8  # sentences drawn by the tag patterns view

PATTERN_LIST = Field(
    "patterns", "Tag patterns", "NP: {<DT>?<NN.*>}\n    {<PRP>}\nVP: {<VB.*>+}\nPP: {<IN>}", lines=8
)
OPENING = (
    "These are the gold chunks. The patterns will look only at the parts of speech, one pattern"
    " after another."
)


def build(inputs: Inputs) -> Scene:
    sentences = inputs.read(GOLD_CHUNKS, read_chunked)
    shown = sentences[:SHOWN_CHUNKED_SENTENCES]

    def run_patterns(text: str) -> list[PatternResult]:
        return score_patterns(read_patterns(text), sentences, len(shown), inputs.progress)

    results = inputs.read(PATTERN_LIST, run_patterns)  # some faults show only when a pattern runs
    drawings = Drawings()
    steps = [Step(OPENING)]
    for number, result in enumerate(results):
        drawing = drawings.add(partial(_draw_sentences, shown, result.examples))
        steps.append(_pattern_step(number, result, drawing))

    title = "Chunks"
    if len(shown) < len(sentences):
        title += f": the first {len(shown)} of the {len(sentences):,} sentences that are scored"
    gold = join([draw_chunks(sentence) for sentence in shown])
    scores = score_table("Pattern", [(str(result.pattern), result.scores) for result in results])
    panels = [
        Panel("chunks", title, gold, share=1.3, fit=False),
        Panel("scores", SCORES_TITLE, scores),
    ]
    return Scene("Tag patterns", panels, steps, drawings, stacked=True)


def _pattern_step(number: int, result: PatternResult, drawing: int) -> Step:
    return Step(
        f"After {tint(Role.CURRENT, result.pattern)}: {tally_in_words(result.scores.total)}.",
        Marks(current=[score_part(number)]),
        show=[results_part(score_part(number))],
        draw={"chunks": drawing},
    )


def _draw_sentences(sentences: Sequence[ChunkedSentence], tagged: Sequence[BioTags]) -> Html:
    return join([draw_against_gold(sentence, bio) for sentence, bio in zip(sentences, tagged)])


PATTERNS = View(
    "patterns",
    "Chunks",
    "Tag patterns",
    "Regular expressions over parts of speech find chunks: {…} makes one, and }…{ cuts words"
    " out of one.",
    build,
    (PATTERN_LIST, GOLD_CHUNKS),
)
