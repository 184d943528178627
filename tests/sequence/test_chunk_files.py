import pytest

from cky.errors import ReadError
from cky.sequence.chunk_files import read_chunked


def test_brackets_become_tags():
    [sentence] = read_chunked("[NP I] [VP gave] [NP the dog] [NP a bone] .")
    assert sentence.bio == ("B-NP", "B-VP", "B-NP", "I-NP", "B-NP", "I-NP", "O")


def test_columns_and_brackets_read_alike():
    assert read_chunked("He PRP B-NP\n. . O") == read_chunked("[NP He/PRP] ./.")


@pytest.mark.parametrize(
    "text, message",
    [
        ("", "There are no sentences"),
        ("He/PRP runs/VBZ", "a sentence on one line"),
        ("He PRP B-NP\nruns B-VP", "line 2: This line has 2 columns, not 3"),
        ("He PRP NP", "“NP” is not a chunk tag"),
        ("[NP a [NP b]]", "does not fit here"),
        ("[NP a] [VP b", "is not closed"),
        ("[NP a] [VP ]", "does not fit here"),
        ("[NP a] [ b]", "does not fit here"),
        ("# [NP a]", "only comments"),
        ("He", "has 1 column, not 2"),
    ],
)
def test_faults(text, message):
    with pytest.raises(ReadError, match=message):
        read_chunked(text)


def test_a_text_with_no_sentence_is_at_fault_as_a_whole():
    with pytest.raises(ReadError, match="^There are no sentences"):
        read_chunked("\n")
