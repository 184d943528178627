from hypothesis import given

from cky.views.search.left_corner import LEFT_CORNER_ROWS_SHOWN
from tests.shown import COURSE, Shown, captions, lesson_scene, scene_of, tries
from tests.views.search import textbook
from tests.views.search.textbook import FEW, GRAMMARS, WORDS, entries, scene_for

VIEW = "left-corner"


@FEW
@given(GRAMMARS, WORDS)
def test_the_states_are_earley_s_without_the_predictions(grammar, words):
    states = textbook.earley_states(grammar, words)
    begun = [(lhs, rhs, dot, i, j) for lhs, rhs, dot, i, j in states if dot > 0 or not rhs]
    expected = sorted(textbook.state_text(*state) for state in begun)
    assert sorted(entries(scene_for(VIEW, grammar, words))) == expected


def test_a_projection():
    shown = Shown(lesson_scene("left-corner"), 6)
    assert shown.caption == (
        "Project: NP → DT NN • [0,2] is the left corner of S → NP VP, and S can begin what is"
        " expected at 0. Add S → NP • VP [0,2]."
    )
    assert shown.marked("left") == ["the", "dog", "NP → DT NN • 0,2"]
    assert (shown.marked("right"), shown.marked("new")) == ([], ["S → NP • VP 0,2"])
    assert shown.marked("lit", "grammar") == ["NP VP"]
    assert shown.marked("lit", "corners") == ["S S, NP, DT"]
    assert shown.marked("lit", "code") == [
        "project: a word or finished B begins A → B • … if the table allows an A there"
    ]
    table = shown.panel("corners")
    assert table.rows[1:] == [["S", "S, NP, DT"], ["NP", "NP, DT"], ["VP", "VP, V"]]
    assert table.text.endswith("Any other category allows only itself.")
    assert Shown(shown.scene, "Complete").marked("lit", "corners") == []
    assert len(textbook.code_lines(shown.scene)) == 3


def test_empty_rules_have_a_line_and_a_remark():
    scene = scene_for(VIEW, "S -> E B\nE -> ε\nB -> E b", "b")
    shown = Shown(scene, 1)
    assert shown.caption == "Predict: E may begin here, so add E → • [0,0]."
    assert shown.marked("lit", "code") == [
        "predict: add an empty rule A → • if the table allows an A there"
    ]
    assert "What follows an empty first symbol" in shown.panel("corners").text
    assert "B begins nothing that is expected at 0 so far: not added" in captions(scene)[3]
    assert "Add B → E • b [0,0]" in captions(scene)[4]


def test_a_cut_table_says_so_and_only_its_rows_are_lit():
    depth = LEFT_CORNER_ROWS_SHOWN + 5
    rules = [f"A{k} -> A{k + 1}" for k in range(depth)] + [f"A{depth} -> a"]
    scene = scene_for(VIEW, "\n".join(rules), "a")
    rows = [part for part in scene.steps[1].marks.lit if part.startswith("corner")]
    assert len(rows) == LEFT_CORNER_ROWS_SHOWN
    assert Shown(scene, 0).panel("corners").text.endswith("… and 5 more rows")


@tries("left-corner")
def test_dog_is_refused_as_a_verb_and_earley_has_more_states():
    scene = lesson_scene("left-corner")
    shown = Shown(scene, "V begins nothing that is expected at 1: not added")
    assert (shown.marked("left"), shown.marked("new")) == (["dog"], [])
    assert shown.marked("lit", "corners") == ["VP VP, V"]
    assert shown.marked("lit", "code")[0].startswith("project")
    earley = scene_of("earley", **COURSE["left-corner"].work.inputs)
    assert (len(entries(scene)), len(entries(earley))) == (8, 14)
