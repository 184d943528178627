"""Every reader, on files as people save them and on damaged ones."""

import random

import pytest

from cky.dependency.conll import read_conllu
from cky.dependency.scores import read_scores
from cky.errors import CkyError
from cky.grammar.notation.reader import read_grammar
from cky.grammar.sentence import read_sentence
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunk_patterns import read_patterns
from cky.sequence.ngram_files import read_counts
from cky.support.files import decode
from cky.teaching.lessons import read_lesson
from cky.treebank.conventions import read_conventions
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import read_trees

GRAMMAR = read_grammar("S -> 'café' 'closes' '.'")
ROW = "{}\t{}\t_\tX\t_\t_\t{}\tdep\t_\t_\n"
READERS = {
    "grammar": (read_grammar, "S → N V [1]\nN → café [1]\nV → closes [1]\n".replace("→", "->")),
    "trees": (
        lambda text: normalise_treebank(read_trees(text)),
        "( (S (NP-SBJ (NN café))\n  (VP (VBZ closes))) )\n(S (NN x))\n",
    ),
    "conllu": (
        lambda text: [block.text() for block in read_conllu(text)],
        "# text = café closes\n"
        + ROW.format(1, "café", 2)
        + ROW.format(2, "closes", 0)
        + "\n"
        + ROW.format(1, "x", 0),
    ),
    "columns": (read_chunked, "café NN B-NP\ncloses VBZ B-VP\n\nx NN O\n"),
    "brackets": (read_chunked, "[NP café/NN] [VP closes/VBZ] ./.\n[NP x/NN]\n"),
    "sentence": (lambda text: read_sentence(text, GRAMMAR), "Café closes.\n"),
    "lesson": (
        lambda text: read_lesson(text, "x"),
        (
            "format = 1\ntitle = 'café'\norder = 2\n[inputs]\ngrammar = '''\nS ->"
            " a\n'''\n[settings]\nwidth = 2\n[[quiz]]\nquestion = 'q'\noptions = ['1']\nanswer ="
            " [1]\n"
        ),
    ),
    "scores": (read_scores, "café b\nROOT 1 2\ncafé - 3\nb 4 -\n"),
    "counts": (
        lambda text: read_counts(text, 2),
        "%vocabulary 9\ncafé b total\ncafé 1 2 5\nb 0 1 1\n",
    ),
    "patterns": (
        lambda text: [(p.label, p.text) for p in read_patterns(text)],
        "NP: {<DT>?<NN.*>+} # café\n}<VBD>{\n",
    ),
    "conventions": (read_conventions, "LABELED 1\nEQ_WORD café cafe\nCUTOFF_LEN 40\n"),
}


@pytest.mark.parametrize("name", READERS)
def test_files_as_people_save_them(name):
    read, text = READERS[name]
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"):
        for end in ("\n", "\r\n", "\r"):
            for variant in (text, text.rstrip("\n"), f"\n\n{text}\n \n\n"):
                assert read(decode(variant.replace("\n", end).encode(encoding))) == read(text)
    assert read(decode(text.replace("é", "e\u0301").encode())) == read(text)


@pytest.mark.parametrize("name", READERS)
def test_fuzz_gives_a_result_or_a_message(name):
    (read, original), rng = READERS[name], random.Random(name)
    pieces = [
        *"()[]{}<>#'\"\\/|=-_.,*\t\n \0",
        "²",
        "٣",
        "0",
        "99",
        "1.1",
        "1-2",
        "B-",
        "nan",
        "[]",
        "\n\n",
        "true",
    ]
    refusals = []
    for _ in range(1000):
        data = original.encode()
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data) + 1)
            data = (
                data[:at]
                + rng.choice(["", *pieces]).encode()
                + data[at + rng.choice([0, 1, 1, 5]) :]
            )
        try:
            read(decode(data))
        except CkyError as error:
            refusals.append(str(error))
    assert len(refusals) < 1000 and all(len(message) > 15 for message in refusals)


@pytest.mark.parametrize(
    "data, cause", [(b"PK\3\4\0\0a", "not plain text"), (b"\xff\xfeS\0 ", "damaged UTF-16")]
)
def test_what_is_not_text_is_named(data, cause):
    with pytest.raises(CkyError, match=cause):
        decode(data)


def test_cyrillic_code_page():
    notes = []
    assert decode("S -> кошка спит".encode("cp1251"), "f", notes.append) == "S -> кошка спит"
    assert "Windows-1251" in notes[0]
