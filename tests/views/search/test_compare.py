import re

import pytest
from hypothesis import given

from cky import limits
from cky.errors import CkyError
from cky.teaching.workspace import Workspace
from tests.helpers import brute_force, grammars
from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries
from tests.views.search.textbook import FEW, WORDS, scene_for

VIEW = "compare"
OTHERS = {"top-down": True, "bottom-up": True, "left-corner": True}
ONLY_CKY = {"recursive-descent": False, "shift-reduce": False, "earley": False}


def tables(scene, step=0):
    """The table of work, and that of times built, each by its first column."""
    found = Shown(scene, step).panel("work").find("table")
    return [{row[0]: row[1:] for row in table.rows} for table in found]


@FEW
@given(grammars(shortest=1), WORDS)
def test_the_counts_are_those_of_each_parser_s_own_view(grammar, words):
    scene = scene_for(VIEW, grammar, words, max_steps=60, **OTHERS)
    work, _ = tables(scene)
    for name in ("Recursive descent", "Shift-reduce", "Top-down", "Bottom-up"):
        view = name.lower().replace(" ", "-")
        said = captions(scene_for(view, grammar, words, max_steps=60, further=True))
        backtracks = sum(caption.startswith(("Backtrack", "Take up")) for caption in said)
        parses = sum("That is a parse" in caption for caption in said)
        plus = "" if "Every choice has been tried" in said[-1] else "+"
        assert work[name][:3] == [f"{n}{plus}" for n in (len(said) - 1, backtracks, parses)]
    for name in ("Earley", "Left-corner", "CKY"):
        assert work[name][1:] in (
            ["0", n, "0"] for n in (str(len(brute_force(grammar, words))), "∞")
        )
    finished = {name: int(row[0]) for name, row in work.items() if row[0].isdigit()}
    named = re.findall(r"(?:,| and) ([A-Z][\w -]*?) takes (\d+)", captions(scene)[0])
    assert all(finished[name] == int(steps) for name, steps in named)
    assert [int(steps) for _, steps in named] == sorted(
        {min(finished.values()), max(finished.values())}
    )


def test_a_small_comparison_counted_by_hand():
    scene = scene_for(VIEW, "S -> A b | A c | A d\nA -> a a", "a a d", **{"top-down": True})
    work, built = tables(scene)
    assert work["Parser"] == ["Steps", "Backtracks", "Parses", "Rebuilt"]
    assert work["Recursive descent"] == ["15", "2", "1", "2"]
    assert work["Top-down"] == ["6", "2", "1", "2"]
    assert built["Times built"] == ["A[0,2]", "S[0,3]"]
    assert (built["Recursive descent"], built["CKY"]) == (["3", "1"], ["1", "1"])
    assert "more constituent" not in Shown(scene).panel("work").text
    assert scene.tables["comparison"]().rows[0] == (3, "Recursive descent", "15", "2", "1", "2")
    assert scene.notes[0].text.startswith("Type some words to add")


def test_cky_is_stopped_only_if_it_has_more_to_do():
    finished, stopped = (
        scene_for(VIEW, "S -> A A\nA -> a", "a a", max_steps=n, **ONLY_CKY) for n in (3, 2)
    )
    assert tables(finished)[0]["CKY"] == ["3", "0", "1", "0"]
    assert captions(finished)[0].startswith("2 words. To find every parse, CKY takes 3 steps. “")
    assert Shown(finished).scene.steps[0].marks.current == ["pt0"]
    work, built = tables(stopped)
    assert work["CKY"] == ["2+", "0", "1", "0"]
    assert built == {"Times built": ["A[0,1]", "A[1,2]"], "CKY, until stopped": ["1", "1"]}
    assert captions(stopped)[0].startswith("2 words. Stopped early, and marked +: CKY (at the lim")
    assert Shown(stopped).panel("plot").text == "Nothing to plot."


def test_a_loop_an_unknown_word_and_no_parser():
    assert "Recursive descent (in a loop)" in captions(scene_for(VIEW, "S -> S a | a", "a"))[0]
    scene = scene_of(VIEW, {"times": 1}, grammar="S -> a", sentence="a", extension="z")
    assert [note.text[:16] for note in scene.notes] == ["Unknown word “z”"]
    with pytest.raises(CkyError, match="No parser is chosen"):
        scene_for(VIEW, "S -> a", "a", cky=False, **ONLY_CKY)


def test_a_sentence_that_stops_growing_says_so():
    texts = {"grammar": "S -> a", "sentence": "a", "extension": "a " * 20}
    scene = scene_of(VIEW, {"times": 2, **ONLY_CKY}, **texts)
    assert len(scene.steps) == 2
    assert scene.notes[0].text == f"Adding the words again would pass {limits.STEPPED_WORDS} words."


@tries("repeated-work")
def test_searches_rebuild_more_and_more_and_charts_never():
    scene = lesson_scene("repeated-work", {"max_steps": 3000, "times": 2, **OTHERS})
    work = [tables(scene, step)[0] for step in range(3)]
    assert [rows["Earley"][2] for rows in work] == ["2", "5", "14"]  # Catalan numbers
    for name in ("Recursive descent", "Shift-reduce", "Top-down", "Bottom-up"):
        before, after = (numbers(rows[name][3])[0] for rows in work[:2])
        assert after > 3 * before > 0
    assert {rows[name][3] for rows in work for name in ("Earley", "Left-corner", "CKY")} == {"0"}
    assert work[2]["Shift-reduce"][0] == "2,999+"
    shown = Shown(scene, 1)
    assert shown.caption.startswith("With “with cats” added: 7 words.")
    assert scene.steps[1].marks.current == ["pt1"]
    assert [word.text for word in shown.panel("sentence").find(".word")][5:] == ["with", "cats"]
    assert len(tables(scene)[1]["Times built"]) == 4
    assert re.search(r"… and \d+ more constituents$", shown.panel("work").text)
    [plot] = shown.panel("plot").find("svg")
    assert "Shift-reduce: from 308 to 2" in " ".join(map(str, plot.attributes.values()))


def test_the_table_parsers_never_backtrack_and_stop_at_a_conflict():
    inputs = {"grammar": "S -> S '+' 'x' | 'x'", "sentence": "x + x"}
    scene = Workspace(VIEW, inputs, {"predictive": True, "lr": True}).scene()
    work, _ = tables(scene)
    assert work["LALR(1)"] == ["5", "0", "1", "0"]  # three shifts and two reductions
    assert work["LL(1)"][0] == "0+"
    assert "LL(1) (at a conflict)" in captions(scene)[0]


def test_one_click_mends_the_left_recursion_that_stops_recursive_descent():
    work = Workspace(VIEW, {"grammar": "S -> S '+' 'x' | 'x'", "sentence": "x + x"})
    [mend] = work.scene().actions
    mended = work.apply(mend).scene()
    assert tables(mended)[0]["Recursive descent"][2] == "1"
    assert not mended.actions
