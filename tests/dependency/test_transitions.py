import pytest

from cky.dependency.arc_standard import ArcStandard
from cky.dependency.configuration import final_arcs
from cky.dependency.transitions import SYSTEMS, follow_oracle
from cky.dependency.tree import crossings
from tests.dependency.examples import (
    BOOKED_A_FLIGHT,
    EWT_DEV,
    IS_PROJECTIVE,
    read_trees,
    tree_with_heads,
)
from tests.helpers import needs_data


@pytest.mark.parametrize("system", SYSTEMS.values())
def test_oracles_reach_exactly_the_projective_trees_by_legal_actions(system):
    for heads, projective in IS_PROJECTIVE[5].items():
        if heads.count(0) == 1:
            run = follow_oracle(system, tree_with_heads(heads))
            assert run.reaches_gold == projective
            assert all(step.transition.action in system.legal(step.before) for step in run.steps)


def test_i_booked_a_flight():
    steps = follow_oracle(ArcStandard(), BOOKED_A_FLIGHT).steps
    transitions = ", ".join(str(step.transition) for step in steps)
    assert transitions == "sh, sh, la-subj, sh, sh, la-det, sh, ra-pmod, ra-dobj"


@needs_data
def test_oracles_rebuild_the_projective_trees_of_the_ewt_dev_file():
    trees = read_trees(EWT_DEV.read_text("utf-8"))
    projective = [tree for tree in trees if not crossings(tree.arcs)]
    assert (len(trees), len(trees) - len(projective)) == (2001, 31)
    for system in SYSTEMS.values():
        for tree in projective:
            last = follow_oracle(system, tree).steps[-1]
            assert final_arcs(last.after, len(tree.words)) == tree.arcs
