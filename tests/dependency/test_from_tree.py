from collections import Counter

import pytest
from nltk import Tree

from cky.dependency.conll import write_conllu
from cky.dependency.from_tree import to_dependencies
from cky.support.files import read_file
from cky.support.resources import GRAMMARS
from cky.treebank.heads import HeadStyle
from tests.dependency.examples import SMALL_CORPUS


def test_content_and_function_heads():
    tree = Tree.fromstring(
        "(S (NP (PRP we)) (VP (MD can) (VP (VB swim) (PP (IN in) (NP (NNS lakes))))))"
    )
    assert [tuple(arc) for arc in to_dependencies(tree, HeadStyle.CONTENT).arcs] == [
        (3, 1, "subj"),
        (3, 2, "aux"),
        (0, 3, "root"),
        (5, 4, "case"),
        (3, 5, "pmod"),
    ]
    assert [arc.head for arc in to_dependencies(tree, HeadStyle.FUNCTION).arcs] == [2, 0, 2, 3, 4]


def labelled_arcs(text, style=HeadStyle.CONTENT):
    tree = to_dependencies(Tree.fromstring(text), style)
    arcs = [arc for arc in tree.arcs if arc.head]
    return ", ".join(
        f"{arc.label}({tree.word(arc.head)} {tree.word(arc.dependent)})" for arc in arcs
    )


@pytest.mark.parametrize(
    "text, arcs",
    [
        ("(VP (VP (VBD sang)) (CC and) (VP (VBD ran)))", "cc(sang and), conj(sang ran)"),
        ("(VP (VBD sang) (CC and) (VBD ran))", "cc(sang and), conj(sang ran)"),
        ("(S (CC but) (S (VB go)) (S (VB stay)))", "cc(go but), mod(go stay)"),
        ("(NP (NP (NNP Jo)) (NP (NN cook)))", "mod(Jo cook)"),
        ("(VP (VBD gave) (NP (PRP us)) (NP (NN tea)))", "iobj(gave us), dobj(gave tea)"),
        ("(VP (VBD ate) (NP (NN pie)) (ADVP (RB up)))", "dobj(ate pie), advmod(ate up)"),
        ("(VP (VBZ Is) (NP (NN tea)))", "pred(Is tea)"),
        ("(VP (VBZ is) (ADJP (JJ cold)))", "pred(is cold)"),
        ("(VP (VBZ is) (ADVP (RB here)))", "advmod(is here)"),
        ("(VP (VBZ looks) (ADJP (JJ cold)))", "acomp(looks cold)"),
        ("(VP (VB go) (SBAR (IN if) (S (VB asked))))", "mark(asked if), advcl(go asked)"),
        ("(VP (VB say) (SBAR (IN that) (S (VB go))))", "mark(go that), comp(say go)"),
        ("(VP (VB go) (PP (IN after) (NP (NN tea))))", "case(tea after), pmod(go tea)"),
        ("(NP (PRP$ my) (CD two) (NNS cats))", "poss(cats my), nummod(cats two)"),
    ],
)
def test_labels(text, arcs):
    assert labelled_arcs(text) == arcs


def test_an_auxiliary_that_heads_its_phrase_has_the_verb_as_its_complement():
    assert labelled_arcs("(VP (MD can) (VP (VB go)))", HeadStyle.FUNCTION) == "comp(can go)"


def test_the_bundled_dependencies_are_what_the_head_rules_make_of_the_bundled_treebank():
    lines = read_file(GRAMMARS / "small-treebank.mrg").splitlines()
    trees = [Tree.fromstring(line) for line in lines if not line.startswith("#")]
    converted = [write_conllu(to_dependencies(tree, HeadStyle.CONTENT)) for tree in trees]
    _source, corpus = read_file(GRAMMARS / "small-dependencies.conllu").split("\n", 1)
    assert corpus.strip() == "".join(converted).strip()


def test_no_bundled_word_has_two_of_one_argument_or_a_dependent_that_no_rule_labels():
    for tree in SMALL_CORPUS:
        counts = Counter((arc.head, arc.label) for arc in tree.arcs)
        assert {label for (_, label), n in counts.items() if n > 1} <= {"pmod", "amod"}
        assert "mod" not in {arc.label for arc in tree.arcs}
