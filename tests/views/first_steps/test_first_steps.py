import itertools
import re

import pytest
from hypothesis import assume, given, settings

from cky.scene.question import Pick
from cky.scene.tree_drawing import part
from tests.helpers import brute_force, grammars, outcome
from tests.shown import Shown, captions, checked_equations, lesson_scene, scene_of, tries


def questions(scene):
    return [question for step in scene.steps for question in step.questions]


def right_parts(question):
    return {name for name, option in question.answer.parts.items() if option.right}


def in_quotes(text):
    return re.findall("“(.*?)”", text)


def span_of(tree, path):
    inside = [k for k, at in enumerate(tree.treepositions("leaves")) if at[: len(path)] == path]
    return [inside[0], inside[-1] + 1]


@settings(max_examples=8)
@given(grammars(shortest=1))
def test_keys_agree_with_brute_force_and_with_the_tree(grammar):
    texts = [" ".join(w) for n in (3, 2) for w in itertools.product("ab", repeat=n)]
    sentence = next((text for text in texts if 0 < outcome(grammar, text).count < 9), None)
    assume(sentence)
    inputs = {"grammar": str(grammar), "sentence": sentence}
    n = len(sentence.split())

    for view in ("constituents", "word-swaps"):
        for question in questions(scene_of(view, **inputs)):
            words = in_quotes(question.prompt)[0].split()
            if len(words) <= 3:
                yes, no = question.answer.options
                assert yes.right == bool(brute_force(grammar, words)) != no.right

    scene = scene_of("spans", **inputs)
    tree = scene.trees["tree"]
    inner = [path for path in tree.treepositions() if not isinstance(tree[path], str)]
    keys = [q.answer.value for q in questions(scene) if not isinstance(q.answer, Pick)]
    assert keys == [n - 1, len(list(itertools.combinations(range(n + 1), 2)))]
    for question in questions(scene):
        posts = [int(number) for number in re.findall(r"\d+", question.prompt)]
        if "whose span" in question.prompt:
            assert right_parts(question) == {part(p) for p in inner if span_of(tree, p) == posts}
        if "where it ends" in question.prompt:
            length = len(in_quotes(question.prompt)[1].split())
            assert right_parts(question) == {f"f{posts[0] + length}"}

    root, *others = questions(scene_of("read-tree", **inputs))
    assert right_parts(root) == {part(())}
    tags = {t.label() for t in tree.subtrees() if len(t) == 1 and isinstance(t[0], str)}
    assert not tags or set(others[0].answer.values) == tags

    steps = scene_of("leftmost", **inputs).steps[1:-1]
    for step, path, rule in zip(steps, inner, tree.productions(), strict=True):
        for question in step.questions:
            [name] = right_parts(question)
            spelt = f"{rule.lhs()} → {' '.join(map(str, rule.rhs()))}"
            assert name == part(path) or question.answer.parts[name].text == spelt

    categories, words, rules = (q.answer for q in questions(scene_of("four-parts", **inputs)))
    symbols = {symbol for rule in grammar.rules for symbol in (rule.lhs, *rule.rhs)}
    assert set(categories.values) == {symbol for symbol in symbols if isinstance(symbol, str)}
    assert words.value == len(symbols) - len(categories.values)
    assert rules.value == len(grammar.rules)


@tries("constituents")
@pytest.mark.parametrize("edit", [{}, {"sentence": "a cat found the ball near a tree"}])
def test_phrases_pass_the_tests_and_mere_neighbours_fail(edit):
    scene = lesson_scene("constituents", **edit)
    rows = Shown(scene, -2).panel("tests").rows[1:]
    assert [row[2] for row in rows] == ["✓ yes"] * 5 + ["✗ no"] * 3
    assert {row[0] for row in rows[:5]} == {row[0] for row in rows[5:]}
    assert Shown(scene).marked("rejected") == scene.trees["tree"].leaves()[1:3]


@tries("rules")
def test_the_derivation_ends_in_the_sentence_and_can_recurse():
    sentence = "the young young boy saw the dragon"
    scene = lesson_scene("rules", sentence=sentence)
    lines = [Shown(scene, n).panel("line").text for n in (0, 1, 2, -1)]
    assert lines == ["S", "NP VP", "Det N VP", sentence]
    assert sum("N → Adj N" in caption for caption in captions(scene)) == 2


@tries("formal-grammar")
def test_a_new_word_adds_to_the_words_and_the_rules():
    assert lesson_scene("formal-grammar").summary == "7 categories, 5 words and 10 rules"
    scene = lesson_scene("formal-grammar", grammar=("Det ->", "V -> 'fed'\nDet ->"))
    assert scene.summary == "7 categories, 6 words and 11 rules"


@tries("grammatical")
def test_nonsense_can_have_a_tree_and_sense_can_lack_one():
    *_, nonsense, backwards = Shown(lesson_scene("grammatical")).panel("tests").rows
    assert nonsense[1:] == ["colourless green ideas sleep furiously", "✓ yes"]
    assert backwards[2] == "✗ no"
    assert not lesson_scene("grammatical", sentence="dogs loudly bark").trees
    rule = ("VP -> V Adv", "VP -> Adv V\nVP -> V Adv")
    assert lesson_scene("grammatical", sentence="dogs loudly bark", grammar=rule).trees


@tries("reading-a-tree")
def test_every_label_is_explained_and_two_go_with_the_last_phrase():
    def labels(**edit):
        return dict(Shown(lesson_scene("reading-a-tree", **edit)).panel("labels").rows)

    assert "a category" not in labels().values()
    assert labels().keys() - labels(sentence=(" in the garden", "")).keys() == {"P", "PP"}


@tries("spans", "practice-first-steps")
@pytest.mark.parametrize(
    "name, edit, post, count",
    [
        ("spans", {}, "f3", 21),
        ("spans", {"sentence": ("young ", "")}, "f2", 15),
        ("practice-first-steps", {}, "f2", 45),
        ("practice-first-steps", {"sentence": "the old old dog found a bone"}, "f4", 28),
    ],
)
def test_the_sentence_splits_after_its_subject(name, edit, post, count):
    scene = lesson_scene(name, **edit)
    *_, split, spans = questions(scene)
    assert (right_parts(split), spans.answer.value) == ({post}, count)
    assert checked_equations(scene)


@tries("why-a-chart")
@pytest.mark.parametrize("ending, trees", [("nets", 5), ("nets with kids", 14)])
def test_the_tally_counts_each_phrase_of_each_tree(ending, trees):
    scene = lesson_scene("why-a-chart", sentence=("nets", ending))
    tally = {name: int(times) for name, times in Shown(scene).panel("tally").rows}
    words = len(scene.trees["parse 1"].leaves())
    assert sum(tally.values()) == trees * (words - 1) > 2 * len(tally) - 1
    [question] = questions(scene)
    assert len(right_parts(question)) == list(tally.values()).count(trees)


def test_a_long_sentence_gets_its_tree_and_the_reason():
    [caption] = captions(scene_of("spans", grammar="S -> 'a' S | 'a'", sentence="a " * 21))
    assert "1 to 20 words" in caption
