import itertools
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky.grammar.notation.reader import read_grammar
from cky.support.trees import brackets
from tests.helpers import brute_force, example, grammars, outcome, total_by_iteration, weight_of
from tests.shown import (
    Shown,
    captions,
    checked_equations,
    drawn_words,
    lesson_scene,
    numbers,
    scene_of,
    tries,
)

STYLES = st.fixed_dictionaries(
    {"side": st.sampled_from(["left", "right"]), "names": st.sampled_from(["at", "x"])}
)
NULLABLE = "S -> A 'b' [1]\nA -> 'a' [0.6] | ε [0.4]"


def converted(grammar, sentence="zzz", style=None):
    return scene_of("cnf", style, grammar=grammar, sentence=sentence)


def result_of(scene):
    return read_grammar(scene.files["cnf.cfg"]())


def listing(shown, role=None):
    """The rules in sight, or those of them that have a role, each with its left side."""
    marked = set(getattr(shown.scene.steps[shown.number].marks, role)) if role else None
    lines = []
    for category in shown.panel("rules").find("div.category"):
        for side in category.find("span.side-of-rule"):
            if marked is None or marked & set(side.parts):
                weight = [small.text for small in side.find("small")[1:]]
                lines.append(" ".join([category.children[0].text, side.children[0], *weight]))
    return lines


def without_weight(line):
    return re.sub(r" [\d.]+( × 10\S+)?$", "", line)


@settings(max_examples=25)
@given(grammars(), STYLES)
def test_the_listing_follows_the_marks_from_the_grammar_to_its_normal_form(grammar, style):
    scene = converted(str(grammar), "a b", style)
    checked_equations(scene)
    lines = listing(Shown(scene, 0))
    assert sorted(map(without_weight, lines)) == sorted(map(str, grammar.rules))
    for number in range(1, len(scene.steps) - 2):
        shown = Shown(scene, number)
        new, removed = listing(shown, "new"), listing(shown, "rejected")
        assert set(removed + listing(shown, "current")) <= set(lines)
        assert not set(new) & set(removed)
        now = [line for line in listing(shown) if line not in removed]
        assert set(now) - set(lines) <= set(new)
        if grammar.weights == "none":
            assert sorted(now) == sorted({*lines, *new} - set(removed))
            assert not re.search("weight|probab|cost|rescal", shown.caption)
        lines = now
    closing, result = Shown(scene, -2), result_of(scene)
    assert listing(closing) == lines
    assert sorted(map(without_weight, lines)) == sorted(map(str, result.rules))
    assert numbers(closing.caption)[:2] == [len(result.rules), len(grammar.rules)]
    assert ("is in the language" in closing.caption) == bool(brute_force(grammar, []))


@settings(max_examples=15)
@given(grammars(weights=("probability", "cost")), STYLES)
def test_the_sentence_keeps_its_words_and_its_weight(grammar, style):
    scene = converted(str(grammar), "a b", style)
    last = Shown(scene)
    if grammar.weights == "cost":
        weight = min(weight_of(grammar, rules) for _, rules, _ in brute_force(grammar, "ab"))
    else:
        weight = total_by_iteration(grammar, "ab")
    assert numbers(last.caption) == approx([weight, weight], rel=1e-3)
    assert ("lowest cost" in last.caption) == (grammar.weights == "cost")
    assert drawn_words(last.panel("rules")) == [["a", "b"]] * 2
    assert [tree.leaves() for tree in scene.trees.values()] == [["a", "b"]] * 2
    assert scene.steps[-1].tree == "in CNF"


def test_a_unary_rule_goes_as_in_the_textbook():
    shown = Shown(lesson_scene("houston-cnf"), "NP → Proper-Noun is unary")
    assert listing(shown, "rejected") == ["NP → Proper-Noun 0.2"]
    assert listing(shown, "new") == ["NP → Houston 0.16", "NP → NWA 0.04"]
    assert shown.marked("lit") == ["2. Remove unary rules"]
    assert shown.tinted("rejected") == ["NP → Proper-Noun"]
    assert shown.tinted("new") == ["NP → Houston: 0.2 × 0.8 = 0.16; NP → NWA: 0.2 × 0.2 = 0.04"]
    assert shown.caption.endswith("= 0.04.")
    assert shown.marked("new") == ["Houston 0.2 × 0.8 = 0.16", "NWA 0.2 × 0.2 = 0.04"]
    assert shown.panel("passes").text == (
        "1. Remove empty rules 2. Remove unary rules 3. Lift words out of long rules"
        " 4. Binarise long rules 5. Drop useless symbols"
    )


def test_a_rule_that_stays_is_neither_removed_nor_added():
    scene = lesson_scene("fish-empty")
    shown = Shown(scene, 7)
    assert shown.caption == "NP → N has no symbol that can be empty, so it stays."
    assert listing(shown, "current") == shown.tinted("current") == ["NP → N"]
    assert listing(shown, "new") == listing(shown, "rejected") == []
    assert listing(Shown(scene, 5), "current") == ["NP → NP NP"]
    assert listing(Shown(scene, 5), "new") == ["NP → NP"]


@pytest.mark.parametrize(
    "grammar, caption",
    [
        (
            NULLABLE,
            "Can be empty, with probability: A (0.4). A rule that uses it is written with and"
            " without it. Rules of A are divided by 1 − P(empty), and uses that stay are multiplied"
            " by it.",
        ),
        (
            NULLABLE,
            "S → A b is written with and without A. S → A b: 1 × 0.6 = 0.6; S → b: 1 × 0.4 = 0.4.",
        ),
        (NULLABLE, "A → a is rescaled, as A can no longer be empty. A → a: 0.6 ÷ 0.6 = 1."),
        (NULLABLE, "A → ε goes: any rule that uses A is also written without it."),
        (
            "S -> 'a' [0.6] | ε [0.4]",
            "Can be empty, with probability: S (0.4). A rule that uses it is written with and"
            " without it.",
        ),
        ("S -> 'a' [0.6] | ε [0.4]", "S → a has no symbol that can be empty, so it stays."),
        ("S -> 'a' | ε", "S → ε stays for the empty sentence."),
        (
            "S -> A A\nA -> 'a' | ε",
            "Can be empty: S and A. A rule that uses one is written with and without it.",
        ),
        ("S -> A A\nA -> 'a' | ε", "S → A A is written with and without A."),
        (
            "S -> A 'b'\nA -> B\nB -> 'a' | ε",
            "A → B is written with and without B. That would also give A → ε, which is left out.",
        ),
        (
            "S -> 'a' S | ε",
            "S can be empty and is used inside rules, so a new start symbol takes over the empty"
            " sentence.",
        ),
        (
            "S -> A A A A\nA -> 'a' | ε",
            "S → A A A A has many symbols that can be empty. Cutting it into pairs first keeps the"
            " number of variants small.",
        ),
        (
            "S -> A | 'a'\nA -> ε",
            "S → A is unary. A has no rules to hand over, so nothing takes its place.",
        ),
        (
            "S -> A [0.5] | 'a' [0.5]\nA -> 'a' [1]",
            "S → A is unary. S takes over the rule of A instead. S → a: 0.5 + 0.5 × 1 = 1.",
        ),
        (
            "%weights cost\nS -> A [1] | 'a' [5]\nA -> 'a' [2]",
            "S → A is unary. S takes over the rule of A instead. S → a: min(5, 1 + 2) = 3.",
        ),
        ("S -> S | 'a'", "S → S adds no sentence, so it goes."),
        (
            "S -> S [0.2] | 'a' [0.8]",
            "S → S adds no sentence, so it goes. Its turns are folded into the other rules: divide"
            " them by 1 − 0.2. S → a: 0.8 ÷ 0.8 = 1.",
        ),
        (
            "S -> 'a' 'b'",
            "In S → a b the words are not alone, so “a” and “b” give way to a category each.",
        ),
        (
            "S -> 'a' S | 'b'",
            "In S → a S a word is not alone, so “a” gives way to a category of its own.",
        ),
        (
            "S -> A A A [1]\nA -> 'a' [1]",
            "S → A A A is too long. A helper stands for all but one of its symbols. S → A @S_A"
            " keeps the probability.",
        ),
        (
            "S -> A A A A\nA -> 'a'",
            "S → A A A A is too long. A helper stands for all but one of its symbols, and so on"
            " until only pairs are left.",
        ),
        ("S -> 'a'\nT -> 'b'", "No tree of a sentence can use this rule of T, so it goes."),
        ("S -> 'a'\nT -> 'b' | 'c'", "No tree of a sentence can use these rules of T, so they go."),
    ],
)
def test_each_kind_of_change_in_words(grammar, caption):
    assert caption in captions(converted(grammar))


@pytest.mark.parametrize(
    "grammar, sentence, caption, helpers",
    [
        ("S -> A A\nA -> 'a'", "a a", "This tree is the same in both grammars.", []),
        ("S -> 'a' | ε", "ε", "This tree is the same in both grammars.", []),
        ("S -> A A A\nA -> 'a'", "a a a", "The way back: take the helpers out.", ["@S_A"]),
        ("S -> A\nA -> 'a'", "a", "The way back: put the unary rules back.", []),
        ("S -> 'a' E\nE -> ε", "a", "The way back: put the empty constituents back.", []),
    ],
)
def test_the_way_back_names_only_what_this_tree_needs(grammar, sentence, caption, helpers):
    shown = Shown(converted(grammar, sentence))
    assert shown.caption == caption
    assert [node.text for node in shown.panel("rules").find("g.node.m-new")] == helpers


def test_a_treebank_grammar_draws_the_words_as_typed():
    scene = converted("%treebank 1\nS -> N N N\nN -> '<unk>'", "owls eat mice")
    assert drawn_words(Shown(scene).panel("rules")) == [["owls", "eat", "mice"]] * 2
    assert brackets(scene.trees["restored"]) == "(S (N owls) (N eat) (N mice))"


def test_a_sentence_with_no_parse_has_no_trees():
    scene = converted("S -> 'a'")
    assert not scene.trees
    assert "Type a sentence that parses" in scene.notes[0].text


@pytest.mark.parametrize("name", ["fish-empty", "lifting-words"])
def test_a_grammar_without_weights_hears_of_none(name):
    assert not re.search("weight|rescal|probab", " ".join(captions(lesson_scene(name))))


@tries("fish-empty")
def test_fish_empty_by_passes_and_with_numbered_helpers_on_the_left():
    scene = lesson_scene("fish-empty", {"side": "left", "names": "x"})
    assert listing(Shown(scene, "S → NP VP is written"), "new") == ["S → VP"]
    assert "S → V NP" in listing(Shown(scene, "S → VP is unary"), "new")
    assert listing(Shown(scene, "NP → PP is unary"), "new") == ["NP → P NP", "NP → with"]
    assert [n for n, step in enumerate(scene.steps) if step.level] == [9, 15, 17, 18, 19, 20]
    assert listing(Shown(scene, "S → V NP PP is too"), "new") == ["S → X1 PP", "X1 → V NP"]
    [action] = scene.actions
    assert action.view == "cky"
    assert outcome(action.inputs["grammar"], "people fish tanks with rods").accepted


@tries("lifting-words")
def test_lifting_words_with_two_words_and_five_symbols():
    def passes(scene):
        lit = [Shown(scene, n).marked("lit") for n in range(len(scene.steps))]
        return [line[0] for line, _ in itertools.groupby(sum(lit, []))]

    assert passes(lesson_scene("lifting-words")) == ["2", "3", "4", "5"]
    more = "V -> 'want' | 'would' 'like'\nS -> Aux NP V NP INF"
    scene = lesson_scene("lifting-words", grammar=("V -> 'want'", more))
    lifted = listing(Shown(scene, "V → would like"), "new")
    assert lifted == ["V → X2 X3", "X2 → would", "X3 → like"]
    pairs = listing(Shown(scene, "S → Aux NP V NP INF is too long"), "new")
    assert pairs == ["S → X5 INF", "X5 → X6 NP", "X6 → X4 V"]


@tries("houston-cnf")
def test_houston_multiplies_a_unary_rule_into_those_that_replace_it():
    scene = lesson_scene("houston-cnf")
    shown = Shown(scene, "S → Verb NP: 0.1 × 0.5 = 0.05")
    assert shown.caption.endswith("= 0.03; …")
    assert listing(shown, "new") == [
        "S → Verb NP 0.05",
        "S → VP PP 0.03",
        "S → book 0.01",
        "S → include 0.004",
        "S → prefer 0.006",
    ]
    assert len(checked_equations(scene)) == 10
    total = total_by_iteration(example("houston"), ["book", "the", "flight", "through", "Houston"])
    assert numbers(Shown(scene).caption) == approx([total, total])
