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

    @property
    def is_whole_phrase(self) -> bool:
        return self.bracket.end == self.phrase_end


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
        if chunks and _continues_verbs(chunks[-1].bracket, phrase, parent=tree[path[:-1]]):
            verbs = chunks.pop()
            chunks.append(verbs._replace(bracket=verbs.bracket._replace(end=end)))
        else:
            chunks.append(BaseChunk(phrase._replace(end=end), path, phrase.end))
    return chunks


def chunked_sentence(tree: Tree) -> ChunkedSentence:
    words, pos_tags = zip(*tree.pos())
    brackets = [chunk.bracket for chunk in base_chunks(tree)]
    return ChunkedSentence(words, pos_tags, to_bio(brackets, len(words)))


def _leading_words(phrase: Tree) -> int:
    """How many children come before the first that is itself a phrase."""
    for position, child in enumerate(phrase):
        if isinstance(child, Tree) and not is_tag(child):
            return position
    return len(phrase)


def _continues_verbs(previous: Bracket, phrase: Bracket, parent: Tree) -> bool:
    all_verb_phrases = previous.label == phrase.label == parent.label() == "VP"
    return all_verb_phrases and previous.end == phrase.start
