import pytest
from hypothesis import given, settings
from pytest import approx

from cky.errors import GrammarError
from cky.grammar.notation.reader import read_grammar
from tests.helpers import grammars
from tests.shown import COURSE, Shown, lesson_scene, numbers, scene_of, tries

WEIGHTS = {"none": "none", "cost": "costs", "probability": "probabilities"}


def read(grammar):
    return Shown(scene_of("reading", grammar=grammar))


def rule_lines(shown):
    [lines] = shown.panel("rules").find("div.lines")
    return [line.text for line in lines.children]


@settings(max_examples=15)
@given(grammars())
def test_the_rules_and_counts_are_those_of_the_grammar(grammar):
    shown = read(str(grammar))
    assert numbers(shown.caption) == [len(grammar.rules), 3, 2]
    facts = dict(shown.panel("facts").rows)
    assert (facts["Start symbol"], facts["Words"]) == ("S", "a and b")
    assert facts["Weights"] == WEIGHTS[grammar.weights]
    expected = {
        str(rule).replace("a", "“a”").replace("b", "“b”"): [rule.weight] for rule in grammar.rules
    }
    lines = rule_lines(shown)
    assert len(lines) == len(expected)
    for line in lines:
        if grammar.weights == "none":
            assert line in expected
        else:
            assert numbers(line) == approx(expected[line.rpartition(" ")[0]], rel=1e-3)
    assert set(read_grammar(shown.scene.actions[0].inputs["grammar"]).rules) == set(grammar.rules)


def test_one_rule_and_no_words():
    shown = read("S -> ε")
    assert shown.caption.startswith("The grammar has 1 rule, 1 category and 0 words.")
    assert dict(shown.panel("facts").rows)["Words"] == "none"
    assert read("S -> 'a'").panel("choices").text == "None: nothing in the text had two readings."


def test_a_category_without_rules_is_not_said_to_be_a_word():
    assert read("<S> ::= <A> 'b'").caption.endswith("No rule rewrites A.")


@pytest.mark.parametrize("count, ending", [(400, "in quotes"), (401, ": the first 400")])
def test_lists_that_are_cut_say_so(count, ending):
    shown = read("\n".join(f"S -> 'w{k}'" for k in range(count)))
    assert shown.title("rules").endswith(ending)
    assert len(rule_lines(shown)) == 400
    assert dict(shown.panel("facts").rows)["Words"].endswith(f"and {count - 60} more")


@tries("notation")
def test_the_reader_says_what_it_chose_and_marks_a_line_with_no_arrow():
    shown = Shown(lesson_scene("notation"))
    assert {"NP → DT NN", "NP → NN", "Adv → “again”", "Adv → ε"} <= set(rule_lines(shown))
    for choice in ("DT was read as optional", "e was read as the empty string", "Read as words"):
        assert choice in shown.panel("choices").text
    lines = COURSE["notation"].work.inputs["grammar"].splitlines()
    for k, line in enumerate(lines):
        with pytest.raises(GrammarError) as error:
            read_grammar("\n".join([*lines[:k], line.replace("→", ""), *lines[k + 1 :]]))
        assert [problem.line for problem in error.value.problems] == [k + 1]


def test_operators_are_shown_beside_their_plain_rules():
    text = "NP → Adj* 'owl'\nAdj → grey"
    assert "Adj_list is a new category" in read(text).panel("choices").text
    [(typed, rules)] = read(text).panel("expansions").rows[-1:]
    assert typed == "NP → Adj* 'owl'"
    for rule in ("NP → Adj_list “owl”", "NP → “owl”", "Adj_list → Adj Adj_list"):
        assert rule in rules
