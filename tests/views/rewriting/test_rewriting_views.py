import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from cky.errors import CkyError, LimitError
from cky.grammar.model import spell
from cky.grammar.notation.reader import read_grammar
from cky.scene.question import GiveNumber, key_text, options_of
from cky.scene.scene import questions_of
from cky.support.numbers import show
from cky.teaching.workspace import Workspace
from cky.views.rewriting import VIEWS
from cky.views.rewriting.rewriting_scene import PARSE_WITH_THE_RESULT
from tests.helpers import grammars, sentences
from tests.shown import (
    COURSE,
    Shown,
    captions,
    checked_equations,
    drawn_words,
    lesson_scene,
    numbers,
    scene_of,
    tries,
)

NAMES = [view.name for view in VIEWS]


def listed_rules(shown):
    """The rules in the listing at this step, each with its weight as shown."""
    rules = {}
    for line in shown.panel("rules").find("div.category"):
        for side in line.find("span.side-of-rule"):
            weights = [small.text for small in side.find("small") if not small.classes]
            rules[f"{line.find('b')[0].text} {side.children[0]}"] = "".join(weights)
    return rules


def names_in(text):
    return set(text.replace(" and ", ", ").split(", "))


def result_of(scene):
    return read_grammar(scene.files["rewritten.cfg"]())


def rules_of(scene, lhs):
    return [spell(rule.rhs) for rule in result_of(scene).by_lhs[lhs]]


def random_scene(view, grammar, words=()):
    try:
        scene = scene_of(view, grammar=str(grammar), sentence=" ".join(words))
    except LimitError:
        assume(False)
    assume(len(scene.steps) < 40)
    return scene


@pytest.mark.parametrize("view", NAMES)
@settings(max_examples=40)
@given(grammars(), sentences)
def test_the_listing_goes_from_the_grammar_to_the_result(view, grammar, words):
    scene = random_scene(view, grammar, words)
    checked_equations(scene)
    last = -2 if scene.trees else -1
    for step, expected in ((0, grammar), (last, result_of(scene))):
        shown = {str(r): "" if r.weight is None else show(r.weight) for r in expected.rules}
        assert listed_rules(Shown(scene, step)) == shown
    if scene.trees and words:
        assert drawn_words(Shown(scene).panel("rules")) == [words, words]
        for drawing in Shown(scene).panel("rules").find("svg.drawing"):
            assert "S" in [text.text for text in drawing.find("text")]
    if scene.trees and grammar.weights != "none":
        before, after = numbers(captions(scene)[-1])[-2:]
        assert before == pytest.approx(after, rel=1e-5)


@settings(max_examples=60)
@given(st.sampled_from(NAMES), grammars())
def test_keys_are_what_the_step_shows(view, grammar):
    scene = random_scene(view, grammar)
    for number, question in questions_of(scene):
        shown = Shown(scene, number)
        rules = listed_rules(shown)
        if isinstance(question.answer, GiveNumber):
            asked = question.prompt.split(" has ")[-1].removeprefix("the new ").removesuffix("?")
            assert rules[asked] == key_text(question)
            continue
        options = options_of(question)
        assert len({option.text for option in options}) == len(options) > 1
        if view == "remove-useless":
            [found] = shown.tinted("current")
            assert names_in(key_text(question)) == names_in(found)
        else:
            lines = [line.split(" → ") for line in key_text(question).split("; ")]
            key = {f"{lhs} → {rhs}" for lhs, sides in lines for rhs in sides.split(" | ")}
            assert set(rules) - set(listed_rules(Shown(scene, number - 1))) <= key <= set(rules)


def test_a_change_marks_its_rules_and_lights_the_typed_ones():
    shown = Shown(lesson_scene("indirect-left-recursion"), "an earlier category")
    assert shown.marked("rejected") == ["NP 's"]
    assert shown.marked("current") == ["Det N", "Jo"]
    assert shown.marked("new") == ["Det N 's", "Jo 's"]
    assert shown.marked("lit", "grammar") == ["Det N", "Jo", "NP 's"]


@pytest.mark.parametrize("view", NAMES)
def test_a_grammar_with_nothing_to_mend_stays(view):
    scene = scene_of(view, grammar="S -> '$'", sentence="$")
    assert captions(scene)[-2].endswith("the grammar stays as it is.")
    assert not scene.actions


@pytest.mark.parametrize("view", ["remove-left-recursion", "remove-useless"])
def test_a_grammar_without_sentences_is_refused_and_not_offered(view):
    work = Workspace(view, {"grammar": "S -> S 'a'", "sentence": "a"})
    assert not work.spec.suits(work.view_inputs())
    with pytest.raises(CkyError, match="S derives no sentence"):
        work.scene()


def test_lost_probability_is_pointed_out():
    scene = scene_of(
        "remove-useless", grammar="S -> 'a' [0.6] | B [0.4]\nB -> B B [1]", sentence="a"
    )
    assert "The probabilities of S do not sum to 1" in captions(scene)[-2]
    assert numbers(captions(scene)[-1]) == [0.6, 0.6]


@tries("removing-left-recursion")
def test_another_operator_is_another_repeat():
    scene = lesson_scene("removing-left-recursion", grammar=("'+' T |", "'+' T | E '-' T |"))
    assert rules_of(scene, "E′") == ["+ T E′", "- T E′", "ε"]
    [action] = [action for action in scene.actions if action.label == PARSE_WITH_THE_RESULT]
    parsing = COURSE["removing-left-recursion"].work.apply(action)
    assert parsing.view == "recursive-descent"
    assert "That is a parse" in captions(parsing.scene())[-1]


@tries("indirect-left-recursion")
def test_the_order_decides_which_category_is_rewritten():
    assert rules_of(lesson_scene("indirect-left-recursion"), "Det′") == ["N 's Det′", "ε"]
    NP, Det = "NP -> Det N | 'Jo'\n", "Det -> NP \"'s\" | 'the'\n"
    scene = lesson_scene("indirect-left-recursion", grammar=(NP + Det, Det + NP))
    assert rules_of(scene, "NP′") == ["'s N NP′", "ε"]
    assert "Det′" not in result_of(scene).categories


@tries("hidden-left-recursion")
def test_without_the_empty_rule_nothing_is_hidden():
    assert Shown(lesson_scene("hidden-left-recursion"), "hides").marked("new") == [
        "Adj⁺ NP PP",
        "NP PP",
    ]
    scene = lesson_scene("hidden-left-recursion", grammar=(" | ε", ""))
    assert captions(scene)[1] == "No category can begin with itself, so the grammar stays as it is."


@tries("left-factoring")
def test_the_longest_prefix_is_factored_first():
    scene = lesson_scene("left-factoring", grammar=("V NP PP", "V NP PP | V NP NP"))
    assert captions(scene)[1].startswith("3 rules of VP begin with “V NP”")
    assert rules_of(scene, "VP′") == ["PP", "NP", "ε"]


@tries("useless-symbols")
def test_a_clause_that_can_end_is_useful():
    def dropped(scene):
        return [caption.split(":")[0] for caption in captions(scene) if " is un" in caption]

    assert dropped(lesson_scene("useless-symbols")) == [
        "Clause is unproductive",
        "Comp is unreachable",
        "Adv is unreachable",
    ]
    scene = lesson_scene("useless-symbols", grammar=("Comp Clause", "Comp Clause | S"))
    assert dropped(scene) == ["Adv is unreachable"]


@tries("practice-rewriting")
def test_the_probability_of_stopping():
    change = ("VP PP [0.2] | V NP [0.6]", "VP PP [0.1] | V NP [0.7]")
    scene = lesson_scene("practice-rewriting", grammar=change)
    [question] = [q for _, q in questions_of(scene) if q.prompt.endswith("has VP′ → ε?")]
    assert key_text(question) == "0.9"
    assert [0.7, 0.2] in [equation.operands for equation in checked_equations(scene)]
