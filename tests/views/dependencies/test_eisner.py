import re

from hypothesis import given, settings

from tests.shown import Shown, captions, checked_equations, lesson_scene, numbers, scene_of, tries
from tests.views.dependencies.typed import (
    NAMES,
    arcs_of,
    best_trees,
    drawn_arcs,
    score_tables,
    typed_scores,
)


def best_of_span(scores, head, end, closed):
    """By brute force. The head stands in for ROOT, and the words are counted away from it."""
    step = 1 if head < end else -1
    words = range(head, end + step, step)
    n = len(words) - 1
    inner = {
        (h, d): scores[words[h], words[d]] for h in range(n + 1) for d in range(1, n + 1) if h != d
    }
    if not closed:
        inner |= {(h, n): -1000 for h in range(1, n)}
    return best_trees(n, inner, projective=True)[0]


@settings(max_examples=25)
@given(score_tables())
def test_every_entry_agrees_with_brute_force(table):
    n, scores = table
    scene = scene_of("eisner", arc_scores=typed_scores(n, scores))
    entries = captions(scene)[1:-1]
    assert len(checked_equations(scene)) == len(entries) == 2 * n * n
    for caption in entries:
        left, sign, right = re.match(r"(\w+) (.) (\w+):", caption).groups()
        i, j = NAMES.index(left), NAMES.index(right)
        head, end = (i, j) if sign in "→▶" else (j, i)
        best = best_of_span(scores, head, end, closed=sign in "▶◀")
        total, *remarks = caption.split(". ")
        assert numbers(total)[-1] == best
        assert bool(remarks) == (j - i > 1)
        if remarks:
            splits = numbers(remarks[0])
            tied = splits.count(best)
            assert (len(splits), max(splits)) == (j - i, best)
            assert remarks[1].startswith(f"The best {tied} tie" if tied > 1 else "The best is kept")

    best, trees = best_trees(n, scores, projective=True)
    last = Shown(scene)
    [heads] = [heads for heads in trees if arcs_of(heads) == drawn_arcs(last)]
    assert ("Another ties" in last.caption) == (len(trees) > 1)
    assert ("ROOT takes" in last.caption) == (heads.count(0) > 1)
    assert best in numbers(last.caption)


def test_an_arc_joins_two_closed_spans_that_face_each_other():
    table = "a b c d\nROOT 0 0 0 0\na - 3 0 7\nb 0 - 0 0\nc 0 0 - 0\nd 0 0 5 -"
    shown = Shown(scene_of("eisner", arc_scores=table), "a → d:")
    assert (shown.tinted("left"), shown.tinted("right")) == (["a ▶ b 3"], ["c ◀ d 5"])
    assert (shown.marked("left", "chart"), shown.marked("right", "chart")) == (["▶ 3"], ["◀ 5"])
    assert (shown.tinted("new"), shown.marked("new", "chart")) == (["a → d"], ["→ 15"])
    assert (shown.tinted("current"), shown.marked("current")) == (["arc 7"], ["7"] * 3)
    assert drawn_arcs(shown) == {(1, 2), (4, 3), (1, 4)}


def outline(element):
    """The heights of the left and the right side of the element's shape."""
    points = element.find("polygon")[0].attributes["points"].split()
    corners = [tuple(map(float, point.split(","))) for point in points]
    sides = [[y for x, y in corners if x == side] for side in sorted({x for x, _ in corners})]
    return [max(side) - min(side) for side in sides]


def sign_of(element):
    """The sign that captions have for this shape."""
    left, right = outline(element)
    signs = "▶◀" if min(left, right) == 0 else "→←"
    return signs[left < right]


@settings(max_examples=5)
@given(score_tables())
def test_each_step_draws_the_shapes_that_its_caption_names(table):
    scene = scene_of("eisner", arc_scores=typed_scores(*table))
    for number in range(1, len(scene.steps) - 1):
        shown = Shown(scene, number)
        shapes = shown.panel("spans").find("g.span")
        for shape, role in zip(shapes, ("left", "right", "new"), strict=True):
            first, sign, last, *_ = shown.tinted(role)[0].split()
            words = [word.text for word in shape.find("text.under")]
            if sign == "alone":
                assert words == [first] and sign_of(shape) in "▶◀"
                continue
            assert (words[0], sign_of(shape), words[-1]) == (first, sign, last)
            assert shape.find("text.head")[0].text == (first if sign in "▶→" else last)
        rule = "".join(map(sign_of, shapes))
        assert rule in ("▶◀→", "▶◀←", "→▶▶", "◀←◀")
        assert len(shown.panel("spans").find("g.arc")) == rule.startswith("▶◀")
    icons = Shown(scene).panel("chart").find("svg.span-icon")
    assert [sign_of(icon) for icon in icons] == [icon.text for icon in icons]


def test_the_first_step_is_a_key_to_the_shapes():
    shapes = Shown(lesson_scene("eisner"), 0).panel("spans").find("g.span")
    assert [(sign_of(s), s.text.split()[0]) for s in shapes] == [("▶", "closed"), ("→", "open")]


def test_a_cell_ends_with_its_closed_span_to_the_right():
    scene = lesson_scene("eisner")
    assert [step.level for step in scene.steps[1:7]] == [0, 1, 0, 0, 0, 1]
    assert Shown(scene, 4).panel("chart").rows == [
        ["", "kids", "saw", "birds"],
        ["ROOT", "→ 4 ▶ 4", "", ""],
        ["kids", "", "← 12 → 11", ""],
        ["saw", "", "", ""],
    ]


def test_decimal_scores_tie():
    scene = scene_of("eisner", arc_scores="a b\nROOT 0.1 0.3\na - 0.2\nb 0 -")
    assert "ROOT → b: ROOT ▶ a 0.1 + b alone 0 + arc 0.3 = 0.4" in captions(scene)[-3]
    scene = scene_of("eisner", arc_scores="a b\nROOT 0.1 0\na - 0.2\nb 0.3 -")
    assert "The splits score 0.3 and 0.3. The best 2 tie" in captions(scene)[-2]


@tries("eisner")
def test_raising_an_arc_makes_kids_the_head():
    def with_score(score):
        return Shown(lesson_scene("eisner", arc_scores=("11", str(score))))

    assert with_score(11).marked("new", "chart") == ["▶ 30"]
    assert with_score(11).panel("chart").rows[1][-1].endswith("▶ 30")
    assert drawn_arcs(with_score(15)) == arcs_of([2, 0, 2])
    assert ["Another ties" in with_score(s).caption for s in (15, 16, 17)] == [False, True, False]
    assert drawn_arcs(with_score(17)) == arcs_of([0, 1, 2])


def test_only_spans_of_two_words_or_more_have_a_cell():
    rows = Shown(lesson_scene("eisner")).panel("chart").find("tr")[1:]
    assert [len(row.find("div.twos")) for row in rows] == [3, 2, 1]


def test_the_lit_recurrence_is_that_of_the_new_entry():
    scene = lesson_scene("eisner")
    for number in range(1, 7):
        shown = Shown(scene, number)
        [line] = shown.marked("lit")
        assert line.startswith(f"i {shown.caption.split()[1]} j = ")
