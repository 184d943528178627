"""What the views of looking ahead show of any grammar."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.errors import CkyError, LimitError
from cky.grammar.model import Word
from cky.parsers.tables.automaton import finished_automaton
from cky.parsers.tables.classes import parse_table
from cky.parsers.tables.first_follow import finished_sets
from cky.parsers.tables.table import LR_KINDS, Kind, Verb
from cky.scene.question import key_text
from cky.scene.scene import questions_of
from cky.views.tables import VIEWS
from cky.views.tables.table_text import table_text
from tests.helpers import example, grammars, outcome, sentences
from tests.shown import Shown, captions, scene_of

NAMES = [view.name for view in VIEWS]
QUICK = settings(max_examples=25)
kinds = st.sampled_from(list(Kind))
NOUNS = " | ".join(f"'n{k}'" for k in range(150))
LEXICON = f"S -> Det N V\nDet -> 'the' | 'a'\nN -> {NOUNS} | 'saw'\nV -> 'ran' | 'saw'"
CHAIN = "".join(f"A{k} -> 'a{k}' A{k + 1} | 'b{k}'\n" for k in range(40)) + "A40 -> 'z'"


def table_scene(kind, grammar):
    if kind is Kind.LL1:
        return scene_of("ll1-table", grammar=str(grammar))
    return scene_of("lr-table", {"table": kind.value}, grammar=str(grammar))


def parser_scene(kind, grammar, sentence, **options):
    view = "predictive" if kind is Kind.LL1 else "lr"
    return scene_of(view, {"table": kind.value, **options}, grammar=str(grammar), sentence=sentence)


def as_typed(grammar):
    """Written rules are grouped by their left sides, which changes their numbers."""
    return outcome(str(grammar), "").grammar


@QUICK
@given(grammars())
def test_the_sets_start_empty_and_each_answer_is_what_its_step_adds(grammar):
    scene = scene_of("first-follow", grammar=str(grammar))
    sets = finished_sets(grammar)
    assert all(row[1:] == ["", "", ""] for row in Shown(scene, 0).panel("sets").rows[1:])
    for A, nullable, first, follow in Shown(scene).panel("sets").rows[1:]:
        assert nullable == ("yes" if A in sets.nullable else "no")
        assert sorted(first.split()) == sorted(map(str, sets.first[A]))
        assert sorted(follow.split()) == sorted(map(str, sets.follow[A]))
    for number, question in questions_of(scene):
        if "nullable?" in question.prompt:
            assert set(question.answer.values) == sets.nullable
        else:
            assert Shown(scene, number).marked("new") == [" ".join(question.answer.values)]


@QUICK
@given(grammars(), kinds)
def test_a_table_is_filled_to_the_engines_and_each_conflict_has_a_step(grammar, kind):
    scene = table_scene(kind, grammar)
    table = parse_table(as_typed(grammar), kind)
    assert not any(any(row[1:]) for row in Shown(scene, 0).panel("table").rows[1:])
    _, *rows = Shown(scene).panel("table").rows
    if kind is Kind.LL1:
        for A, *texts in rows:
            actions = [table.actions(A, word) for word in table.sets.lookaheads]
            sides = [[str(a.rule).split(" → ")[1] for a in cell] for cell in actions]
            assert texts == [" ".join(cell) for cell in sides]
    else:
        assert [[text.replace(" ", "/") for text in row] for row in rows] == table_text(table)[1]
    explained = [caption for caption in captions(scene) if " conflict in " in caption]
    assert len(explained) == len(table.conflicts())
    for caption in explained:
        if claim := re.search(r"“([^”]*)” has (\d+) parses", caption):
            assert outcome(grammar, claim[1].strip("ε")).count == int(claim[2])
        if "ambiguous" in caption:
            assert not any(action.label.startswith("Try") for action in scene.actions)


@QUICK
@given(grammars(), kinds)
def test_the_answer_about_a_rule_is_the_columns_that_it_goes_into(grammar, kind):
    scene = table_scene(kind, grammar)
    table = parse_table(as_typed(grammar), kind)
    for _, question in questions_of(scene):
        found = re.match(
            r"State (\d+) has (.*?) •\.|Under which words does (.*) go", question.prompt
        )
        row = int(found[1]) if found[1] else found[3].split()[0]
        rule = found[3] or re.sub("→$", "→ ε", found[2])
        columns = [
            str(word)
            for word in table.sets.lookaheads
            if any(str(action.rule) == rule for action in table.actions(row, word))
        ]
        assert list(question.answer.values) == columns


@QUICK
@given(grammars(), st.booleans())
def test_the_automaton_shows_each_kernel_that_it_asks_for(grammar, with_lookaheads):
    scene = scene_of("lr-automaton", {"lookaheads": with_lookaheads}, grammar=str(grammar))
    states = finished_automaton(finished_sets(as_typed(grammar)), with_lookaheads).states
    assert scene.summary.startswith(f"{len(states)} states")
    for _, question in questions_of(scene):
        state = states[int(re.search(r"state (\d+)", question.prompt)[1])]
        if arrow := re.search("arrow for (.*) leads", question.prompt):
            symbol = Word(arrow[1][1:-1]) if "“" in arrow[1] else arrow[1]
            kernel = states[state.goto[symbol]].kernel
            assert re.split(", | and ", key_text(question)) == list(map(str, kernel))
        else:
            added = state.items.keys() - state.kernel.keys()
            assert set(question.answer.values) == {item.rule.lhs for item in added}


@settings(max_examples=60)
@given(grammars(), sentences, kinds, st.booleans())
def test_a_parser_claims_no_more_than_is_true(grammar, words, kind, resolve):
    scene = parser_scene(kind, grammar, " ".join(words), resolve=resolve)
    count = outcome(grammar, words).count
    ending = captions(scene)[-1]
    if "that is a parse" in ending:
        assert count == 1 if "the only one" in ending else count >= 1
    if "has no parse" in ending or (
        "A loop" in ending and "A conflict" not in str(captions(scene))
    ):
        assert count == 0
    assert all({"op", "stack", "input"} <= step.keys() for step in scene.trace())
    for number, question in questions_of(scene):
        step, key = scene.steps[number], key_text(question)
        if key.isdigit():
            assert step.row[2].split()[-1] == key
        else:
            verb, _, rule = key.partition(" ")
            assert verb == step.line and verb in list(Verb) and rule in step.caption


@pytest.mark.parametrize(
    ("grammar", "cause"),
    [
        ("S -> S 'a' | 'b'", "left recursion: by S → S a"),
        ("S -> E A 'a' | 'b'\nA -> S\nE -> ε", "left recursion: by S → E A a"),
        ("S -> 'a' 'b' | 'a' 'c'", "a common prefix: both begin with a"),
        ("S -> A | 'a' 'b'\nA -> 'a'", "FIRST against FIRST: both can begin with “a”"),
        ("S -> A 'a'\nA -> ε | 'a'", "FIRST against FOLLOW: “a” can begin a"),
        ("S -> A | B\nA -> ε\nB -> ε", "that both can be empty"),
    ],
)
def test_an_ll1_conflict_names_its_cause(grammar, cause):
    caption = captions(table_scene(Kind.LL1, grammar))[-1]
    assert f"The cause is {cause}" in caption
    assert ("ambiguous" in caption) == ("both can be empty" in cause)


def test_a_conflict_that_needs_two_words_of_lookahead_is_not_called_ambiguity():
    grammar = "S -> A 'x' 'a' | B 'x' 'b'\nA -> 'c'\nB -> 'c'"
    for kind in LR_KINDS[1:]:
        caption = captions(table_scene(kind, grammar))[-1]
        assert "“c • x a”" in caption and "“c • x b”" in caption
        assert "ambiguous" not in caption and "no conflict here" not in caption


def test_left_recursion_is_mended_by_a_click_and_loops_only_briefly_if_resolved():
    grammar = example("expressions")
    mend = parser_scene(Kind.LL1, grammar, "x + x").actions[1]
    assert parser_scene(Kind.LL1, mend.inputs["grammar"], "x + x").summary.startswith("1 parse")
    looping = parser_scene(Kind.LL1, grammar, "x + x", resolve=True)
    assert len(looping.steps) < 200 and "says nothing" in captions(looping)[-1]


def test_an_lr0_parser_that_would_reduce_for_ever_is_stopped_at_once():
    scene = parser_scene(Kind.LR0, "S -> A S 'b' | 'a'\nA -> ε", "b")
    assert [step.row[2] for step in scene.steps[:-1]] == ["0", "0 A 2", "0 A 2 A 2"]
    assert captions(scene)[-1].startswith("A loop: state 2")


def test_words_of_the_same_categories_share_a_column():
    shown = Shown(parser_scene(Kind.LL1, LEXICON, "the n77 saw"), "expand by N → n77")
    assert shown.panel("table").rows[0] == ["", "the a", "n0 n1 148 more", "saw", "ran", "$"]
    assert shown.marked("current", "table") == ["that word"]
    shown = Shown(parser_scene(Kind.LALR1, LEXICON, "the n77 saw"), "before “n77” says s")
    assert shown.marked("current", "table") == ["s6…"]
    assert len(shown.panel("table").rows) < 15


def test_a_large_automaton_and_table_are_shown_round_the_current_state():
    shown = Shown(scene_of("lr-automaton", grammar=CHAIN), "move the dot over “b30”")
    assert len(shown.panel("automaton").find("g.node")) == 4
    assert "b30" in shown.marked("new", "automaton")
    shown = Shown(table_scene(Kind.SLR1, CHAIN), "A30 → b30 • is finished")
    assert len(shown.panel("table").rows) < 20 and shown.marked("new", "table") == ["r62"]


def test_the_word_dollar_is_not_the_end_and_an_unknown_word_has_no_column():
    scene = parser_scene(Kind.LALR1, "S -> '$' | '$' S", "$ $")
    assert Shown(scene).panel("table").rows[0] == ["", "“$”", "$", "S"]
    assert scene.summary.startswith("1 parse")
    shown = Shown(parser_scene(Kind.LALR1, "S -> 'a'", "b"))
    assert "no entry for “b”. It expects “a”" in shown.caption
    assert shown.marked("rejected", "table") == ["0"]


@pytest.mark.parametrize("view", NAMES)
def test_useless_rules_are_named_and_hopeless_grammars_refused(view):
    scene = scene_of(view, grammar="S -> 'a' | B\nB -> B 'b'", sentence="a")
    assert any("S → B or B → B b" in note.text for note in scene.notes)
    assert scene_of(view, grammar="S -> ε", sentence="").steps
    with pytest.raises(CkyError, match="derives no sentence"):
        scene_of(view, grammar="S -> S 'a'", sentence="a")
    with pytest.raises(LimitError, match="2,000 rules"):
        scene_of(view, grammar="S -> " + " | ".join(f"'w{k}'" for k in range(2001)), sentence="w1")
