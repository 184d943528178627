import pytest

from cky.scene.chart_table import ChartLayout, Layout
from cky.scene.panel import parts_in


@pytest.mark.parametrize(
    "layout, posts, header, rows",
    [
        (Layout.MATRIX, True, ["", "a 1", "b 2"], [[0, "01", "02"], [1, "", "12"]]),
        (Layout.MATRIX, False, ["", "a 1", "b 2"], [[1, "01", "02"], [2, "", "12"]]),
        (Layout.STAIRCASE, True, ["", "a 0", "b 1"], [[2, "02", ""], [1, "01", "12"]]),
        (Layout.STAIRCASE, False, ["", "a 1", "b 2"], [[2, "02", ""], [1, "01", "12"]]),
    ],
)
def test_layouts_and_numberings(layout, posts, header, rows):
    assert ChartLayout(["a", "b"], layout, posts).table(lambda i, j: f"{i}{j}") == (header, rows)


@pytest.mark.parametrize("layout", Layout)
def test_the_page_has_a_part_for_each_cell_and_escapes_text(layout):
    html = ChartLayout(["<a>", "{b}"], layout).html(lambda i, j: "<i>")
    assert parts_in(html) == {"c0_1", "c0_2", "c1_2"}
    assert "<bdi>&lt;a&gt;</bdi>" in html
    assert "<i>" not in html
