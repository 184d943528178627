import math
from itertools import pairwise

from pytest import approx, raises

from cky.errors import CkyError
from cky.treebank.numbered_trees import binary_tree
from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries
from tests.views.treebanks.random_trees import productions_of, random_treebank, seeded, text_of

SUBJECTS = {"I", "she", "he", "we", "they"}
OBJECTS = {"me", "her", "him", "us", "them"}


def likelihoods(scene):
    return [row[-1] for row in scene.tables["likelihood"]().rows]


def common_words(shown):
    """Of each subcategory on show."""
    tables = shown.panel("subcategories").find("table")
    return {
        frozenset(word.strip("“”") for word, p in table.rows[1:] if float(p) > 0.05)
        for table in tables
    }


@seeded(6)
def test_the_first_step_is_the_plain_grammar_and_captions_follow_the_likelihood(rng):
    trees = random_treebank(rng, 5)
    settings = {"split_cycles": 2, "em_rounds": 3}
    scene = scene_of("subcategories", settings, treebank=text_of(*trees))
    uses = productions_of(map(binary_tree, trees))
    totals = {rule.lhs(): sum(n for r, n in uses.items() if r.lhs() == rule.lhs()) for rule in uses}
    plain = sum(n * math.log(n / totals[rule.lhs()]) for rule, n in uses.items())
    assert numbers(captions(scene)[0]) == approx([plain], abs=0.051)

    for step, (old, new) in enumerate(pairwise(likelihoods(scene)), 1):
        shown = Shown(scene, step)
        assert numbers(shown.caption)[-1] == approx(new, abs=0.051)
        old, new = round(old, 1), round(new, 1)
        assert ("rises" in shown.caption, "falls" in shown.caption) == (new > old, new < old)
        panel = shown.panel("subcategories")
        for table in panel.find("table"):
            assert sum(float(p) for _, p in table.rows[1:]) == approx(1, abs=0.04)
        nodes = [numbers(title.text)[0] for title in panel.find("figcaption")]
        commonest = max(n for lhs, n in totals.items() if str(lhs) != "TOP")
        assert sum(nodes) == approx(commonest, abs=len(nodes) / 2)


def test_an_unknown_category_is_refused_and_one_word_is_not():
    with raises(CkyError, match="no category “PRO”.* The trees have NP"):
        lesson_scene("subcategories", watched="PRO")
    for treebank in ("(N a)", "(TOP a)"):
        assert "stays at 0.0" in captions(scene_of("subcategories", treebank=treebank))[2]


@tries("subcategories")
def test_em_finds_case_and_transitivity_but_not_from_every_start():
    scene = lesson_scene("subcategories")
    assert common_words(Shown(scene, 0)) != {frozenset(SUBJECTS), frozenset(OBJECTS)}
    assert common_words(Shown(scene, "PRP ends")) == {frozenset(SUBJECTS), frozenset(OBJECTS)}
    assert common_words(Shown(lesson_scene("subcategories", watched="VBD"), "Merge")) == {
        frozenset({"saw", "found", "drew", "carried"}),
        frozenset({"slept", "waited", "laughed", "sang"}),
    }
    stalled = lesson_scene("subcategories", {"noise_seed": 2})
    assert likelihoods(stalled)[-1] < likelihoods(scene)[-1] - 100
    assert all(
        words & SUBJECTS and words & OBJECTS for words in common_words(Shown(stalled, "Merge"))
    )
