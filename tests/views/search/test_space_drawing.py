import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cky import limits
from tests.shown import Shown, captions, lesson_scene, numbers
from tests.views.search.textbook import FEW, GRAMMARS, WORDS, scene_for

STRATEGIES = ("depth-first", "breadth-first", "best-first")


def cards(scene, step, kind=""):
    return [card.text for card in Shown(scene, step).panel("search").find(f"g.state{kind}")]


def check_picture(scene, step):
    """Every state so far is on a card or counted on a stub; no card is cut or covers another."""
    [picture] = Shown(scene, step).panel("search").find("svg")
    tried = [card for card in picture.find("g.state") if "untried" not in card.classes]
    assert sum(numbers(c.text)[0] if "stub" in c.classes else 1 for c in tried) == step + 1
    boxes = []
    for rect in picture.find("rect"):
        x, y, width, height = (float(rect.attributes[a]) for a in ("x", "y", "width", "height"))
        assert 0 <= x <= float(picture.attributes["width"]) - width
        assert 0 <= y <= float(picture.attributes["height"]) - height
        boxes.append((x, y, x + width, y + height))
    for a, b in itertools.combinations(boxes, 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1]
    return picture.attributes["viewbox"]


@pytest.mark.parametrize("lesson", ["book-top-down", "book-bottom-up"])
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_lessons_are_drawn_whole_and_at_one_size(lesson, strategy):
    scene = lesson_scene(lesson, {"strategy": strategy})
    assert len({check_picture(scene, step) for step in range(len(scene.steps))}) == 1


@FEW
@given(st.sampled_from(["top-down", "bottom-up"]), GRAMMARS, WORDS, st.sampled_from(STRATEGIES))
def test_any_short_search_accounts_for_its_states(view, grammar, words, strategy):
    scene = scene_for(view, grammar, words, further=True, max_steps=15, strategy=strategy)
    last = len(scene.steps) - 1
    if "tree" in scene.steps[last].draw:
        assert len(Shown(scene).panel("search").find(".outline")[0].children) == last + 1
    else:
        check_picture(scene, last)


def test_dead_ends_are_crossed_out_and_untried_moves_wait():
    scene = lesson_scene("book-top-down")
    assert cards(scene, 0, ".untried") == ["S NP VP", "S Aux NP VP", "S VP"]
    assert cards(scene, 3, ".dead") == ["2 S NP Pronoun VP", "3 S NP Proper-Noun VP"]
    assert len(Shown(scene, 3).panel("search").find("path.cross")) == 2
    assert cards(scene, 3, ".on-path") == ["0 S", "1 S NP VP", "3 S NP Proper-Noun VP"]
    assert Shown(scene, 3).marked("rejected", "search") == ["3 S NP Proper-Noun VP"]
    assert "1 S NP VP" in cards(scene, 5, ".dead")  # all its moves have failed
    assert cards(scene, -1, ".parse") == ["16 ✓ S VP Verb book NP Det that Nominal Noun flight"]


def test_a_finished_branch_folds_into_a_stub():
    scene = lesson_scene("book-bottom-up")
    stubs = cards(scene, -1, ".dead.stub")
    assert stubs and all(stub.startswith("✗") for stub in stubs)
    in_stubs = sum(numbers(stub)[0] for stub in stubs)
    crossed = len(cards(scene, -1, ".dead")) - len(stubs)
    assert in_stubs + crossed == sum(not step.key for step in scene.steps)


def test_a_long_search_and_a_large_tree_get_the_outline():
    long = scene_for("top-down", "S -> S S | a", "a a a a a a", further=True)
    large = scene_for("bottom-up", "S -> a S | a", "a " * 30, max_steps=5)
    assert len(long.steps) > limits.DRAWN_SEARCH_STEPS
    for scene in (long, large):
        assert Shown(scene).panel("search").find(".outline")


def test_the_outline_has_the_same_steps():
    drawn, listed = (lesson_scene("book-top-down", {"outline": on}) for on in (False, True))
    assert captions(drawn) == captions(listed)
