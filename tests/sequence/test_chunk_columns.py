"""Chunk files as corpora have them."""

import random
from contextlib import suppress

import pytest

from cky.errors import CkyError
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunks import to_chunks

SCHEMES = {
    "IOB2": "B-NP I-NP I-NP B-NP O B-VP",
    "IOB1": "I-NP I-NP I-NP B-NP O I-VP",
    "IOE1": "I-NP I-NP E-NP I-NP O I-VP",
    "IOE2": "I-NP I-NP E-NP E-NP O E-VP",
    "IOBES": "B-NP I-NP E-NP S-NP O S-VP",
    "BILOU": "B-NP I-NP L-NP U-NP O U-VP",
    "BMES": "B-NP M-NP E-NP S-NP O S-VP",
}
FILES = {
    "two columns": ("3 B-NP\notters I-NP", "__"),
    "three": ("3 N B-NP\notters S I-NP", "NS"),
    "gold and guess": ("3 O B-NP\notters B-NP I-NP", "__"),
    "CoNLL-2003": ("-DOCSTART- -X- -X- O\n\n3 N O B-NP\notters S O I-NP", "NS"),
    "a short -DOCSTART-": ("-DOCSTART- O\n3 N x y B-NP\notters S x y I-NP\n-X-", "NS"),
    "numbered": ("# id = plan B\n# the first\n1\t3\tN\tB-NP\n2\totters\tS\tI-NP", "NS"),
    "Italian parts of speech": ("3 B B-NP\notters S I-NP", "BS"),
}


@pytest.mark.parametrize("name", SCHEMES)
def test_every_scheme_gives_the_same_chunks(name):
    tags = SCHEMES[name].split()
    [typed] = read_chunked("".join(f"w X {tag}\n" for tag in tags))
    assert to_chunks(typed.bio) == [("NP", 0, 3), ("NP", 3, 4), ("VP", 5, 6)]
    [untyped] = read_chunked("".join(f"w X {tag[0]}\n" for tag in tags))
    assert to_chunks(untyped.bio) == [("", 0, 3), ("", 3, 4), ("", 5, 6)]


@pytest.mark.parametrize("name", FILES)
def test_words_and_parts_of_speech_are_found(name):
    text, pos_tags = FILES[name]
    assert read_chunked(text) == [(("3", "otters"), tuple(pos_tags), ("B-NP", "I-NP"))]


@pytest.mark.parametrize(
    "row, word",
    [("New York\tN\tB-NP", "New York"), ("1\xa0000 N B-NP", "1\xa0000"), ("# # B-NP", "#")],
)
def test_unusual_words(row, word):
    assert read_chunked(f"{row}\nis\tV\tO")[0].words == (word, "is")


@pytest.mark.parametrize("name", FILES)
def test_fuzz_gives_a_result_or_a_message(name):
    rng = random.Random(name)
    results = 0
    for _ in range(200):
        text = FILES[name][0]
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            piece = rng.choice(["", *"\t\n #=-1\xa0", "\n-X- ", "E-"])
            text = text[:at] + piece + text[at + rng.choice([0, 1, 3]) :]
        with suppress(CkyError):
            results += len([to_chunks(sentence.bio) for sentence in read_chunked(text)])
    assert results
