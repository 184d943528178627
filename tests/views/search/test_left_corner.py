from cky.scene.view import Inputs
from cky.views.search.left_corner import LEFT_CORNER, LEFT_CORNER_ROWS_SHOWN


def test_only_the_rows_that_are_drawn_are_lit():
    depth = LEFT_CORNER_ROWS_SHOWN + 5
    rules = [f"A{k} -> A{k + 1}" for k in range(depth)] + [f"A{depth} -> a"]
    texts = {"grammar": "\n".join(rules), "sentence": "a"}
    scene = LEFT_CORNER.build(Inputs(LEFT_CORNER, texts, {}))
    rows = [part for part in scene.steps[1].marks.lit if part.startswith("corner")]
    assert len(rows) == LEFT_CORNER_ROWS_SHOWN
