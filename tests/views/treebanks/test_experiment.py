from collections import Counter

from pytest import approx, raises

from cky.errors import CkyError
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.experiment import flat_best_parse
from cky.treebank.flat_trees import unflatten
from cky.treebank.normalise import normalise_treebank
from tests.shown import COURSE, Shown, captions, drawn_words, lesson_scene, numbers, scene_of, tries
from tests.views.treebanks.random_trees import brackets_of, random_treebank, seeded, text_of, texts

FLAT = "(S (N a) (V b) (N c) (. .))"


def f1_by_grammar(scene):
    return {row[0]: float(row[4]) for row in scene.tables["results"]().rows}


@seeded(10)
def test_the_figures_and_the_winners(rng):
    trees = random_treebank(rng, 10)
    scene = scene_of("experiment", treebank=text_of(*trees))
    grammar = induce(normalise_treebank(trees[:4] + trees[5:9]), InductionOptions())
    correct = found = gold = failures = 0
    for tree in trees[4::5]:
        parse = unflatten(flat_best_parse(grammar, tree.leaves()))
        brackets = Counter(brackets_of(parse[0]) if parse else [])
        correct += (brackets & Counter(brackets_of(tree))).total()
        found += brackets.total()
        gold += len(brackets_of(tree))
        failures += not parse
    _, *row = scene.tables["results"]().rows[0]
    scores = [100 * correct / (found or 1), 100 * correct / gold, 200 * correct / (found + gold)]
    assert list(map(float, row)) == approx([len(grammar.rules), *scores, failures], abs=0.051)
    f1 = f1_by_grammar(scene)
    best = [name for name in f1 if f1[name] == max(f1.values())]
    opening = Shown(scene, 0)
    assert opening.tinted("new") == ["; ".join(best)] and numbers(opening.caption)[:2] == [8, 2]
    assert ("does best" if len(best) == 1 else f"{len(best)} tie") in opening.caption
    assert numbers(scene.summary) == [max(f1.values())]
    for step in range(1, len(scene.steps)):
        for words in drawn_words(Shown(scene, step).panel("results")):
            assert words in (trees[4].leaves(), trees[9].leaves())


def test_an_error_lists_and_marks_the_brackets_that_are_scored():
    parsed, gold = "(S (X (N a) (V b)) (N c) (. .))", "(S (N a) (Y (V b) (N c) (. .)))"
    shown = Shown(scene_of("experiment", treebank=parsed * 4 + gold))
    assert shown.caption.startswith("Error 1 of 1, with F1 50.0.") and "left out" in shown.caption
    assert (shown.tinted("left"), shown.tinted("right")) == (["Y[1,3]"], ["X[0,2]"])
    assert texts(shown.panel("results"), "g.node.m-left") == ["Y"]
    assert texts(shown.panel("results"), "g.node.m-right") == ["X"]


def test_no_errors_are_promised_where_there_are_none():
    [caption] = captions(scene_of("experiment", treebank=FLAT * 5))
    assert "4 tie" in caption and "noisy" in caption and caption.endswith("every bracket right.")
    with raises(CkyError, match="none of those has 3 words or fewer"):
        scene_of("experiment", {"longest": 3}, treebank=FLAT * 5)
    scene = scene_of("experiment", {"longest": 4, "with_heads": True}, treebank=FLAT * 5)
    assert list(f1_by_grammar(scene))[-1] == "Head words"


@tries("experiment")
def test_parents_pay_only_with_enough_examples():
    scene = lesson_scene("experiment")
    f1 = f1_by_grammar(scene)
    assert f1["Plain"] == max(f1.values()) > f1["Parents"]
    assert "Step on" in captions(scene)[0] and len(scene.steps) == 6
    f1 = f1_by_grammar(lesson_scene("experiment", treebank=COURSE["speed"].work.inputs["treebank"]))
    assert f1["Parents"] == max(f1.values()) > f1["Plain"] + 3
