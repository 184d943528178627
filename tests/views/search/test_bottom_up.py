"""test_top_down.py checks both searches on random grammars."""

from tests.shown import Shown, captions, drawn_words, lesson_scene, tries
from tests.views.search.textbook import last_caption, scene_for

VIEW = "bottom-up"


def test_a_move_that_shifts_and_one_that_does_not():
    scene = lesson_scene("book-bottom-up", {"outline": True})
    shown = Shown(scene, 3)
    assert shown.caption == "Shift “that”, then reduce that to Det by Det → that."
    assert (shown.tinted("left"), shown.tinted("new")) == (["that"], ["Det"])
    assert shown.marked("current") == ["3 Nominal Det flight"]
    assert shown.marked("left") == ["book", "that"]
    assert shown.marked("lit", "grammar") == ["that 0.1"]
    assert shown.title("tree") == "Forest"
    assert captions(scene)[2] == "Reduce Noun to Nominal by Nominal → Noun."
    assert last_caption(VIEW, "S -> a b", "a b").startswith("Shift “a b”, then reduce a b to S")


def test_why_a_forest_is_a_dead_end():
    assert "no rule fits here, or at the next word, “b”." in last_caption(VIEW, "S -> a b", "b a")
    assert captions(lesson_scene("book-bottom-up"))[10].endswith(
        "no rule fits at the right end, and the forest is not one S."
    )


def test_a_word_that_no_long_rule_has_is_not_passed_over():
    assert scene_for(VIEW, "S -> A A\nA -> a", "a a", further=True).summary == "1 parse, 3 moves"


def test_a_loop_ends_the_whole_search():
    assert "The whole search was given up." in last_caption(VIEW, "S -> A b\nA -> A | a", "a b")


@tries("book-bottom-up")
def test_taking_book_as_a_verb_first_saves_ten_moves():
    scene = lesson_scene("book-bottom-up", {"outline": True})
    assert "book to Noun" in captions(scene)[1]
    assert not any(step.key for step in scene.steps[1:11])
    for step in (0, 6, 13, 27):
        assert drawn_words(Shown(scene, step).panel("tree")) == [["book", "that", "flight"]]
    noun = "Noun -> 'book' [0.1] | 'flight' [0.5] | 'meal' [0.2] | 'money' [0.2]\n"
    verb = "Verb -> 'book' [0.5] | 'include' [0.2] | 'prefer' [0.3]\n"
    tried = lesson_scene("book-bottom-up", grammar=(noun + verb, verb + noun))
    assert (scene.summary, tried.summary) == ("parse found, 27 moves", "parse found, 17 moves")
