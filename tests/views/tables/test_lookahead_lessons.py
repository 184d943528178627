"""Each lesson shows what it says, and its "Try this" comes out as promised."""

from cky.teaching.workspace import Workspace
from tests.shown import COURSE, Shown, captions, drawn_words, lesson_scene, tries

LAST_RULE = "F -> '(' E ')' | 'x'"


def pressed(name, label, settings=None, **inputs):
    """The scene after a click on the lesson's button whose label begins so."""
    scene = lesson_scene(name, settings, **inputs)
    [action] = [action for action in scene.actions if action.label.startswith(label)]
    work = COURSE[name].work
    settings = {**work.settings, **action.settings}
    return Workspace(action.view or work.view, {**work.inputs, **action.inputs}, settings).scene()


def sets_shown(scene):
    _, *rows = Shown(scene).panel("sets").rows
    return {
        A: (nullable, set(first.split()), set(follow.split()))
        for A, nullable, first, follow in rows
    }


def cells(scene):
    (_, *columns), *rows = Shown(scene).panel("table").rows
    return {
        (row, column): text for row, *texts in rows for column, text in zip(columns, texts) if text
    }


def bracketed(scene):
    return scene.trees["tree"].pformat(margin=999, parens="[]")


@tries("first-follow")
def test_first_and_follow_of_expressions_are_the_textbooks():
    before = sets_shown(lesson_scene("first-follow"))
    assert before == {
        "E": ("no", {"(", "x"}, {")", "$"}),
        "E2": ("yes", {"+"}, {")", "$"}),
        "T": ("no", {"(", "x"}, {"+", ")", "$"}),
        "T2": ("yes", {"*"}, {"+", ")", "$"}),
        "F": ("no", {"(", "x"}, {"+", "*", ")", "$"}),
    }
    after = sets_shown(lesson_scene("first-follow", grammar=(LAST_RULE, f"{LAST_RULE} | '-' F")))
    assert {A for A, (_, first, _) in after.items() if "-" in first} == {"E", "T", "F"}
    assert all(after[A][2] == before[A][2] for A in before)


def test_a_category_is_called_not_nullable_only_once_that_is_known():
    def column(shown):
        return [nullable for _, nullable, *_ in shown.panel("sets").rows[1:]]

    scene = lesson_scene("first-follow")
    known = Shown(scene, "only E2 and T2 can be empty")
    assert column(Shown(scene, known.number - 1)) == ["", "yes", "", "yes", ""]
    assert column(known) == ["no", "yes", "no", "yes", "no"]
    assert column(Shown(lesson_scene("ll1-table"), 0)) == column(known)


def test_a_conflicts_example_is_not_taken_for_the_typed_sentence():
    scene = lesson_scene("predictive", grammar="S -> 'a' | 'a' 'b' | A\nA -> 'a'", sentence="a b")
    assert "The sentence has" not in captions(scene)[-1]
    assert "The example “kids saw kids • with kids”" in captions(lesson_scene("no-table"))[-1]


def test_an_addition_marks_the_symbols_concerned():
    shown = Shown(lesson_scene("first-follow"), "In E → T E2, E2 can be empty, so T can come last")
    assert [shown.marked(role, "reason") for role in ("current", "right", "left")] == [
        ["T"],
        ["E2"],
        ["E"],
    ]
    assert shown.marked("new") == ["$"]


@tries("ll1-table")
def test_a_function_call_gives_a_common_prefix_that_one_click_mends():
    table = cells(lesson_scene("ll1-table"))
    assert len(table) == 13 and table["T2", "+"] == "ε" and table["T2", "*"] == "* F T2"
    call = (LAST_RULE, f"{LAST_RULE} | 'x' '(' E ')'")
    shown = Shown(lesson_scene("ll1-table", grammar=call))
    assert "common prefix: both begin with x" in shown.caption
    assert shown.marked("rejected") == ["x x ( E )"]
    assert pressed("ll1-table", "Left-factor", grammar=call).summary.startswith("no conflict")


@tries("predictive")
def test_the_predictive_parser_says_what_it_expected():
    assert lesson_scene("predictive").summary.startswith("1 parse")
    shown = Shown(lesson_scene("predictive", sentence="x + * x"))
    assert "row T has no entry for “*”. It expects “(” or “x”." in shown.caption
    assert shown.marked("rejected", "sentence") == ["*"]


@tries("lr-automaton")
def test_the_automaton_of_expressions_has_twelve_states_and_nine_without_brackets():
    scene = lesson_scene("lr-automaton")
    assert scene.summary == "12 states and 22 arrows"
    assert Shown(scene, 0).panel("automaton").text == "0"
    assert len(Shown(scene).panel("automaton").find("g.edge")) == 22
    assert sum("automaton" in step.draw for step in scene.steps) == 1  # so nothing moves
    assert lesson_scene("lr-automaton", grammar=(LAST_RULE, "F -> 'x'")).summary.startswith("9 ")


@tries("lr-table")
def test_the_slr_table_is_the_textbooks_and_takes_a_minus():
    table = cells(lesson_scene("lr-table"))
    assert len(table) == 45
    row = {column: text for (state, column), text in table.items() if state == "9"}
    assert row == {"+": "r1", "*": "s7", ")": "r1", "$": "r1"}
    scene = lesson_scene("lr-table", grammar=("| T\n", "| T | E '-' T\n"))
    assert ("1", "-") in cells(scene) and scene.summary.startswith("no conflict")


@tries("lr-parser")
def test_the_product_is_built_first_on_either_side():
    shown = Shown(lesson_scene("lr-parser"), "State 9 before “*” says s7")
    assert shown.panel("log").rows[-1][2:] == ["0 E 1 + 6 T 9 * 7", "x"]
    assert shown.marked("current", "automaton") == ["7"]
    assert shown.marked("current", "table") == ["s7"]
    assert sorted(shown.marked("left", "automaton")) == sorted(
        ["0", "E", "1", "+", "6", "T", "9", "*"]
    )
    said = " ".join(captions(lesson_scene("lr-parser", sentence="x * x + x")))
    assert said.index("reduce by T → T * F") < said.index("before “+” says s")


@tries("lr0-slr")
def test_follow_takes_the_reduction_out_of_the_column():
    scene = lesson_scene("lr0-slr")
    assert cells(scene)["2", "*"] == "s7 r2"
    assert "never right. SLR(1) has no conflict here" in captions(scene)[-1]
    assert cells(pressed("lr0-slr", "Try SLR(1)"))["2", "*"] == "s7"


@tries("slr-lalr")
def test_lalr_reduces_only_at_the_end_in_state_2():
    before, after = lesson_scene("slr-lalr"), pressed("slr-lalr", "Try LALR(1)")
    assert cells(before)["2", "="] == "s6 r5"
    assert {row for row, _ in cells(before)} == {row for row, _ in cells(after)}
    assert (cells(after)["2", "="], cells(after)["2", "$"]) == ("s6", "r5")
    assert "FOLLOW(R) also has “=”" in Shown(after, "In state 2, R → L • is finished").caption


@tries("lalr-lr1")
def test_lr1_needs_one_more_state():
    before, after = lesson_scene("lalr-lr1"), pressed("lalr-lr1", "Try LR(1)")
    assert "reduce-reduce" in captions(before)[-1] and after.summary.startswith("no conflict")
    assert len(Shown(after).panel("table").rows) == len(Shown(before).panel("table").rows) + 1
    assert "The parser stops" in captions(pressed("lalr-lr1", "Parse “a e c”"))[-1]


@tries("dangling-else")
def test_shifting_gives_the_else_to_the_nearest_if():
    assert "has 2 parses: the grammar is ambiguous" in captions(lesson_scene("dangling-else"))[-1]
    scene = pressed("dangling-else", "Resolve conflicts as yacc does")
    assert bracketed(scene) == "[S if c [S if c [S go] else [S go]]]"
    assert "there may be more" in captions(scene)[-1]


@tries("no-table")
def test_a_table_finds_one_attachment_and_a_chart_both():
    scene = lesson_scene("no-table")
    assert drawn_words(Shown(scene).panel("tree")) == [["kids", "saw", "birds"]]
    assert not any(action.label.startswith("Try") for action in scene.actions)
    assert "[NP [NP birds] [PP with" in bracketed(pressed("no-table", "Resolve"))
    assert pressed("no-table", "Use CKY").summary.startswith("2 parses")


@tries("practice-first-follow", "practice-lr")
def test_the_practice_lessons_ask_in_both_their_views():
    for name, other in [("practice-first-follow", "ll1-table"), ("practice-lr", "lr-automaton")]:
        for scene in (lesson_scene(name), Workspace(other, COURSE[name].work.inputs).scene()):
            assert sum(len(step.questions) for step in scene.steps) >= 9
