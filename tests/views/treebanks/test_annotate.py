from itertools import product

from nltk import Tree

from cky.treebank.annotate import markovised
from cky.treebank.rule_counts import count_rules, unseen_rule
from tests.shown import Shown, captions, drawn_words, lesson_scene, numbers, scene_of, tries
from tests.views.treebanks.random_trees import productions_of, random_treebank, seeded, text_of


def size_of(counts):
    return [len({rule.lhs() for rule in counts}), len(counts), list(counts.values()).count(1)]


def under(tree, parent):
    children = [child if isinstance(child, str) else under(child, tree.label()) for child in tree]
    return Tree(f"{tree.label()}^{parent}", children)


@seeded(12)
def test_sizes_are_nltks_and_save_gives_the_tree_on_screen(rng):
    trees = random_treebank(rng, 6)
    scene = scene_of("annotate", tree=text_of(trees[0]), treebank=text_of(*trees))
    sizes = {name: list(map(int, size)) for name, *size in Shown(scene).panel("sizes").rows[1:]}
    assert sizes["Plain"] == size_of(productions_of(trees))
    assert sizes["Parents"] == size_of(productions_of([under(tree, "TOP") for tree in trees]))
    steps = [n for n, step in enumerate(scene.steps) if step.tree]
    for n, (name, size) in zip(steps, sizes.items(), strict=True):
        shown = Shown(scene, n)
        assert numbers(shown.caption)[-2:] == size[1:]
        assert [row for row in shown.panel("sizes").rows if row][-1][0] == name
        assert shown.marked("current")[0].startswith(name) and scene.steps[n].tree == name.lower()
        assert scene.trees[name.lower()].leaves() == trees[0].leaves()
        assert drawn_words(shown.panel("trees")) == [trees[0].leaves()]


@seeded(25)
def test_the_unseen_rule_is_one_that_the_markovised_rules_build(rng):
    def flat(labels):
        return Tree("X", [Tree(label, ["w"]) for label in labels])

    order = rng.randint(0, 2)
    seen = [tuple(rng.choices("AB", k=rng.randint(2, 4))) for _ in range(3)]
    pieces = count_rules(markovised(flat(rhs), order) for rhs in seen)
    new = [
        rhs
        for length in range(3, 6)
        for rhs in product("AB", repeat=length)
        if rhs not in seen and count_rules([markovised(flat(rhs), order)]).keys() <= pieces.keys()
    ]
    rule = unseen_rule(count_rules(map(flat, seen)), order)
    assert rule.rhs in new if new else rule is None


def test_subjects_are_left_and_objects_right():
    trees = "(S (NP (P i)) (VP (V saw) (NP (D a) (N b))))" * 3 + "(S (NP (D a) (N b)) (VP (V go)))"
    shown = Shown(scene_of("annotate", treebank=trees), 1)
    assert "NP → D N: 57%" in shown.caption
    assert (shown.tinted("left"), shown.tinted("right")) == (["25% under S"], ["100% under VP"])
    assert shown.panel("trees").text.endswith("57% 43% NP under S 25% 75% NP under VP 100% 0%")
    assert "commonest" not in shown.panel("trees").text
    assert len(scene_of("annotate", treebank="(S (NP (P i)) (VP (V go)))").steps) == 4


@tries("annotation")
def test_less_memory_builds_unseen_rules():
    subjects = Shown(lesson_scene("annotation"), 1)
    _, as_subject, as_object = numbers(subjects.caption)
    assert "NP → PRP:" in subjects.caption and as_subject > 10 * as_object
    assert "The 6 commonest of" in subjects.panel("trees").text
    none, one, two = (captions(lesson_scene("annotation", {"markov": n}))[3] for n in range(3))
    assert "none of the children" in none and "which no tree has" in none
    assert "only the last child." in one
    assert "last 2 children" in two and "only the rules that the trees have" in two
