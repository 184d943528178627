from dataclasses import replace

import pytest

from cky.dependency.conll import read_conllu
from cky.teaching.exercises.drive_parser import driver_for, moves_scene
from cky.teaching.exercises.seeded import exercise_actions
from cky.teaching.workspace import Workspace
from cky.views.dependencies.fields import TRAINING
from cky.views.rewriting.mend import MEND
from tests.shown import COURSE, Shown, captions, drawn_words, tries

CHOICE = "S -> A | B\nA -> 'a'\nB -> 'b'"


def driver_of(lesson, **settings):
    return driver_for(replace(COURSE[lesson].work, settings=settings).view_inputs())


def typed_driver(view, grammar, sentence):
    return driver_for(Workspace(view, {"grammar": grammar, "sentence": sentence}).view_inputs())


def play(driver, *beginnings, asked=False):
    """The stage after pressing the buttons that begin with these texts."""
    history = [(None, driver.start)]
    for beginning in beginnings:
        _, state = history[-1]
        [move] = [m for name, m in driver.moves(state).items() if name.startswith(beginning)]
        history.append((move, driver.apply(state, move)))
    return Shown(moves_scene(driver, history, asked))


def solutions(driver):
    """The buttons of every solution."""
    found = []
    stack = [((), driver.start)]
    while stack:
        names, state = stack.pop()
        if driver.solved(state):
            found.append(names)
        elif driver.can_finish(state):
            moves = driver.moves(state).items()
            stack += [((*names, name), driver.apply(state, move)) for name, move in moves]
    return found


def test_the_log_has_a_row_for_each_move_and_marks_the_last():
    shown = play(typed_driver("drive-descent", CHOICE, "b"), "expand S → B", "expand B")
    assert captions(shown.scene) == ["Step 0.", "Step 1.", "Make the moves that parse “b”."]
    assert shown.panel(shown.scene.log.name).rows[1:] == [
        ["0", "", "S", "b"],
        ["1", "E", "B", "b"],
        ["2", "E", "b", "b"],
    ]
    assert shown.marked("current") == ["2 E b b"]


@pytest.mark.parametrize(
    "sentence, moves, ending",
    [
        ("b", ["expand S → B"], "Yes: a parse can still be reached from here."),
        ("b", ["expand S → A"], "from here. It could at step 0, so undo to there."),
        ("b", ["expand S → A", "expand A"], "Undo a move."),
        ("b b", ["expand S → B"], "from here. It was out of reach from the start."),
        ("b b", ["expand S → B", "expand B", "match"], "Undo a move."),
        ("b", ["expand S → B", "expand B", "match"], "Solved in 3 moves."),
    ],
)
def test_the_answer_to_whether_it_can_still_parse(sentence, moves, ending):
    driver = typed_driver("drive-descent", CHOICE, sentence)
    assert play(driver, *moves, asked=True).caption.endswith(ending)


def test_shift_reduce_is_solved_only_by_the_start_symbol_over_all_the_words():
    driver = typed_driver("drive-shift-reduce", CHOICE, "b")
    assert play(driver, "shift", "reduce B").tinted("new") == []
    assert play(driver, "shift", "reduce B", "reduce S").tinted("new") == ["Solved"]
    longer = typed_driver("drive-shift-reduce", CHOICE, "b b")
    assert play(longer, "shift", "reduce B", "reduce S").tinted("new") == []
    empty = typed_driver("drive-shift-reduce", CHOICE, "")
    assert play(empty).caption.endswith("No move can be made.")


@tries("practice-descent")
def test_a_wrong_choice_is_found_and_good_ones_need_no_backtracking():
    driver = driver_of("practice-descent")
    wrong = play(driver, "expand S", "expand NP → Det N PP", "expand Det → the", asked=True)
    assert wrong.tinted("rejected") == ["No"] and "at step 1," in wrong.caption
    [solution] = solutions(driver)
    assert len(solution) == 9 + 5  # an expansion for each node, and a match for each word


@tries("practice-shift-reduce")
def test_there_are_two_parses_and_one_needs_a_reduction_to_wait():
    driver = driver_of("practice-shift-reduce")
    first, second = solutions(driver)
    assert set(first) ^ set(second) == {"reduce NP → NP PP", "reduce VP → VP PP"}
    shown = play(driver, *first)
    assert shown.caption == f"Solved in {8 + 15} moves."  # words, and nodes
    assert drawn_words(shown.panel("built")) == [list(driver.space.words)]
    eager = next(names for names in (first, second) if "reduce VP → VP PP" in names)
    too_early = [*eager[: eager.index("reduce VP → V NP") + 1], "reduce S"]
    assert play(driver, *too_early, asked=True).tinted("rejected") == ["No"]


def test_arcs_are_judged_against_the_gold_tree():
    driver = driver_of("practice-arcs")
    right = play(driver, "shift", "shift", "left-arc booked → I", asked=True)
    assert right.caption == "Yes: the gold tree can still be reached from here."
    early = ["shift", "shift", "left-arc", "shift", "shift", "right-arc a → flight"]
    assert play(driver, *early, asked=True).caption == (
        "No: the gold tree cannot be reached from here. It could at step 5, so undo to there."
    )
    other_tree = play(driver, *["shift"] * 5, *["right-arc"] * 4)
    assert other_tree.caption == "Dead end: this is a tree, but not the gold one. Undo a move."


@tries("practice-arcs")
@pytest.mark.parametrize("number", [1, 2, 3])
def test_another_tree_comes_from_the_treebank_and_can_be_built(number):
    driver = driver_of("practice-arcs", exercise=number)
    assert driver.gold in [block.tree for block in read_conllu(TRAINING.initial)]
    assert len(driver.gold.words) == 5
    state = driver.start
    for name in solutions(driver)[0]:
        state = driver.apply(state, driver.moves(state)[name])
    assert set(state.arcs) == {arc for arc in driver.gold.arcs if arc.head}


def test_arc_buttons_name_their_words_and_only_a_gold_arc_gets_its_label():
    driver = driver_of("practice-arcs")
    shown = play(driver, "shift “I”", "shift “booked”", "left-arc booked → I")
    assert shown.panel(shown.scene.log.name).rows[-1][2:] == ["booked", "a flight from-LA"]
    state = driver.start
    for name in ("shift “I”", "shift “booked”"):
        state = driver.apply(state, driver.moves(state)[name])
    assert {name: move.label for name, move in driver.moves(state).items()} == {
        "shift “a”": "",
        "left-arc booked → I": driver.gold.arcs[0].label,
        "right-arc I → booked": "",
    }


def test_left_recursion_can_be_mended_while_driving_recursive_descent():
    work = Workspace("drive-descent", {"grammar": "S -> S 'a' | 'a'", "sentence": "a"})
    mend = exercise_actions(work.view_inputs())[-1]
    assert mend.label == MEND
    driver = driver_for(work.apply(mend).view_inputs())
    assert "Solved" in play(driver, "expand S", "match", "expand S′ → ε").caption
