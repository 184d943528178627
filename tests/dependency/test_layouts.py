"""Dependency files as treebanks and parsers write them."""

import random
from contextlib import suppress

import pytest
from nltk.parse import DependencyGraph

from cky import limits
from cky.dependency.conll import read_conllu
from cky.dependency.experiment import train_and_test
from cky.errors import CkyError, LimitError
from cky.support.progress import no_progress

PLUS = "# global.columns = ID FORM UPOS HEAD DEPREL MISC PARSEME:MWE\n"
FILES = {
    "CoNLL-X": "1|3|3|CD|CD|_|2|num|2|num\n2|otters|otter|NNS|NNS|pl|0|ROOT|_|_",
    "blank last columns": "1|3|3|CD|CD||2|num||\n2|otters|otter|NNS|NNS||0|ROOT||",
    "eight": "1|3|3|CD|CD|_|2|num\n2|otters|otter|NNS|NNS|_|0|ROOT",
    "seven": "1|3|3|CD|_|2|num\n2|otters|otter|NNS|_|0|ROOT",
    "numbered, no labels": "1 3 CD 2\n2 otters NNS 0",
    "Malt": "3|CD|2|num\notters|NNS|0|ROOT",
    "Malt, no labels": "3|CD|2\notters|NNS|0",
    "Malt, no label on the root": "# sentence 1\n3 CD 2 num\notters NNS 0",
    "Plus": PLUS + "1|3|CD|2|num|_|*\n2|otters|NNS|0|root|_|*",
    "Plus, reordered": "# global.columns = HEAD FORM UPOS\n# id = 1\n2|3|CD\n0|otters|NNS",
}


def read(text, **options):
    return read_conllu(text.replace("|", "\t"), **options)


@pytest.mark.parametrize("name", FILES)
def test_every_layout_gives_the_same_tree_and_writes_it_back(name):
    [sentence] = read(FILES[name])
    tree = sentence.tree
    assert (tree.words, tree.tags) == (("3", "otters"), ("CD", "NNS"))
    assert [arc.head for arc in tree.arcs] == [2, 0]
    assert tree.arcs[0].label == ("num" if "num" in FILES[name] else "_")
    assert read_conllu(sentence.text(tree.arcs))[0].tree == tree


@pytest.mark.parametrize("text", ["#\t#\t2\n5\tCD\t0", "1 CD 2 num\n# # 0 ROOT", "( ( 2\n_ SYM 0"])
def test_malt_files_read_as_in_nltk(text):
    nodes = [DependencyGraph(text).nodes[number] for number in (1, 2)]
    tree = read(text)[0].tree
    ours = list(zip(tree.words, tree.tags, [arc.head for arc in tree.arcs]))
    assert ours == [(node["word"], node["tag"], node["head"]) for node in nodes]


@pytest.mark.parametrize("row", ["1|10 000|_|NUM|_|_|0|root|_|_", "1|10 000|NUM|0|root"])
def test_a_word_may_hold_a_space(row):
    assert read(row)[0].tree.words == ("10 000",)


def test_columns_of_conllu_plus_pass_through():
    text = FILES["Plus"].replace("|", "\t") + "\n\n"
    assert read(text)[0].text() == text


@pytest.mark.parametrize("text", ["a DT", "1 a DT", "1 a DT _ _", "1|a|a|DT|_|_"])
def test_a_file_to_parse_needs_no_heads(text):
    tree = read(text, heads=False)[0].tree
    assert (tree.words, tree.tags) == (("a",), ("DT",))


@pytest.mark.parametrize(
    "text, message",
    [
        ("a DT 2\nb NN", "line 2: This line has 2 columns. This file has 4: FORM, UPOS, HEAD and"),
        ("a DT 1 det\nb NN -1 root", "add 1 to every head"),
        ("1|a|a|a|DT|DT|_|_|0|0|x|x|_|_", "14 columns.*global.columns"),
        ("# global.columns = ID FORM\n1|a", "No column is named HEAD"),
        ("# global.columns = ID _ _\n1|a|b", "one must be FORM"),
        ("0 a X 0 root", "Number them from 1"),
    ],
)
def test_faults(text, message):
    with pytest.raises(CkyError, match=message):
        read(text)


def test_only_parsing_limits_a_sentence():
    text = "a X 0\n" * (limits.DEPENDENCY_WORDS + 1)
    assert len(read(text, trees=False)[0].tree.words) == limits.DEPENDENCY_WORDS + 1
    with pytest.raises(LimitError, match="blank line between sentences"):
        read(text)


def test_fine_tags_stand_in_for_missing_tags():
    tree = read("1|a|_|_|DT|_|2|det|_|_\n2|b|_|_|NN|_|0|root|_|_\n3|c|_|_|RB|_|2|x|_|_")[0].tree
    model = train_and_test([tree], no_progress).model
    assert model.unknown_tags(read("a DT 2\nb NN 0")[0].tree) == []


@pytest.mark.parametrize("name", FILES)
def test_fuzz_gives_a_result_or_a_message(name):
    rng = random.Random(name)
    results = 0
    for _ in range(200):
        text = FILES[name]
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            piece = rng.choice(["", *"|\n #_-.0²٣", "1-2", "\n\n", PLUS])
            text = text[:at] + piece + text[at + rng.choice([0, 1, 3]) :]
        with suppress(CkyError):
            results += len([s.text(s.tree.arcs) for s in read(text, heads=rng.random() < 0.5)])
    assert results
