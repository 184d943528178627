import itertools

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk import Tree

from cky.dependency import arcs
from cky.dependency.arcs import Arc, Dependencies
from cky.dependency.chu_liu_edmonds import chu_liu_edmonds
from cky.dependency.conll import read_conllu
from cky.dependency.eisner import Span, arcs_in, eisner
from cky.dependency.from_tree import to_dependencies
from cky.dependency.transitions import SYSTEMS, finished, follow_oracle
from cky.errors import CkyError
from cky.views.dependencies.structure import DEPENDENCIES
from tests.helpers import DATA, needs_data

DEV = DATA / "ud-english-ewt" / "en_ewt-ud-dev.conllu"


def all_trees(n):
    """Each tree as a tuple of heads, with whether each word's subtree is an unbroken span."""
    for heads in itertools.product(range(n + 1), repeat=n):
        above = {d: [d] for d in range(1, n + 1)}
        for chain in above.values():
            while chain[-1] and len(chain) <= n:
                chain.append(heads[chain[-1] - 1])
        if all(chain[-1] == 0 for chain in above.values()):
            under = [[d for d in above if h in above[d]] for h in above]
            yield heads, all(words[-1] - words[0] < len(words) for words in under)


TREES = {n: list(all_trees(n)) for n in range(1, 6)}


@given(st.integers(1, 5), st.data())
def test_eisner_and_chu_liu_edmonds_equal_brute_force(n, data):
    scores = {
        (h, d): data.draw(st.integers(-9, 9))
        for h in range(n + 1)
        for d in range(1, n + 1)
        if h != d
    }
    totals = {tree: sum(scores[h, d] for d, h in enumerate(tree[0], 1)) for tree in TREES[n]}
    steps = list(eisner(n, scores))
    found = sorted(
        arcs_in(Span(0, n, True), {s.span: s.parts for s in steps}), key=lambda arc: arc.dependent
    )
    best = max(total for (_, projective), total in totals.items() if projective)
    assert steps[-1].score == totals[tuple(arc.head for arc in found), True] == best
    *_, last = chu_liu_edmonds(scores)
    heads = tuple(last.heads[d] for d in range(1, n + 1))
    assert next(total for (tree, _), total in totals.items() if tree == heads) == max(
        totals.values()
    )


@pytest.mark.parametrize("system", SYSTEMS.values())
def test_oracles_reach_exactly_the_projective_trees(system):
    for heads, projective in (tree for tree in TREES[5] if tree[0].count(0) == 1):
        gold = Dependencies(tuple("abcde"), (), tuple(Arc(h, d) for d, h in enumerate(heads, 1)))
        assert follow_oracle(system, gold)[1] == projective == (not arcs.crossings(gold.arcs))


def test_i_booked_a_flight():
    [block] = read_conllu(DEPENDENCIES.default)
    steps, _ = follow_oracle(SYSTEMS["arc-standard"], block.tree)
    assert (
        ", ".join(str(step.transition) for step in steps)
        == "sh, sh, la-subj, sh, sh, la-det, sh, ra-pmod, ra-dobj"
    )
    up, down = arcs.path(block.tree, 1, 3)
    assert ([a.label for a in up], [a.label for a in down]) == (["subj"], ["dobj", "det"])


def test_content_and_function_heads():
    tree = Tree.fromstring(
        "(S (NP (PRP we)) (VP (MD can) (VP (VB swim) (PP (IN in) (NP (NNS lakes))))))"
    )
    assert [tuple(arc) for arc in to_dependencies(tree, "content").arcs] == [
        (3, 1, "subj"),
        (3, 2, "aux"),
        (0, 3, "root"),
        (5, 4, "case"),
        (3, 5, "pmod"),
    ]
    assert [arc.head for arc in to_dependencies(tree, "function").arcs] == [2, 0, 2, 3, 4]


@needs_data
def test_the_ewt_dev_file():
    text = DEV.read_text("utf-8")
    blocks = read_conllu(text)
    assert "".join(block.text(block.tree.arcs) for block in blocks) == text
    trees = [block.tree for block in blocks]
    theirs = [
        [token["head"] for token in s if isinstance(token["id"], int)] for s in conllu.parse(text)
    ]
    assert [[arc.head for arc in tree.arcs] for tree in trees] == theirs
    projective = [tree for tree in trees if not arcs.crossings(tree.arcs)]
    assert (len(trees), len(trees) - len(projective)) == (2001, 31)
    for system in SYSTEMS.values():
        assert all(
            finished(follow_oracle(system, t)[0][-1].after, len(t.words)) == t.arcs
            for t in projective
        )


@pytest.mark.parametrize(
    "text",
    [
        "1 a X 0 root\n2 b X 7 dep",
        "1 a X 0 root\n3 b X 1 dep",
        "1 a X 0 root\n2 b X",
        "# c\n1 a X 2 dep\n2 b X 1 dep",
    ],
)
def test_a_malformed_file_names_its_line(text):
    with pytest.raises(CkyError, match="f.conllu: line 2"):
        read_conllu(text, "f.conllu")
