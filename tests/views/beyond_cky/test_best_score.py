"""The recursive parser's answers, calls and pseudocode."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky import limits
from cky.errors import LimitError
from tests.shown import Shown, captions, checked_equations, lesson_scene, numbers, scene_of, tries
from tests.views.beyond_cky.oracle import WORDS, cnf_texts, inside


@settings(max_examples=12)
@given(st.data(), st.booleans(), st.booleans(), WORDS)
def test_each_answer_is_the_best_of_all_subtrees(data, costs, memo, words):
    text = data.draw(cnf_texts(costs))
    scene = scene_of("best-score", {"memo": memo}, grammar=text, sentence=" ".join(words))
    assert checked_equations(scene)
    answers = [caption for caption in captions(scene) if caption.startswith("bestScore")]
    assert numbers(scene.summary)[memo] == len(answers)
    for caption in set(answers):
        label, i, j, rest = re.match(r"bestScore\((\w+), (\d), (\d)\)(.*)", caption).groups()
        best = inside(text, words, (int(i), int(j), label), min if costs else max)
        assert numbers(rest)[-1:] == ([] if best is None else approx([best], rel=1e-5))


def test_a_return_marks_its_parts_rule_and_line():
    scene = lesson_scene("best-score")
    last = Shown(scene)
    assert last.tinted("left") == ["NP[0,1] 0.1"] and last.marked("left") == ["NP 0.1"]
    assert last.tinted("right") == ["VP[1,5] 0.009072"] and last.marked("right") == ["VP 0.009072"]
    assert last.marked("new") == ["S 0.0009072"]
    assert last.marked("lit", "grammar") == ["NP VP 1"]
    assert last.marked("current", "calls")[0].startswith("S, 0, 5 = 0.0009072")
    assert captions(scene)[2] == "Call 3: bestScore(VP, 1, 5) tries each rule of VP at each split."
    assert [step.line for step in scene.steps[:2]] + [scene.steps[-1].line] == [
        "call",
        "word",
        "max",
    ]
    assert "no rule of V can cover “saw birds”" in Shown(scene, "(V, 1, 3)").caption
    assert not scene.notes


@pytest.mark.parametrize(
    "weight, scores, pick, sign",
    [
        (0.5, "probability", "max", "×"),
        (0.5, "log", "max", "+"),
        (0.5, "bits", "min", "+"),
        (2, "probability", "min", "+"),
    ],
)
def test_the_pseudocode_fits_the_weights(weight, scores, pick, sign):
    grammar = f"S -> S S [{weight}] | 'a' [{weight}]"
    if weight > 1:
        grammar = f"%weights cost\n{grammar}"
    scene = scene_of("best-score", {"scores": scores}, grammar=grammar, sentence="a a")
    assert [line.text for line in Shown(scene).panel("code").find("div.code")[0].children] == [
        "bestScore(X, i, j):",
        "one word: return q(X → word)",
        f"return {pick} over X → Y Z and k of q {sign} bestScore(Y,i,k) {sign} bestScore(Z,k,j)",
    ]
    assert checked_equations(scene)


def test_a_memoised_run_that_is_cut_never_says_that_nothing_remembers(monkeypatch):
    for limit in range(40, 60):
        monkeypatch.setattr(limits, "SEARCH_STEPS", limit)
        texts = captions(lesson_scene("best-score", {"memo": True}))
        assert not any("nothing remembers" in text for text in texts)
        assert texts[-1].startswith("Stopped") and sum(numbers(texts[-1])) == 83


def test_one_word_no_words_and_a_grammar_to_convert():
    one = scene_of("best-score", grammar="S -> A [0.5]\nA -> 'a' [0.5]", sentence="a")
    assert one.summary == "1 call without a memo, 1 with one" and "converted" in one.notes[0].text
    assert captions(one) == ["bestScore(S, 0, 1) returns 0.25, by rule S → a."]
    none = scene_of("best-score", grammar="S -> 'a' [0.5]", sentence="")
    assert captions(none)[0].endswith("can cover no words.") and none.steps[0].line == "call"


def test_the_limit_counts_rules_times_splits(monkeypatch):
    trials = 12 * 5**3 // 6
    monkeypatch.setattr(limits, "BEST_SCORE_RULE_TRIALS", trials)
    assert lesson_scene("best-score").steps
    monkeypatch.setattr(limits, "BEST_SCORE_RULE_TRIALS", trials - 1)
    with pytest.raises(LimitError, match="rule trials"):
        lesson_scene("best-score")


@tries("best-score")
def test_the_memo_saves_calls_and_more_so_on_a_longer_sentence():
    plain, memo = lesson_scene("best-score"), lesson_scene("best-score", {"memo": True})
    assert Shown(plain, "nothing remembers that").tinted("rejected") == ["It was answered before"]
    recalled = Shown(memo, "is in the memo")
    assert recalled.marked("lit", "code") == ["asked before? return that answer"]
    assert "again" in recalled.marked("rejected")[0]
    assert plain.summary == memo.summary == "113 calls without a memo, 83 with one"
    longer = lesson_scene(
        "best-score", {"memo": True}, sentence="kids saw birds" + " with fish" * 3
    )
    without, with_memo = numbers(longer.summary)
    assert without > 9 * with_memo


def test_the_call_tree_keeps_the_calls_under_way_and_folds_the_rest():
    scene = lesson_scene("best-score", sentence="kids saw birds with fish with fish")
    trees = [Shown(scene, n).panel("calls").find("div.calls")[0] for n in range(0, 400, 57)]
    assert all(tree.children[0].text.startswith("S, 0, 7") for tree in trees)
    assert max(len(tree.children) for tree in trees) == 12
    assert any("earlier" in tree.text for tree in trees)
    assert Shown(scene, 2).panel("calls").text == "S, 0, 7 NP, 0, 1 = 0.1 VP, 1, 7"
