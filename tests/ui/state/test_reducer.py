import pytest
from hypothesis import given
from hypothesis import strategies as st

from cky.ui.state import events as e
from cky.ui.state.events import Sent, read_sent
from cky.ui.state.reducer import reduce
from tests.ui.visitor import Visitor

RULES = ["S -> 'a'\n", "S -> 'a'\nS -> 'b'\n", "S -> 'a'\nS -> 'b'\nS -> 'c'\n"]


def test_reset_three_typed_rules_and_undo_lose_nothing():
    visitor = Visitor("lesson=kids")
    original = visitor.text()
    visitor.do(e.Type("grammar", "mine"), e.Reset(), *(e.Type("grammar", text) for text in RULES))
    backwards = [visitor.do(e.Undo()).text() for _ in range(6)]
    assert backwards == [RULES[1], RULES[0], original, "mine", original, original]
    assert [visitor.do(e.Redo()).text() for _ in range(6)][-2:] == [RULES[2]] * 2


def test_typing_that_goes_on_within_a_line_is_undone_at_once():
    visitor = Visitor("page=new")
    for text in ("S", "S ->", "S -> a a", "S -> a a\nS", "S -> a a\nS -> b"):
        visitor.do(e.Type("grammar", text))
    assert [visitor.do(e.Undo()).text() for _ in range(2)] == ["S -> a a", ""]


def test_a_repeated_event_counts_once():
    visitor = Visitor("lesson=kids").do(e.Type("grammar", "one"), e.Type("grammar", "two"))
    undo = Sent(e.Undo(), "", visitor.state.seen + 1)
    once = reduce(visitor.state, undo)
    assert reduce(once, undo) is once
    assert once.document.work.text("grammar") == "one"


def test_late_typing_goes_to_its_own_lesson_and_a_late_click_is_dropped():
    visitor = Visitor("lesson=kids").do(e.Open("lesson:rods"), e.Type("sentence", "people fish"))
    visitor.do(
        e.Type("grammar", RULES[0]), e.Reset(), e.Choose("mode", "count"), place="lesson:kids"
    )
    assert visitor.text("sentence") == "people fish" and visitor.text() != RULES[0]
    assert visitor.do(e.Open("lesson:kids")).text() == RULES[0]
    assert visitor.document.work.settings.get("mode") != "count"


def test_an_action_goes_by_its_label_and_one_that_is_gone_does_nothing():
    visitor = Visitor("lesson=houston-cnf")
    before = visitor.document
    assert visitor.do(e.Press("No such button")).document == before
    assert visitor.do(e.Press("Parse with the result")).document.work.view == "cky"
    visitor.do(e.Undo(), e.Type("grammar", "S -> 'a"), e.Press("Parse with the result"))
    assert visitor.document.work.view == "cnf"


def test_practice_moves_are_checked_and_belong_to_their_exercise():
    visitor = Visitor("lesson=practice-arcs").do(e.Move("shift “I”"), e.Move("no such move"))
    assert visitor.document.progress.moves == ("shift “I”",)
    assert visitor.do(e.Press("Another one")).document.progress.moves == ()
    assert visitor.do(e.Undo()).document.progress.moves == ("shift “I”",)
    assert visitor.do(e.TakeBack()).document.progress.moves == ()


@pytest.mark.parametrize(
    "data",
    [
        {"n": 9, "place": "", "type": "Type", "name": "grammar"},
        {"n": 9, "place": "", "type": "Type", "name": "grammar", "text": 3},
        {"n": 9, "place": "", "type": "Type", "name": "nothing", "text": ""},
        {"n": 9, "place": "", "type": "Choose", "name": "mode", "value": "bset"},
        {"n": 9, "place": "", "type": "ShowAs", "value": "nothing"},
        {"n": 9, "place": "", "type": "Open", "target": "lesson:../README"},
        {"n": 9, "place": "", "type": "AnswerQuiz", "number": 7, "ticked": [0]},
        {"n": 9, "place": "", "type": "Apply", "action": []},
        "Reset",
    ],
)
def test_an_event_that_makes_no_sense_changes_nothing(data):
    state = Visitor("lesson=kids").state
    after = reduce(state, read_sent(data))
    assert (after.place, after.documents) == (state.place, state.documents)


EDITS = st.one_of(
    st.builds(e.Type, st.just("grammar"), st.sampled_from(RULES)),
    st.sampled_from([e.Reset(), e.ShowAs("earley"), e.Choose("mode", "count")]),
)


@given(st.lists(EDITS, max_size=8))
def test_undo_leads_back_to_the_start_and_redo_to_the_end(edits):
    visitor = Visitor("lesson=dragon")
    start = visitor.document.work
    end = visitor.do(*edits).document.work
    assert visitor.do(*[e.Undo()] * 8).document.work == start
    assert visitor.do(*[e.Redo()] * 8).document.work == end


def test_answers_outlast_a_look_at_another_view_which_finishes_nothing():
    visitor = Visitor("lesson=practice-chart").do(e.AnswerSteps(["right"]), e.ShowAs("cky"))
    assert visitor.do(e.Finish()).document.progress.moves == ()
    assert visitor.do(e.ShowAs("fill-chart")).document.progress.moves == ("right",)
    assert not visitor.document.done
