import pytest
from hypothesis import given

from tests.helpers import brute_force
from tests.shown import COURSE, Shown, captions, drawn_words, lesson_scene, scene_of, tries
from tests.views.search import textbook
from tests.views.search.textbook import FEW, GRAMMARS, WORDS, last_caption, scene_for

VIEW = "shift-reduce"


@FEW
@given(GRAMMARS, WORDS)
def test_the_steps_and_conflicts_are_the_textbook_s(grammar, words):
    scene = scene_for(VIEW, grammar, words, further=True, max_steps=80)
    table = textbook.backtracking_table(textbook.shift_reduce_moves, grammar, (), words)
    rows = textbook.checked_table(scene, table)
    for caption, ((_, op, _, left), moves) in zip(captions(scene)[:-1], rows):
        is_conflict = moves > 1 and not op.startswith("B")
        assert ("Shift-reduce conflict" in caption) == (is_conflict and bool(left))
        assert ("Reduce-reduce conflict" in caption) == (is_conflict and not left)
    for step in textbook.check_parses(scene, words, lambda: brute_force(grammar, words))[:2]:
        assert drawn_words(Shown(scene, step).panel("tree")) == [words]


def test_a_shift_and_a_reduction():
    scene = lesson_scene("dog-bit-shift-reduce")
    start, shift, reduce = (Shown(scene, n) for n in (0, 3, 19))
    assert start.caption == "Start from the words, and work up to S."
    assert (start.title("tree"), start.panel("tree").text) == ("Stack", "The stack is empty.")
    assert shift.caption == (
        "Shift “dog” onto the stack."
        " Shift-reduce conflict: reduce V → dog, reduce NN → dog or shift “bit”."
    )
    assert drawn_words(shift.panel("tree")) == [["the", "dog"]]
    assert (reduce.tinted("left"), reduce.tinted("new")) == (["DT NN"], ["NP"])
    assert (reduce.marked("current"), reduce.marked("left")) == (["19 R NP bit"], ["the", "dog"])
    assert reduce.marked("lit", "grammar") == ["DT NN"]
    assert [shown.marked("lit", "code") for shown in (start, shift, reduce)] == [
        ["stack = []"],
        ["otherwise: shift the next word"],
        ["a rule fits the top of the stack: reduce, and keep the other moves for later"],
    ]


def test_a_conflict_at_a_parse_is_named_only_if_the_search_goes_on():
    grammar = "S -> a\nA -> S\nB -> S"
    assert "conflict" not in last_caption(VIEW, grammar, "a")
    assert captions(scene_for(VIEW, grammar, "a", further=True))[2].endswith(
        "covers every word. Reduce-reduce conflict: reduce A → S or reduce B → S."
    )


def test_a_long_conflict_is_cut_and_says_so():
    scene = scene_for(VIEW, "S -> a\nA -> a\nB -> a\nC -> a", "a")
    assert captions(scene)[1].endswith("reduce S → a, reduce A → a, reduce B → a or 1 more.")


def test_a_greedy_parser_that_had_no_choice_has_decided():
    scene = scene_for(VIEW, "S -> a b", "b a", greedy=True)
    assert (scene.summary, scene.actions) == ("no parse, 2 moves", [])
    scene = scene_for(VIEW, "S -> a\nA -> a", "a", greedy=True, further=True)
    assert (scene.summary, scene.actions) == ("parse found, 2 moves", [])


@pytest.mark.parametrize(
    "grammar, loop",
    [
        ("S -> S | a", "A unary cycle: S → S can be applied for ever."),
        ("S -> E a\nE -> ε", "An empty rule fits any stack, so E → ε can be applied for ever."),
        (
            "S -> S B | a\nB -> C\nC -> ε",
            "so C → ε can be applied for ever, in turn with",
        ),
        ("S -> A a\nA -> B\nB -> A | ε", "A unary cycle: B → A and A → B can be"),
    ],
)
def test_a_loop_is_described_by_its_own_rules(grammar, loop):
    caption = last_caption(VIEW, grammar, "a", further=True)
    assert loop in caption
    assert "The whole search was given up." in caption


@tries("dog-bit-shift-reduce")
def test_few_steps_lead_to_the_parse():
    scene = lesson_scene("dog-bit-shift-reduce")
    said = captions(scene)
    assert said[4].startswith("Reduce dog to V")
    assert {step.row[3] for step, text in zip(scene.steps, said) if "Dead end" in text} == {""}
    assert said[8].endswith("Dead end: no rule fits, and the stack is not just S.")
    assert [scene.steps[n].row[1] for n in (15, 17)] == ["B12", "B3"]
    assert [n for n, step in enumerate(scene.steps) if step.key] == [0, 1, 2, 3, *range(18, 24)]


@tries("conflict")
def test_the_greedy_parser_finishes_an_s_too_early():
    scene = lesson_scene("conflict")
    assert "Shift-reduce conflict: reduce VP → V NP or shift “in”" in captions(scene)[12]
    assert scene.steps[-1].row[2:] == ("S PP", "")
    assert "A greedy parser keeps no backtrack points" in captions(scene)[-1]
    assert "points" not in [panel.name for panel in scene.panels]
    assert textbook.code_lines(scene)[1::2] == [
        "a rule fits the top of the stack: reduce, and forget the other moves",
        "stuck: stop",
    ]
    [action] = scene.actions
    tried = lesson_scene("conflict", action.settings)
    assert "That is a parse" in captions(tried)[-1]
    assert min(int(s.row[1][1:]) for s in tried.steps if s.row[1].startswith("B")) == 13
    assert "reduce S → NP VP or shift “in”" in captions(tried)[13]


@tries("empty-loop")
def test_without_the_empty_rule_or_with_earley_there_is_a_parse():
    scene = lesson_scene("empty-loop")
    assert "so NP → ε can be applied for ever, in turn with NP → NP NP." in captions(scene)[-1]
    tried = lesson_scene("empty-loop", grammar=("| N |", "| N"))
    assert "That is a parse" in captions(tried)[-1]
    earley = scene_of(scene.actions[0].view, **COURSE["empty-loop"].work.inputs)
    assert earley.summary == "infinitely many parses"
