"""Corpora for the tests of sequence models."""

from hypothesis import strategies as st

from cky.sequence.chunk_files import read_chunked
from cky.support.resources import GRAMMARS

CHUNKED = read_chunked((GRAMMARS / "small-chunks.txt").read_text())
RANDOM_TEXTS = st.lists(
    st.lists(st.sampled_from("abcd"), min_size=1, max_size=6), min_size=1, max_size=12
)
BIO_TAGS = st.sampled_from(["B-NP", "I-NP", "B-VP", "I-VP", "O"])
TAGGED_WORDS = st.tuples(st.sampled_from("abc"), st.sampled_from(["DT", "NN", "VB"]), BIO_TAGS)
TAGGED_SENTENCES = st.lists(TAGGED_WORDS, min_size=1, max_size=6)


def as_text(corpus):
    return "\n".join(" ".join(words) for words in corpus)


def as_columns(sentences):
    return "\n\n".join(as_text(sentence) for sentence in sentences)
