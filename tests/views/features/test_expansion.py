import pytest
from hypothesis import given, settings

from cky.grammar.notation.reader import read_grammar
from cky.scene.scene import questions_of
from tests.feature_grammars import feature_grammars
from tests.shown import (
    COURSE,
    Shown,
    captions,
    checked_equations,
    drawn_words,
    lesson_scene,
    scene_of,
    tries,
)
from tests.views.test_suits import assert_offered_views_build

VIEW = "feature-expansion"


def total(scene):
    return int(Shown(scene).panel("log").rows[-1][-1])


def test_a_rule_stands_above_its_copies_and_its_clashes():
    scene = lesson_scene("feature-agreement")
    shown = Shown(scene, "6 − 2 = 4 copies")
    assert shown.title("copies") == "Typed rule: NP[NUM=?n] → Det[NUM=?n] N[NUM=?n]"
    assert shown.marked("lit", "grammar") == ["NP[NUM=?n] → Det[NUM=?n] N[NUM=?n]"]
    assert shown.marked("new") == ["NP[NUM=sg]", "NP[NUM=pl]"]
    assert shown.panel("copies").rows[1:3] == [
        ["NP[NUM=sg] → Det[NUM=sg] N[NUM=sg]", "✓ ?n = sg"],
        ["Det[NUM=sg] N[NUM=pl]", "✗ NUM=sg clashes with NUM=pl"],
    ]
    assert Shown(scene, 0).panel("categories").text == ""
    assert drawn_words(Shown(scene).panel("copies")) == [["the", "dogs", "chase", "this", "cat"]]


def test_a_missing_or_unwanted_slash_is_named():
    scene = lesson_scene("slash-categories")
    verdicts = {
        verdict
        for number in range(len(scene.steps))
        for *_, verdict in Shown(scene, number).panel("copies").rows
    }
    assert "✗ NP has no slash, but the rule needs one" in verdicts
    assert "✗ NP/NP has a slash, but the rule allows none" in verdicts


@settings(max_examples=25, deadline=None, derandomize=True)
@given(feature_grammars())
def test_the_counts_the_arithmetic_and_the_keys_match_what_is_listed(text):
    scene = scene_of(VIEW, grammar=text, sentence="a b")
    assert checked_equations(scene)
    assert total(scene) == len(read_grammar(text).rules)
    for number, question in questions_of(scene):
        listing = Shown(scene, number).panel("copies")
        if "more" not in listing.text:
            verdicts = [row[1] for row in listing.rows[1:]]
            assert question.answer.value == sum(not v.startswith("✗") for v in verdicts)


@pytest.mark.parametrize(
    ("grammar", "sentence", "last"),
    [
        ("S[N=1] -> 'a'", "", "came 1 plain rule"),
        ("S[N=1] ->", "", "has 1 parse"),
        ("S[N=?n] -> S[N=?n]\nS[N=1] -> '<b>'", "<b>", "infinitely many parses"),
        ("S[N=1] -> 'a'", "b", "Unknown word “b”"),
        ("S -> A[N=2] 'b'\nA[N=1] -> 'a'", "a b", "its rule S → A[N=2] b fits nothing"),
        ("S -> A[N=?n] A[N=?n]\nA[N=1] -> 'سگ'\nA[N=2] -> '$'", "سگ $", "“$” is N=2"),
        ("S -> A A" + "".join(f"\nA[N={k}] -> 'a'" for k in range(50)), "a a", "2500 parses"),
    ],
    ids=lambda value: value[:20],
)
def test_odd_inputs(grammar, sentence, last):
    scene = scene_of(VIEW, grammar=grammar, sentence=sentence)
    assert last in captions(scene)[-1]
    assert not Shown(scene).panel("copies").find("b")
    assert all(scene.drawings[k] for k in range(len(scene.drawings)))


def test_a_grammar_without_features_is_told_how_to_get_some():
    assert "has no features" in captions(scene_of(VIEW, grammar="S -> 'a'", sentence="a"))[0]


def test_how_it_was_read_has_each_typed_rule_beside_its_copies():
    text = "S -> A[N=?n] A[N=?n]\nA[N=1] -> 'a'\nA[N=2] -> 'b'"
    scene = scene_of("reading", grammar=text)
    typed, copies = Shown(scene).panel("expansions").rows[1]
    assert (typed, copies) == ("S → A[N=?n] A[N=?n]", "S → A[N=1] A[N=1] S → A[N=2] A[N=2]")
    assert read_grammar(scene.actions[0].inputs["grammar"]) == read_grammar(text)


@tries("feature-agreement")
def test_a_word_of_a_third_number_costs_several_rules():
    assert total(lesson_scene("feature-agreement")) == 24
    dual = lesson_scene("feature-agreement", grammar=("V ->", "N[NUM=du] -> 'twins'\nV ->"))
    assert total(dual) == 24 + 1 + 1 + 3 + 1  # the word, an NP, three VPs and an S


@tries("feature-clash")
def test_mending_one_clash_shows_the_next():
    assert "“these” is NUM=pl and “dog” is NUM=sg" in lesson_scene("feature-clash").notes[0].text
    plural = lesson_scene("feature-clash", sentence=("dog", "dogs"))
    assert "“dogs” is NUM=pl and “chases” is NUM=sg" in captions(plural)[-1]
    assert lesson_scene("feature-clash", sentence="these dogs chased the cat").trees


@tries("nested-features")
def test_person_clashes_and_are_takes_any_person():
    assert (
        "“I” is AGR=[PER=1]" in lesson_scene("nested-features", sentence="I is late").notes[0].text
    )
    you = ("Adj ->", "NP[AGR=[NUM=pl, PER=2]] -> 'you'\nAdj ->")
    assert lesson_scene("nested-features", grammar=you, sentence="you are late").trees


@tries("slash-categories")
def test_what_needs_a_gap():
    assert lesson_scene("slash-categories").trees
    assert lesson_scene("slash-categories", sentence="what cats chase").trees
    assert not lesson_scene("slash-categories", sentence="what cats chase mice").trees
    assert "-OBJ" in lesson_scene("slash-categories", sentence="what cats dream").notes[0].text


@tries("practice-features")
def test_another_object_gives_the_verb_phrase_two_more_copies():
    def keys(scene):
        return [question.answer.value for _, question in questions_of(scene)]

    assert keys(lesson_scene("practice-features")) == [8, 4, 8, 3]
    them = ("V[NUM=sg] ->", "NP[NUM=pl, CASE=acc] -> 'them'\nV[NUM=sg] ->")
    assert keys(lesson_scene("practice-features", grammar=them)) == [10, 6, 10, 3]


@pytest.mark.parametrize("name", ["feature-agreement", "feature-clash", "slash-categories"])
def test_every_view_that_suits_a_feature_grammar_shows_it(name):
    assert_offered_views_build("grammar", COURSE[name].work.inputs)
