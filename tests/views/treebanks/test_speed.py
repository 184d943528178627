from itertools import combinations

import numpy as np
from pytest import approx

from cky.support.resources import GRAMMARS
from cky.treebank.accurate import accurate_grammar
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import load_trees
from cky.treebank.work import viterbi_chart
from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries
from tests.views.treebanks.random_trees import WORDS, random_tree, random_treebank, seeded, text_of


def rows_of(scene):
    """Method -> entries, look-ups, work, F1 and fine work."""
    return {name: numbers(" ".join(rest)) for name, *rest in scene.tables["pruning"]().rows}


@seeded(10)
def test_splits_growth_and_shares(rng):
    lengths = [rng.randint(2, 4), rng.randint(5, 7)]
    train = random_treebank(rng, 8)
    test = [random_tree(rng, WORDS[:n]) for n in lengths]
    scene = scene_of("speed", treebank=text_of(*train[:4], test[0], *train[4:], test[1]))
    splits = [len(list(combinations(range(n + 1), 3))) for n in lengths]
    assert numbers(Shown(scene, 0).tinted("new")[0]) == [
        splits[0],
        lengths[0],
        splits[1],
        lengths[1],
    ]
    grammar = induce(normalise_treebank(train), InductionOptions(parent=True, markov=2))
    work = [viterbi_chart(grammar, tree.leaves()).look_ups for tree in test]
    slope, _ = np.polyfit(np.log(lengths), np.log(work), 1)
    assert numbers(captions(scene)[1]) == approx([slope], abs=0.051)
    exhaustive, *pruned = rows_of(scene).items()
    assert exhaustive[1][:3] == [100, sum(work), 100]
    for step, (name, (_, look_ups, share, _, _)) in enumerate(pruned, 2):
        shown = Shown(scene, step)
        role = "new" if look_ups < sum(work) else "rejected"
        assert numbers(shown.tinted(role)[0]) == [look_ups, sum(work)]
        assert share == approx(100 * look_ups / sum(work), abs=0.51)
        assert shown.marked("current")[0].startswith(name)
        assert numbers(name)[0] == numbers(shown.caption)[0]
        assert ("of them coarse" in shown.caption) <= name.startswith("Coarse")


def test_one_word_shows_no_growth():
    scene = scene_of("speed", treebank="(N a)" * 5)
    assert Shown(scene, 0).tinted("new") == ["0 for 1 word"]
    assert "too few lengths" in captions(scene)[1]
    assert scene.tables["pruning"]().rows[0][2:4] == ("0", "–")


def test_the_grammar_can_have_learned_subcategories():
    trees = normalise_treebank(load_trees([str(GRAMMARS / "pronouns.mrg")]))[:20]
    scene = scene_of("speed", {"learned": True}, treebank=text_of(*trees))
    grammar = accurate_grammar([tree for k, tree in enumerate(trees, 1) if k % 5])
    work = sum(viterbi_chart(grammar, tree.leaves()).look_ups for tree in trees[4::5])
    assert rows_of(scene)["Exhaustive"][1] == work
    assert "learned subcategories" in Shown(scene, 0).title("plot")


@tries("speed")
def test_work_is_nearly_cubic_and_pruning_saves_some():
    scene = lesson_scene("speed")
    assert "165 for 10 words and 10,660 for 40 words" in captions(scene)[0]
    assert 2.6 < numbers(captions(scene)[1])[0] <= 3
    exhaustive, *pruned = rows_of(scene).values()
    *beams, gentle, _ = pruned
    assert all(work < 90 and f1 < exhaustive[3] for _, _, work, f1, _ in beams)
    _, look_ups, work, f1, fine_work = gentle
    assert fine_work < 50 and work > 100 and f1 == approx(exhaustive[3], abs=0.5)
    assert "changes 16 of 16" in captions(scene)[4]
    assert "too small to repay" in captions(scene)[5]
    assert "parses those in full" in captions(scene)[6]
    coarse = numbers(captions(scene)[5])[3]
    assert fine_work == approx(100 * (look_ups - coarse) / exhaustive[1], abs=0.51)

    narrow = rows_of(lesson_scene("speed", {"narrowest_beam": 1}))
    assert narrow["Beam of 1"][1] == min(row[1] for row in narrow.values())
    assert narrow["Beam of 1"][3] < 10
    wide = rows_of(lesson_scene("speed", {"narrowest_beam": 15}))
    assert wide["Beam of 15"] == wide["Beam of 30"] == wide["Beam of 45"] == wide["Exhaustive"]
