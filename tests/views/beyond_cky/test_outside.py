"""Outside scores and posteriors, against sums over all the trees."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky import limits
from cky.errors import CkyError, LimitError
from tests.shown import Shown, captions, checked_equations, lesson_scene, numbers, scene_of, tries
from tests.views.beyond_cky.oracle import WORDS, cnf_texts, inside, items_in, weighted_trees


def entries(shown):
    """The numbers of each entry of the chart."""
    found = {}
    for cell in shown.panel("chart").walk():
        if not cell.parts or not cell.parts[0].startswith("c"):
            continue
        for entry in cell.find("span.entry"):
            i, j = map(int, cell.parts[0][1:].split("_"))
            values = [numbers(value.text) for value in entry.find(".value")]
            found[i, j, entry.find("b")[0].text] = [number for some in values for number in some]
    return found


@settings(max_examples=10)
@given(cnf_texts(), WORDS, st.sampled_from([sum, max]))
def test_every_number_agrees_with_brute_force(text, words, combine):
    scene = scene_of(
        "outside", {"combine": combine.__name__}, grammar=text, sentence=" ".join(words)
    )
    trees = weighted_trees(text, words)
    whole = combine(weight for weight, _, _ in trees)
    assert checked_equations(scene)
    assert numbers(scene.summary) == approx([whole], rel=1e-5)
    assert ("…" in captions(scene)[0]) == (len(trees) > 5)
    posteriors = entries(Shown(scene))
    for item, shown in entries(Shown(scene, -2)).items():
        below = inside(text, words, item, combine)
        through = combine([0, *(weight for weight, _, items in trees if item in items)])
        assert shown == approx([below, through / below] if through else [below], rel=6e-3)
        assert posteriors[item] == approx([through / whole], rel=6e-3)
    for caption in captions(scene)[2:-1]:
        _, parent, sibling = items_in(caption)
        outer, _, inner, candidate, *rest = numbers(caption)
        through = combine(weight for weight, _, items in trees if parent in items)
        assert outer == approx(through / inside(text, words, parent, combine), rel=1e-5)
        assert inner == approx(inside(text, words, sibling, combine), rel=1e-5)
        if "than" in caption:
            assert ("is better" in caption) == (candidate > rest[0])


def test_a_step_marks_parent_sibling_and_item():
    scene = lesson_scene("inside-outside")
    shown = Shown(scene, 9)
    assert shown.caption == (
        "Outside PP[3,5]: outside NP[2,5] 0.07 × rule NP → NP PP 0.4 × inside NP[2,3] 0.18 ="
        " 0.00504. With what it had: 0.00378 + 0.00504 = 0.00882."
    )
    assert shown.marked("current", "chart")[-1] == "NP 0.013 0.07"
    assert shown.marked("left", "chart") == ["NP 0.18 0.00504"]
    assert shown.marked("new", "chart") == ["PP 0.18 0.00882"]
    assert shown.tinted("left") == ["inside NP[2,3] 0.18"] and shown.tinted("new") == ["PP[3,5]"]
    assert [step.level for step in scene.steps[:8]] == [0, 1, 0, 1, 0, 0, 0, 1]
    assert captions(scene)[1].endswith("Nothing surrounds S[0,5], so it has 1.")
    assert captions(scene)[-1].endswith("For NP[2,5]: 0.01296 × 0.07 ÷ 0.0015876 = 0.571.")
    assert Shown(scene).title("chart").endswith("higher the share")
    assert scene.actions[0].settings == {"mode": "total"}


@pytest.mark.parametrize(
    "combine, scores, expected",
    [
        ("sum", "probability", "0.0009072 + 0.0006804 = 0.0015876"),
        ("sum", "log", "log probability, over 2 parses: −6.4455"),
        ("max", "probability", "max(0.0009072, 0.0006804) = 0.0009072"),
        ("max", "bits", "min(10.106, 10.521) = 10.106"),
    ],
)
def test_the_top_score_in_each_unit(combine, scores, expected):
    scene = lesson_scene("inside-outside", {"combine": combine, "scores": scores})
    assert expected in captions(scene)[0] and checked_equations(scene)


def test_with_a_cycle_the_posterior_is_an_expected_count():
    scene = scene_of("outside", grammar="S -> S [0.5] | 'a' [0.5]", sentence="a")
    assert captions(scene)[1].endswith("so it starts with 1.")
    assert captions(scene)[2].startswith("This entry can be its own part")
    assert "past 1. For S[0,1]: 1 × 2 ÷ 1 = 2." in captions(scene)[-1]
    assert Shown(scene).title("chart").endswith("expected count")
    assert Shown(scene).panel("chart").find(".heat")[0].attributes["style"] == "--heat:1.00"
    pair = scene_of("outside", grammar="S -> A [1]\nA -> S [0.5] | 'a' [0.5]", sentence="a")
    assert captions(pair)[2].startswith("These entries form a cycle")


def test_one_parse_no_parse_and_no_probability():
    only = scene_of("outside", grammar="S -> 'a' [0.5]", sentence="a")
    assert captions(only)[0].endswith("the probability of the only parse: 0.5.")
    assert scene_of("outside", grammar="S -> 'a' [0.5]", sentence="a a").title == "Result"
    with pytest.raises(CkyError, match="0 or infinite"):
        scene_of("outside", grammar="S -> 'a' [0] | 'b' [0.5]", sentence="a")


def test_the_limit_counts_two_steps_an_edge(monkeypatch):
    monkeypatch.setattr(limits, "SCENE_STEPS", 22)  # the two trees have 11 edges between them
    assert lesson_scene("inside-outside").steps
    monkeypatch.setattr(limits, "SCENE_STEPS", 21)
    with pytest.raises(LimitError, match="outside pass"):
        lesson_scene("inside-outside")


@tries("inside-outside")
def test_only_the_entries_of_one_attachment_are_below_1():
    def uncertain(combine):
        shown = Shown(lesson_scene("inside-outside", {"combine": combine}))
        return {item: value for item, [value] in entries(shown).items() if 0 < value < 1}

    assert uncertain("sum") == {(2, 5, "NP"): 0.571, (1, 3, "VP"): 0.429}
    assert uncertain("max") == {(1, 3, "VP"): 0.75}
    last = Shown(lesson_scene("inside-outside", {"combine": "max"}))
    assert last.title("chart").endswith("closer to the best tree") and "÷ best tree" in last.caption
