"""The baseline against the perceptron, and why whole chunks are scored in place of tags."""

from collections.abc import Iterator
from functools import partial

from cky import limits
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.result_rows import results_part
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import Field, Inputs, View
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunk_scores import ChunkScores
from cky.sequence.tagger_comparison import TaggedSentence, TaggerComparison, compare_taggers
from cky.support.wording import counted
from cky.views.chunks.drawing import SCORES_TITLE, draw_chunk_rows, score_part, score_table
from cky.views.treebanks.parseval import tally_in_words

FLATTERED_SENTENCES = 3  # sentences shown in which tag accuracy flatters a chunker

CORPUS = Field(
    "chunk_corpus", "Chunked sentences", file="small-chunks.txt", upload=limits.CORPUS_BYTES
)
BASELINE = "The baseline gives each word the usual chunk tag of its part of speech."
PERCEPTRON = "The perceptron also looks at the words, their neighbours and its own last tags."


def build(inputs: Inputs) -> Scene:
    comparison = compare_taggers(inputs.read(CORPUS, read_chunked), inputs.progress)
    drawings = Drawings()
    steps = [*_tagger_steps(comparison, drawings), *_accuracy_steps(comparison, drawings)]
    scores = [
        ("Baseline", comparison.baseline_scores),
        ("Perceptron", comparison.perceptron_scores),
    ]
    panels = [
        Panel("chunks", "A held-out sentence", share=1.7),
        Panel("scores", SCORES_TITLE, score_table("Tagger", scores)),
    ]
    files = {"chunk-model.json": comparison.perceptron.to_json}
    return Scene("Chunk taggers", panels, steps, drawings, stacked=True, files=files)


def _tagger_steps(comparison: TaggerComparison, drawings: Drawings) -> Iterator[Step]:
    hardest = comparison.hardest()
    held_out = counted(len(comparison.held_out), "held-out sentence")
    taggers = [
        (BASELINE, comparison.baseline_scores, _draw_baseline),
        (PERCEPTRON, comparison.perceptron_scores, _draw_both),
    ]
    for number, (description, scores, draw) in enumerate(taggers):
        yield Step(
            f"{description} On {held_out}: {tally_in_words(scores.total)}."
            f" It has {scores.accuracy:.1f}% of the tags right.",
            Marks(current=[score_part(number)]),
            show=[results_part(score_part(number))],
            draw={"chunks": drawings.add(partial(draw, hardest))},
        )


def _accuracy_steps(comparison: TaggerComparison, drawings: Drawings) -> Iterator[Step]:
    for sentence, scores in comparison.flattered_by_accuracy()[:FLATTERED_SENTENCES]:
        drawing = drawings.add(partial(_draw_both, sentence))
        yield Step(_accuracy_caption(scores), draw={"chunks": drawing})


def _accuracy_caption(scores: ChunkScores) -> str:
    total = scores.total
    tags = tint(Role.NEW, f"{scores.accuracy:.1f}% of the tags")
    chunks = tint(Role.REJECTED, f"{total.correct} of its {counted(total.found, 'chunk')}")
    return (
        f"Here the baseline has {tags} right, but {chunks}, which is {total.precision:.1f}%."
        " One wrong tag can spoil a whole chunk, so accuracy flatters."
    )


def _draw_baseline(sentence: TaggedSentence) -> Html:
    return draw_chunk_rows(sentence.gold, {"Baseline": sentence.by_baseline})


def _draw_both(sentence: TaggedSentence) -> Html:
    taggings = {"Baseline": sentence.by_baseline, "Perceptron": sentence.by_perceptron}
    return draw_chunk_rows(sentence.gold, taggings)


CHUNK_TAGGERS = View(
    "chunk-taggers",
    "Chunks",
    "Taggers",
    "Learn the tags from examples, and score whole chunks, not single tags.",
    build,
    (CORPUS,),
)
