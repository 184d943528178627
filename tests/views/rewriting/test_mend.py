import pytest

from cky.grammar.analysis import left_recursions
from cky.grammar.notation.reader import read_grammar
from cky.scene.view import GRAMMAR, SENTENCE
from cky.teaching.workspace import Workspace
from cky.views.rewriting.mend import MEND, factor_actions, mend_actions
from tests.helpers import ROOT, example, outcome
from tests.shown import COURSE, captions, tries

BUNDLED = {
    name: lesson.work
    for name, lesson in COURSE.items()
    if (ROOT / "grammars" / f"{name}.cfg").exists()
    and {GRAMMAR, SENTENCE} <= set(lesson.work.spec.fields)
    and left_recursions(example(name))
}


@pytest.mark.parametrize("name", BUNDLED)
def test_recursive_descent_finishes_after_the_mend(name):
    inputs = BUNDLED[name].view_inputs()
    [action] = mend_actions(inputs.grammar)
    words = list(inputs.sentence.words)
    after = outcome(action.inputs["grammar"], words, "recursive-descent", first_only=True)
    assert after.accepted is outcome(inputs.grammar, words).accepted


@tries("left-recursion")
@pytest.mark.parametrize(
    "view, inputs",
    [
        ("recursive-descent", COURSE["left-recursion"].work.inputs),
        ("top-down", {"grammar": "S -> S B | 'a' | 'a' 'b'\nB -> 'b' | ε", "sentence": "a b"}),
    ],
)
def test_one_click_mends_the_grammar_and_parses_again(view, inputs):
    work = Workspace(view, inputs, {"further": True})
    action = work.scene().actions[0]
    assert action.label == MEND
    mended = work.apply(action)
    assert mended.view == view
    assert captions(mended.scene())[-1].endswith("The sentence has 2 parses.")
    assert not mended.scene().actions


def test_a_mend_is_offered_only_where_it_succeeds():
    names = [f"A{k}" for k in range(9)]
    tangle = "\n".join(f"{A} -> {B} '{A}' | 'b{A}{B}'" for A in names for B in names)
    for text in ("S -> 'a' S | 'a'", "S -> S 'a'", tangle):
        assert mend_actions(read_grammar(text)) == []


def test_factoring_is_offered_only_where_rules_begin_alike():
    assert factor_actions(read_grammar("S -> 'a' S | 'b'")) == []
    [action] = factor_actions(read_grammar("S -> 'a' S | 'a'"))
    assert read_grammar(action.inputs["grammar"]) == read_grammar("S -> 'a' S′\nS′ -> S | ε")
