"""Corpora for the tests of sequence models."""

from hypothesis import strategies as st

from cky.sequence.chunk_files import read_chunked
from cky.support.resources import GRAMMARS

CHUNKED = read_chunked((GRAMMARS / "small-chunks.txt").read_text())
RANDOM_TEXTS = st.lists(
    st.lists(st.sampled_from("abcd"), min_size=1, max_size=6), min_size=1, max_size=12
)
