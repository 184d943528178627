from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.errors import CkyError
from tests.dependency.examples import IS_PROJECTIVE
from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries
from tests.views.dependencies.typed import (
    NAMES,
    arcs_of,
    drawn_arcs,
    drawn_sentence,
    gold_heads,
    typed_tree,
)


def crossing_pairs(heads):
    """Two arcs cross if they share no word, and just one end of the second lies under the first."""
    return [
        (first, second)
        for first, second in combinations(arcs_of(heads), 2)
        if len({*first, *second}) == 4 and sum(min(first) < k < max(first) for k in second) == 1
    ]


def arcs_above(heads, word):
    return {(heads[word - 1], word)} | arcs_above(heads, heads[word - 1]) if word else set()


@settings(max_examples=25)
@given(gold_heads, st.data())
def test_crossings_and_paths_agree_with_their_definitions(heads, data):
    n = len(heads)
    start, end = data.draw(st.integers(1, n)), data.draw(st.integers(1, n))
    ends = {"path_from": start, "path_to": end}
    scene = scene_of("projectivity", ends, dependencies=typed_tree(heads))
    pairs = crossing_pairs(heads)
    verdict = Shown(scene, 1)
    assert scene.summary == ("projective" if IS_PROJECTIVE[n][heads] else "not projective")
    assert (f"it has {len(pairs)} pair" in verdict.caption) == bool(pairs)
    assert verdict.caption.startswith("No arcs cross") == (not pairs)
    crossed = [drawn_arcs(Shown(scene, n), "rejected") for n in range(len(pairs) + 1)]
    assert crossed[0] == set()
    assert set(map(frozenset, crossed[1:])) == set(map(frozenset, pairs))
    assert sum(" crosses " in text for text in captions(scene)[1:]) == len(pairs)
    assert drawn_sentence(verdict) == NAMES[1 : n + 1]

    path = Shown(scene)
    up = arcs_above(heads, start) - arcs_above(heads, end)
    down = arcs_above(heads, end) - arcs_above(heads, start)
    assert (drawn_arcs(path, "left"), drawn_arcs(path, "right")) == (up, down)
    assert numbers(path.caption) == ([start, end, len(up), len(down)] if start != end else [])


@tries("projectivity")
def test_a_late_phrase_crosses_until_it_is_given_to_the_verb():
    scene = lesson_scene("projectivity")
    assert Shown(scene, 2).tinted("rejected") == ["hearing → on", "scheduled → today"]
    assert drawn_arcs(Shown(scene, 2), "rejected") == {(2, 5), (4, 8)}
    gap = Shown(scene, 3)
    assert gap.caption == "The subtree of “hearing” is broken by “is” and “scheduled”."
    assert set(gap.marked("current")) == {"a", "hearing", "on", "the", "issue"}
    assert set(gap.marked("rejected")) == {"is", "scheduled"}

    ends = {"path_from": 1, "path_to": 5}
    mended = lesson_scene("projectivity", ends, dependencies=("on IN 2", "on IN 4"))
    assert captions(mended)[1].startswith("No arcs cross")
    assert captions(mended)[1].endswith("a ←det– hearing ←subj– is –comp→ scheduled –pmod→ on")


@tries("tortoise")
def test_the_path_goes_through_the_verb_unless_the_phrase_is_the_nouns():
    scene = lesson_scene("tortoise")
    path = Shown(scene)
    assert scene.summary == "projective"
    assert path.caption.endswith("boy ←subj– put –pmod→ on –pobj→ rug")
    assert (path.tinted("left"), path.tinted("right")) == (["up 1"], ["down 2"])
    assert set(path.marked("current")) == {"boy", "rug"}
    start = {"path_from": 5}
    assert "tortoise ←dobj– put –pmod→ on" in captions(lesson_scene("tortoise", start))[-1]
    moved = lesson_scene("tortoise", start, dependencies=("on IN 3", "on IN 5"))
    assert captions(moved)[-1].endswith("up 0 and down 2: tortoise –pmod→ on –pobj→ rug")


@pytest.mark.parametrize(
    "start, end, opening",
    [
        (1, 5, "The path from word 1 to word 5"),
        (1, 6, "There is no word 6, so the last word stands in. The path from word 1 to word 5"),
        (9, 5, "There is no word 9, so the last word stands in. Both ends are “from-LA”"),
    ],
)
def test_a_path_end_past_the_sentence_is_pointed_out(start, end, opening):
    scene = scene_of("projectivity", {"path_from": start, "path_to": end})
    assert opening in captions(scene)[-1]


@pytest.mark.parametrize("heads", [[0, *[1] * 4, *[2] * 7], [0, *[1] * 5, *[2] * 5]])
def test_a_cut_list_of_crossings_says_so(heads):
    text = "\n".join(f"{d} w X {h} dep" for d, h in enumerate(heads, 1))
    _, *others = captions(scene_of("projectivity", dependencies=text))
    pairs = len(crossing_pairs(heads))
    assert pairs >= 20
    assert sum(" crosses " in caption for caption in others) == 20
    assert ("Only the first 20" in others[0]) == (pairs > 20)


def test_a_sentence_is_chosen_by_its_number_and_needs_one_root():
    text = typed_tree([0, 0]) + "\n\n" + typed_tree([2, 0, 1])
    assert scene_of("projectivity", {"number": 2}, dependencies=text).summary == "not projective"
    with pytest.raises(CkyError, match="no sentence 3: the text has 2"):
        scene_of("projectivity", {"number": 3}, dependencies=text)
    with pytest.raises(CkyError, match="“a” and “b” have head 0"):
        scene_of("projectivity", dependencies=text)
