"""The chunks of a treebank tree: its lowest phrases, with all attachment left out."""

from typing import NamedTuple

from nltk import Tree

from cky.sequence.chunks import ChunkedSentence, to_bio
from cky.support.trees import Bracket, Path, is_tag, spans

CHUNK_TYPES = ("NP", "VP", "PP", "ADJP", "ADVP", "SBAR", "PRT")


class BaseChunk(NamedTuple):
    bracket: Bracket
    path: Path  # of the phrase that it comes from
    phrase_end: int
    joins_verbs: bool = False  # does it run on into a VP inside its own?

    @property
    def is_whole_phrase(self) -> bool:
        return self.bracket.end == self.phrase_end and not self.joins_verbs


def base_chunks(tree: Tree) -> list[BaseChunk]:
    """A phrase's chunk is the run of words that it has as its own children, at its start.

    Verbs of nested VPs, as in "will narrow", make one chunk.
    """
    chunks: list[BaseChunk] = []
    for path, phrase in spans(tree).items():
        length = _leading_words(tree[path])
        if phrase.label not in CHUNK_TYPES or length == 0:
            continue
        end = phrase.start + length
        if chunks and _continues_verbs(tree, chunks[-1], phrase, path):
            verbs = chunks.pop()
            longer = verbs.bracket._replace(end=end)
            chunks.append(verbs._replace(bracket=longer, joins_verbs=True))
        else:
            chunks.append(BaseChunk(phrase._replace(end=end), path, phrase.end))
    return chunks


def chunked_sentence(tree: Tree) -> ChunkedSentence:
    words, pos_tags = zip(*tree.pos())
    brackets = [chunk.bracket for chunk in base_chunks(tree)]
    return ChunkedSentence(words, pos_tags, to_bio(brackets, len(words)))


def _leading_words(phrase: Tree) -> int:
    """How many children come before the first that is itself a phrase, as (NP it) is."""
    for position, child in enumerate(phrase):
        if isinstance(child, Tree) and (child.label() in CHUNK_TYPES or not is_tag(child)):
            return position
    return len(phrase)


def _continues_verbs(tree: Tree, previous: BaseChunk, phrase: Bracket, path: Path) -> bool:
    parent = tree[path[:-1]]
    all_verb_phrases = previous.bracket.label == phrase.label == parent.label() == "VP"
    is_inside = phrase.end <= previous.phrase_end
    return all_verb_phrases and is_inside and previous.bracket.end == phrase.start
