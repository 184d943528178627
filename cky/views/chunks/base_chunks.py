"""The base chunks of a tree, one at a time."""

from cky.scene.marks import Marks, Role
from cky.scene.markup import tint
from cky.scene.panel import Panel, Place
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, part
from cky.scene.view import Inputs, View
from cky.sequence.base_chunks import CHUNK_TYPES, BaseChunk, base_chunks, chunked_sentence
from cky.sequence.chunks import ChunkedSentence
from cky.support.wording import listed, quoted
from cky.views.chunks.drawing import chunk_part, draw_chunks, label_part
from cky.views.treebanks.fields import TREE, plain_tree

OPENING = "A base chunk is made of the words with which a phrase begins. Chunks never nest."
NO_CHUNKS = (
    f"This tree has none: no {listed(CHUNK_TYPES, last='or')} begins with a word of its own."
)


def build(inputs: Inputs) -> Scene:
    tree = plain_tree(inputs)
    sentence = chunked_sentence(tree)
    chunks = base_chunks(tree)
    steps = [Step(OPENING if chunks else f"{OPENING} {NO_CHUNKS}")]
    steps += [_chunk_step(sentence, chunk) for chunk in chunks]
    panels = [
        Panel("chunks", "Chunks", draw_chunks(sentence, labels_later=True), Place.TOP, fit=False),
        Panel("tree", "Tree", draw_tree(tree)),
    ]
    return Scene("Base chunks", panels, steps)


def _chunk_step(sentence: ChunkedSentence, chunk: BaseChunk) -> Step:
    label, start, end = chunk.bracket
    words = quoted(" ".join(sentence.words[start:end]))
    if chunk.is_whole_phrase:
        reason = "has no phrase inside, so all of it is a chunk"
    elif chunk.joins_verbs:
        reason = "runs straight on into a VP inside it, so their verbs make one chunk"
    else:
        reason = "keeps its own words, up to the first phrase inside it"
    return Step(
        f"This {tint(Role.CURRENT, label)} {reason}: {tint(Role.NEW, words)}.",
        Marks(current=[part(chunk.path), chunk_part(chunk.bracket)]),
        show=[label_part(chunk.bracket)],
    )


BASE_CHUNKS = View(
    "base-chunks",
    "Chunks",
    "From a tree",
    "Chunks are the lowest phrases of a tree, with all attachment left out.",
    build,
    (TREE,),
)
