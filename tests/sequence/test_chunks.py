from cky.sequence.chunks import to_bio, to_chunks
from tests.sequence.corpora import CHUNKED


def test_tags_to_brackets_and_back():
    assert all(to_bio(to_chunks(s.bio), len(s.bio)) == s.bio for s in CHUNKED)


def test_an_i_that_continues_nothing_begins_a_chunk():
    assert to_chunks(["I-NP", "I-VP", "O", "I-VP"]) == [("NP", 0, 1), ("VP", 1, 2), ("VP", 3, 4)]
