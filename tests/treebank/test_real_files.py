"""Trees as treebanks, parsers and textbooks write them."""

import random

import pytest

from cky.errors import CkyError
from cky.grammar.notation.reader import read_grammar
from cky.support.trees import brackets
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.normalise import category, normalise_treebank
from cky.treebank.plain_text import starts_with_tree
from cky.treebank.reader import each_tree, read_by_line, read_trees

OWLS = "(S (NP owls) (VP hoot))"
BARN_OWLS = "(S (NP barn owls) (VP hoot))"
STANFORD = f"""Loading parser from serialized file english.ser.gz ... done [0.6 sec].
Parsing file: owls.txt
Parsing [sent. 1 len. 3]: owls hoot :)
{OWLS}

nsubj(hoot-2, owls-1)
Parsing [sent. 2 len. 1]: (
Sentence skipped: no PCFG fallback.
SENTENCE_SKIPPED_OR_UNPARSABLE
Parsed file: owls.txt [2 sentences].
Parsed 4 words in 2 sentences (9.10 wds/sec; 4.55 sents/sec).
"""
READINGS = {
    "(S (VBD went go))": "(S (VBD went))",
    "(S (DT The the) (NNS otters otter) (VBD swam))": "(S (DT The) (NNS otters) (VBD swam))",
    "(S (sn.e-SUJ *0*) (vsis3s0 Fue ser) (da0fs0 la el) (Fp . .))": (
        "(S (sn.e-SUJ *0*) (vsis3s0 Fue) (da0fs0 la) (Fp .))"
    ),
    "(S (N owls) (,) (V hoot) (...) (-RRB-))": (
        "(S (N owls) (, ,) (V hoot) (... ...) (-RRB- -RRB-))"
    ),
    "(S\xa0(NP\xa0owls)\n\xa0\xa0(VP hoot\xa0))": OWLS,
    '(S ($( ") ($( () (NN-SB Eulen) ($( )))': (
        '(S ($LRB ") ($LRB -LRB-) (NN-SB Eulen) ($LRB -RRB-))'
    ),
    f"( {OWLS}\n  (ID TALE,3.14))\n( (CODE <P_4>))": f"( {OWLS})",
    f"<DOC>\n<S ID=1>\n{OWLS}\n</S>": OWLS,
    "[S [NP barn owls] [VP hoot]]": BARN_OWLS,
    "[_S [_{NP} owls ] [_VP hoot ] ]": OWLS,
    "[S [N owls] [. .] [P (]]": "(S (N owls) (. .) (P -LRB-))",
    "\\Tree [.S [.NP {barn owls} ].NP\n [.VP hoot ] ]": BARN_OWLS,
    "\\Tree[.S \\qroof{barn owls}.NP [.V\\1 hoot ] ]": "(S (NP barn owls) (V' hoot))",
    "[S [NP [owls]] [VP [hoot]]]": OWLS,
    "\\begin{forest}\n[S [NP [barn owls, roof]] [VP [hoot]]]\n\\end{forest}": BARN_OWLS,
    f"-12.5\t{OWLS}\n-Infinity\t(())": OWLS,
    f"1. {OWLS}\t3.1e-05": OWLS,
    f"{OWLS} (p=0.25)": OWLS,
    "(S [9.25] (NP [4.5] owls) (VP [3.0] hoot))": OWLS,
    STANFORD: OWLS,
}


@pytest.mark.parametrize("text", READINGS)
def test_a_tree_is_read_as_it_was_meant(text):
    assert [brackets(tree) for tree in read_trees(text)] == [READINGS[text]]
    assert starts_with_tree(text)


@pytest.mark.parametrize(
    "text",
    [
        BARN_OWLS,
        "(S (NP the thief) (VP ran off))",
        "(Cl (Nom barn owls) (Pred hoot loudly))",
        "(S (A a a) (B b b))",
        "(S (NNP New York) (VBZ sleeps) (RB late))",
        "(S (X [) (CD [1.5]) (NP ) (ID x) (NN None))",
    ],
)
def test_plain_trees_stay_as_they_are(text):
    assert brackets(read_trees(text)[0]) == text


@pytest.mark.parametrize("text", ["1\tOwls\t_\n", "( -LRB- O\n", "[ X O\n", "owls NNS B-NP\n"])
def test_columns_are_not_trees(text):
    assert not starts_with_tree(text)


@pytest.mark.parametrize(
    "failure", ["()", "(())", "( ( ) )", "(ROOT ())", "(TOP)", "null", "NONE", "-Infinity\t(())"]
)
def test_a_failed_parse_keeps_its_place(failure):
    assert [len(tree) for tree in read_by_line(f"{OWLS}\n{failure}\n{OWLS}")] == [2, 0, 2]


def test_what_is_left_out_is_noted():
    notes = []
    list(each_tree(STANFORD, "out", notes.append))
    list(each_tree("(S (V swam swim))", "cess", notes.append))
    assert "out: skipped 8 lines" in notes[0] and "(V swam swim)" in notes[1]


@pytest.mark.parametrize(
    "text, message",
    [
        ("% owls\n\\Tree [.S\n[.N owls ]", r"line 2: .* Add 1 more \]"),
        ("[S a]\n[S b]]", r"line 2: This \] closes"),
        ("(S (P () (N a) (P )))", "-LRB-"),
        (STANFORD + "(S", "line 12"),
    ],
)
def test_a_fault_is_named_in_the_terms_of_the_file(text, message):
    for read in (read_trees, read_by_line):
        with pytest.raises(CkyError, match=message):
            read(text, "my.mrg")


def test_german_and_spanish_labels():
    labels = ["NP-SB", "S--", "$.---", "$,", "S.F.C-CD", "--"]
    assert list(map(category, labels)) == ["NP", "S", "$.", "$,", "S.F.C", "--"]


@pytest.mark.parametrize("text", [*READINGS, "(S (CD 2\xa01/2) ($, ,) ($. .))"])
def test_an_induced_grammar_can_be_read_back(text):
    grammar = induce(normalise_treebank(read_trees(text)), InductionOptions())
    assert set(read_grammar(str(grammar)).rules) == set(grammar.rules)


def test_fuzz_gives_trees_or_a_message():
    rng = random.Random(0)
    pieces = ["", *"()[]{}._\\ \n\xa0", "()", "(,)", "1", "null", "(ID x)"]
    read = 0
    for text in list(READINGS) * 100:
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 1, 5]) :]
        try:
            read_by_line(text)
            read += len(normalise_treebank(read_trees(text)))
        except CkyError:
            continue
    assert read > 100
