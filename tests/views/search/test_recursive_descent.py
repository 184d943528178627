import pytest
from hypothesis import given

from cky import limits
from cky.views.search.backtracking_scene import BACKTRACK_POINTS_SHOWN
from tests.helpers import brute_force
from tests.shown import Shown, captions, drawn_words, lesson_scene, tries
from tests.views.search import textbook
from tests.views.search.textbook import FEW, GRAMMARS, WORDS, last_caption, scene_for

VIEW = "recursive-descent"


@FEW
@given(GRAMMARS, WORDS)
def test_the_steps_are_the_textbook_s(grammar, words):
    scene = scene_for(VIEW, grammar, words, further=True, max_steps=80)
    table = textbook.backtracking_table(textbook.descent_moves, grammar, ("S",), words)
    textbook.checked_table(scene, table)
    for step in textbook.check_parses(scene, words, lambda: brute_force(grammar, words))[:2]:
        assert drawn_words(Shown(scene, step).panel("tree")) == [words]


def test_an_expansion_a_dead_end_a_backtrack_and_a_parse():
    scene = lesson_scene("dog-bit")
    start, expand, match, stuck, back, parse = (Shown(scene, n) for n in (0, 2, 4, 5, 6, 11))
    assert start.caption == "Start from S, and work down to the words."
    assert start.panel(scene.log.name).rows[0] == ["Step", "Op.", "Subgoals", "Input"]
    assert start.title(scene.log.name) == "Moves: E expand, M match, Bn back to step n"
    assert start.title("tree") == "Partial tree"
    assert (expand.tinted("current"), expand.tinted("new")) == (["NP"], ["NP → DT NN"])
    assert expand.marked("lit", "grammar") == ["DT NN"]
    assert expand.marked("current") == ["2 E DT NN VP the dog bit"]
    assert [node.text for node in expand.panel("tree").find("g.node.m-current")] == ["DT"]
    assert sorted(node.text for node in expand.panel("tree").find("g.node.faint")) == ["NN", "VP"]
    assert match.caption == "Match “the”: it is the next word, so both are used up."
    assert [node.text for node in match.panel("tree").find("g.node.m-current")] == ["NN"]
    assert stuck.caption == "Expand NN by NN → bit. Dead end: “bit” is not the next word, “dog”."
    assert (stuck.marked("rejected"), stuck.marked("left")) == (["5 E bit VP dog bit"], ["the"])
    assert back.marked("current") == ["4 M NN VP dog bit", "6 B4 NN VP dog bit"]
    assert [shown.panel("points").text for shown in (match, stuck, back)] == ["none", "4", "none"]
    assert (parse.marked("new"), parse.marked("left")) == (["11 M"], ["the", "dog", "bit"])
    assert [shown.marked("lit", "code") for shown in (start, expand, match, back)] == [
        ["subgoals = [start symbol]"],
        ["first subgoal is a category: expand it, and keep its other rules for later"],
        ["it is the next word: match it"],
        ["stuck: go to the latest backtrack point"],
    ]
    assert [n for n, step in enumerate(scene.steps) if step.level == 1] == [5, 11]
    assert (list(scene.trees), scene.notes, scene.actions) == (["tree"], [], [])


@pytest.mark.parametrize(
    "grammar, sentence, reason",
    [
        ("S -> a | b c", "a b c", "the tree is finished, but “b” is left over"),
        ("S -> a b c", "a", "the input has ended before “b”"),
        ("S -> a b c", "a c a", "“b” is not the next word, “c”"),
    ],
)
def test_why_a_state_is_a_dead_end(grammar, sentence, reason):
    assert f"Dead end: {reason}." in " ".join(captions(scene_for(VIEW, grammar, sentence)))


def test_the_limit_counts_the_start_and_the_moves():
    scene = lesson_scene("dog-bit", {"max_steps": 11})
    assert scene.summary == "stopped, so undecided, 10 moves"
    assert captions(scene)[-1].endswith(
        "its limit of 11 steps, counting the start."
        " That says nothing about whether there is a parse."
    )
    assert [action.view for action in scene.actions] == ["earley", "cky"]
    assert lesson_scene("dog-bit", {"max_steps": 12}).summary == "parse found, 11 moves"
    assert last_caption(VIEW, "S -> a", "a", further=True, max_steps=3).endswith("has 1 parse.")
    assert last_caption(VIEW, "S -> a | b", "a", further=True, max_steps=3).endswith(
        "It has found 1 parse; there may be more."
    )


def test_only_a_finished_search_explains_why_there_is_no_parse():
    assert "The sentence ends too early" in scene_for(VIEW, "S -> a b", "a").notes[1].text
    assert scene_for(VIEW, "S -> a b", "a", max_steps=2).notes == []
    assert "Unknown word “z”" in scene_for(VIEW, "S -> a b", "z", max_steps=2).notes[0].text


def test_a_cut_list_of_backtrack_points_says_so():
    scene = scene_for(VIEW, "S -> a S | a", "a " * 14)
    points = [str(2 * k) for k in range(BACKTRACK_POINTS_SHOWN + 1)]
    assert Shown(scene, int(points[-1])).panel("points").text == ", ".join(points[:-1])
    assert Shown(scene, int(points[-1]) + 1).panel("points").text == "… " + ", ".join(points[1:])


def test_only_so_many_parses_are_exported():
    scene = scene_for(VIEW, "S -> A A A A A A A A\nA -> a | B\nB -> a", "a " * 8, further=True)
    assert list(scene.trees) == [f"parse {k + 1}" for k in range(limits.EXPORTED_SEARCH_PARSES)]


@pytest.mark.parametrize("view", [VIEW, "earley"])
def test_a_sentence_past_the_limit_is_not_stepped(view):
    longest, too_long = (
        scene_for(view, "S -> a S | b", "a " * (limits.STEPPED_WORDS - fewer) + "b")
        for fewer in (1, 0)
    )
    assert len(longest.steps) > limits.STEPPED_WORDS > len(too_long.steps)


@tries("dog-bit")
def test_the_order_of_rules_decides_whether_it_backtracks():
    assert " ".join(captions(lesson_scene("dog-bit"))).count("Backtrack") == 1
    tried = lesson_scene("dog-bit", grammar=("NN -> 'bit' | 'dog'", "NN -> 'dog' | 'bit'"))
    assert "Backtrack" not in " ".join(captions(tried))
    assert tried.summary == "parse found, 9 moves"


@tries("park")
def test_the_dog_is_built_twice_and_the_other_attachment_comes_later():
    scene = lesson_scene("park", {"further": True})
    said = captions(scene)
    first, second = [n for n, text in enumerate(said) if text.startswith("Match “dog”")][:2]
    assert said[first + 1] == "Expand PP by PP → P NP."
    assert "Expand NP by NP → Det N." in said[first:second]
    for step, text in zip(scene.steps, said):
        assert step.level == ("Dead end" in text or "That is a parse" in text)
    verb_phrases = {name: [c.label() for c in tree[1]] for name, tree in scene.trees.items()}
    assert verb_phrases == {"parse 1": ["V", "NP", "PP"], "parse 2": ["V", "NP"]}


@tries("left-recursion")
def test_left_recursion_ends_the_whole_search():
    scene = lesson_scene("left-recursion")
    assert captions(scene)[-1].startswith(
        "Expand D by D → NP 's. Left recursion: by NP → D N and D → NP 's, NP comes back as its own"
        " first subgoal before any word is matched. The whole search was given up."
    )
    assert Shown(scene).marked("left") == []
    assert drawn_words(Shown(scene).panel("tree"))[0].count("'s") == limits.LOOP_TURNS
    change = ("D N | Pro |", "Pro | D N |")
    assert "That is a parse" in captions(lesson_scene("left-recursion", grammar=change))[-1]
    further = lesson_scene("left-recursion", {"further": True}, grammar=change)
    assert "Left recursion" in captions(further)[-1]
