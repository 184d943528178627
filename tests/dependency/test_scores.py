import pytest

from cky.dependency.scores import read_scores
from cky.dependency.tree import Arc
from cky.errors import CkyError


def test_a_tree_scores_the_sum_of_its_arcs():
    table = read_scores("a b\nROOT 0.1 5\na - 0.2\nb 7 -")
    assert table.total([Arc(0, 1), Arc(1, 2)]) == 0.3


@pytest.mark.parametrize("row", ["ROOT 1 2", "ROOT one", "ROOT 1e13"])
def test_a_bad_row_names_its_line(row):
    with pytest.raises(CkyError, match="line 2"):
        read_scores(f"a\n{row}\na -")
