import re

import pytest
from hypothesis import given, settings
from pytest import approx

from cky.grammar.notation.reader import read_grammar
from tests.helpers import brute_force, grammars
from tests.shown import COURSE, Shown, lesson_scene, numbers, scene_of, tries


def health(grammar, tests=""):
    return scene_of("health", grammar=grammar, tests=tests)


def checks(scene):
    return {check: (icon, text) for icon, check, text in Shown(scene).panel("health").rows}


def faults(scene):
    return [check for check, (icon, _) in checks(scene).items() if icon == "✗"]


@settings(max_examples=15)
@given(grammars())
def test_the_report_agrees_with_brute_force(grammar):
    tests = ["a b", "*a", "b a", "*a b b"]
    scene = health(str(grammar), "\n".join(tests))
    shown, found = Shown(scene), checks(scene)
    has_cycle = found["Unary cycles"][0] == "✗"
    passed = 0
    for line, (icon, sentence, text) in zip(tests, shown.panel("tests").rows, strict=True):
        count = len(brute_force(grammar, line.lstrip("*").split()))
        behaves = bool(count) != line.startswith("*")
        passed += behaves
        assert (icon, sentence) == ("✓" if behaves else "✗", line)
        if text == "infinitely many parses":
            assert has_cycle
        else:
            assert numbers(text) == ([count] if count else [])
    assert numbers(shown.caption) == [passed, 4]
    empty = [A for A in grammar.by_lhs if brute_force(grammar.starting_at(A), [])]
    assert sorted(re.findall(r"\b[SAB]\b", found["Nullable"][1])) == sorted(empty)
    if grammar.weights == "probability":
        sums = re.findall(r"(\w) sums to ([\d.]*\d)", found["Probabilities"][1])
        expected = {A: sum(r.weight for r in grammar.rules if r.lhs == A) for A in "SAB"}
        assert {A: float(total) for A, total in sums} == approx(expected, rel=1e-3)
    else:
        assert "Probabilities" not in found
    if ambiguous := re.fullmatch(r"“(.*)” has (\d+) parses\.", found["Ambiguity"][1]):
        assert len(brute_force(grammar, ambiguous[1].split())) == int(ambiguous[2]) > 1


@pytest.mark.parametrize(
    "tests, tally",
    [
        ("", ""),
        ("a", " 1 of 1 test sentence behaves as listed."),
        ("*a", " 0 of 1 test sentence behaves as listed."),
        ("a\nb", " 1 of 2 test sentences behaves as listed."),
        ("a\n*b", " 2 of 2 test sentences behave as listed."),
    ],
)
def test_the_tally_of_test_sentences(tests, tally):
    assert Shown(health("S -> 'a'", tests)).caption == "No check found a fault." + tally


@pytest.mark.parametrize(
    "grammar, icon, text",
    [
        ("S -> 'a' | 'b'", "✓", "None: the language is finite, and each sentence has one tree."),
        ("S -> 'a' S", "✓", "None: the grammar derives no sentence."),
        ("S -> A | ε\nA -> ε", "i", "The empty sentence has 2 parses."),
        (
            "S -> 'a' S | 'a'",
            "i",
            "Not known: none in sentences under 3 words, but the search stopped there.",
        ),
        (
            "S -> 'a' 'a' 'a'",
            "i",
            "Not known: the search stopped before it had tried all the shortest sentences.",
        ),
    ],
)
def test_ambiguity_is_ticked_only_after_a_whole_search(grammar, icon, text, monkeypatch):
    monkeypatch.setattr("cky.limits.AMBIGUITY_PARSING_WORK", 10)
    assert checks(health(grammar))["Ambiguity"] == (icon, text)


def test_the_buttons():
    equal, show = health("S -> S S | 'a'").actions
    assert [rule.weight for rule in read_grammar(equal.inputs["grammar"]).rules] == [0.5, 0.5]
    assert show[1:] == ("parses", {"sentence": "a a a"}, {"beside": 1})
    assert health("S -> A | ε\nA -> ε").actions[1].inputs == {"sentence": "ε"}
    assert health("S -> 'a' [1]").actions == health("%weights cost\nS -> 'a' [2]").actions == []
    [normalise] = health("S -> 'a' [0.1] | 'b' [0.3]").actions
    assert [rule.weight for rule in read_grammar(normalise.inputs["grammar"]).rules] == [0.25, 0.75]


def test_neither_of_two_spellings_is_taken_for_the_right_one():
    found = checks(lesson_scene("health"))
    assert found["Undefined symbols"][1] == (
        "Nuon has no rules. No rule uses Noun: if the two are one category, spell them alike."
    )
    assert found["Unreachable"][1] == (
        "S never leads to Noun. If Noun and Nuon are one category, spell them alike."
    )


@tries("health")
def test_each_mend_takes_its_crosses_away():
    scene = lesson_scene("health")
    assert Shown(scene).caption == (
        "Worth a look: undefined symbols, unreachable, unproductive and probabilities. 2 of 5 test"
        " sentences behave as listed."
    )
    grammar = COURSE["health"].work.inputs["grammar"].replace("Nuon", "Noun")
    scene = lesson_scene("health", grammar=grammar)
    assert faults(scene) == ["Unproductive", "Probabilities"]
    assert "4 of 5" in Shown(scene).caption
    scene = lesson_scene("health", grammar=grammar + "Adv → 'often' [1.0]")
    assert faults(scene) == ["Probabilities"]
    scene = lesson_scene("health", **scene.actions[0].inputs)
    assert Shown(scene).caption == "No check found a fault. 5 of 5 test sentences behave as listed."
