from itertools import pairwise

from pytest import approx

from cky.treebank.ladder import Rung
from tests.shown import Shown, captions, drawn_words, lesson_scene, numbers, scene_of, tries
from tests.views.treebanks.random_trees import random_treebank, seeded, text_of, texts


def rows_of(scene):
    return {rung: rest for rung, *rest in scene.tables["results"]().rows}


def check_captions_against_table(scene):
    rows = [(numbers(rules)[0], float(f1)) for rules, _, f1, _ in rows_of(scene).values()]
    assert numbers(captions(scene)[0])[2:] == list(rows[0])
    for step, ((rules_below, f1_below), (rules, f1)) in enumerate(pairwise(rows), 1):
        shown = Shown(scene, step)
        effect = shown.caption[shown.caption.rindex("It ") :]
        gain = [abs(f1 - f1_below)] if f1 != f1_below else []
        assert numbers(effect) == approx([abs(rules - rules_below), *gain, f1])
        assert ("saves" in effect) == (rules < rules_below)
        assert ("rises" in effect, "falls" in effect) == (f1 > f1_below, f1 < f1_below)
        assert shown.marked("current")[0].startswith(list(Rung)[step])
        marked = texts(shown.panel("tree"), "g.node.m-new")
        assert all("^" in label or "@" in label for label in marked)
        assert ("No training tree" in shown.caption) == (not marked)
    assert numbers(captions(scene)[-1])[0] == max(f1 for _, f1 in rows)


@seeded(4)
def test_the_ladder_agrees_with_its_captions_and_with_the_other_grammars(rng):
    trees = random_treebank(rng, 10)
    scene = scene_of("experiment", {"ladder": True}, treebank=text_of(*trees))
    check_captions_against_table(scene)
    others = rows_of(scene_of("experiment", treebank=text_of(*trees)))
    for rung, name in [("Plain", "Plain"), ("Markov", "Markov 2"), ("TAG-PA", "Parents, Markov 2")]:
        rules, _, f1, _ = rows_of(scene)[rung]  # these trees have nothing for UNARY to mark
        assert (rules, f1) == (others[name][0], others[name][3])
    [words] = drawn_words(Shown(scene, 2).panel("tree"))
    assert words in [tree.leaves() for tree in trees[:4] + trees[5:9]]


@tries("category-splits")
def test_split_in_gains_most_and_nothing_gains_on_short_sentences():
    scene = lesson_scene("category-splits")
    check_captions_against_table(scene)
    assert not any("No training tree" in caption for caption in captions(scene))
    assert set(texts(Shown(scene, "POSS-NP").panel("tree"), "g.node.m-new")) == {"NP^poss"}
    gains = {rung: sum(numbers(row[3])) for rung, row in rows_of(scene).items()}
    assert gains["SPLIT-IN"] == max(gains.values()) > 3 and gains["SPLIT-AUX"] == 0

    short = rows_of(lesson_scene("category-splits", {"longest": 7}))
    assert {f1 for _, _, f1, _ in short.values()} == {"100.0"}
