import pytest
from hypothesis import given
from pytest import approx

from cky import limits
from cky.grammar.model import Word
from cky.views.search.state_set_panel import STATE_ORIGINS_SHOWN
from tests.helpers import brute_force, weight_of
from tests.shown import Shown, captions, drawn_words, lesson_scene, numbers, tries
from tests.views.search import textbook
from tests.views.search.textbook import FEW, GRAMMARS, WORDS, entries, scene_for

VIEW = "earley"


def origins(scene, state):
    shown = Shown(scene)
    [entry] = [entry for entry in shown.panel("sets").find(".entry") if entry.text == state]
    return shown.opened(entry)


@FEW
@given(GRAMMARS, WORDS)
def test_the_states_are_the_textbook_s_without_wrong_words(grammar, words):
    def begins_with_wrong_word(lhs, rhs, dot, start, end):
        first = rhs[0] if rhs else None
        return isinstance(first, Word) and [first.text] != words[start : start + 1]

    states = [s for s in textbook.earley_states(grammar, words) if not begins_with_wrong_word(*s)]
    expected = sorted(textbook.state_text(*state) for state in states)
    assert sorted(entries(scene_for(VIEW, grammar, words))) == expected


@pytest.mark.parametrize("view", [VIEW, "left-corner"])
@FEW
@given(GRAMMARS, WORDS)
def test_the_result_is_that_of_brute_force(view, grammar, words):
    scene = scene_for(view, grammar, words)
    trees = {text: weight_of(grammar, rules) for text, rules, _ in brute_force(grammar, words)}
    shown = Shown(scene)
    if not trees:
        assert f"no finished S over [0,{len(words)}], so there is no parse" in shown.caption
        assert (scene.summary, scene.trees) == ("no parse", {})
        return
    assert f"has a finished S over [0,{len(words)}]: {scene.summary}." in shown.caption
    assert scene.summary.startswith((f"{len(trees)} parse", "infinitely many"))
    assert drawn_words(shown.panel("tree")) == [scene.trees["tree"].leaves()] == [words]
    if grammar.weights != "none":
        best = (min if grammar.weights == "cost" else max)(trees.values())
        assert numbers(scene.summary)[-1] == approx(best, rel=5e-3)
        assert trees[textbook.brackets(scene.trees["tree"])] == approx(best)


def test_predict_scan_and_complete():
    scene = lesson_scene("earley")
    predict, scan, complete = (Shown(scene, n) for n in (7, 4, 34))
    assert captions(scene)[1] == "Predict: S may begin here, so add S → • NP VP [0,0]."
    assert predict.caption == "Predict: S → NP • VP [0,1] waits for VP, so add VP → • V NP [1,1]."
    assert predict.marked("left") == ["Ahmad", "S → NP • VP 0,1"]
    assert (predict.marked("right"), predict.marked("new")) == ([], ["VP → • V NP 1,1"])
    assert scan.caption.startswith("Scan: NP → • Ahmad [0,0] wants “Ahmad”, which is the next")
    assert (scan.marked("left"), scan.marked("right")) == (["NP → • Ahmad 0,0"], ["Ahmad"])
    assert complete.caption == (
        "Complete: VP → VP PP • [1,5] is finished, and S → NP • VP [0,1] waits for it."
        " The dot moves: S → NP VP • [0,5]."
    )
    assert complete.tinted("left") == ["S → NP • VP [0,1]"]
    assert complete.tinted("right") == ["VP → VP PP • [1,5]"]
    assert complete.marked("left") == ["Ahmad", "S → NP • VP 0,1"]
    assert complete.marked("right") == ["called", "Ali", "from", "Hail", "VP → VP PP • 1,5"]
    assert complete.marked("new") == ["S → NP VP • 0,5"] == Shown(scene).marked("new")
    assert complete.marked("lit", "grammar") == ["NP VP"]
    assert [shown.marked("lit", "code") for shown in (predict, scan, complete)] == [
        ["predict: A → α • B β [i,j] gives B → • γ [j,j] unless γ begins with the wrong word"],
        ["scan: A → α • w β [i,j], next word w gives A → α w • β [i,j+1]"],
        ["complete: A → α • B β [i,k], B → γ • [k,j] give A → α B • β [i,j]"],
    ]
    assert entries(scene, 2) == ["S → • NP VP 0,0", "NP → • NP PP 0,0"]
    headings = [heading.text for heading in scan.panel("sets").find("h3")]
    assert headings[:3] == ["Set 0", "Set 1 after Ahmad", "Set 2 after called"]


@pytest.mark.parametrize(
    "sentence, reason", [("a a", "the next word is “a”"), ("a", "the sentence has ended")]
)
def test_a_scan_that_fails(sentence, reason):
    scene = scene_for(VIEW, "S -> a b", sentence)
    shown = Shown(scene, 3)
    assert shown.caption == f"Scan: S → a • b [0,1] wants “b”, but {reason}."
    assert (shown.marked("rejected"), shown.marked("new")) == (["S → a • b 0,1"], [])
    assert shown.marked("lit", "code") == [
        "scan: A → α • w β [i,j], next word w gives A → α w • β [i,j+1]"
    ]
    assert len(origins(scene, "S → a • b 0,1").find("li")) == 1
    assert "The fewest constituents" in captions(scene)[-1]
    assert (Shown(scene).title("tree"), scene.steps[-1].level) == ("Why there is no tree", 1)


def test_stepping_by_set_stops_once_in_each_and_key_steps_make_the_tree():
    scene = scene_for(VIEW, "S -> a b | A a\nA -> a", "a b")
    stops = [step.record.get("end") for step in scene.steps if step.level == 1]
    assert sorted(stops[:-1]) == [0, 1, 2] and stops[-1] is None
    key_states = [step.record.get("state") for step in scene.steps if step.key]
    assert key_states == ["S → • a b", "S → a • b", "S → a b •", None]


@pytest.mark.parametrize(
    "grammar, title",
    [
        ("S -> a", "Tree"),
        ("S -> a | A\nA -> a", "One of the trees"),
        ("S -> a [0.5] | A [0.5]\nA -> a [1.0]", "A best tree"),
    ],
)
def test_the_title_says_which_tree_is_drawn(grammar, title):
    assert Shown(scene_for(VIEW, grammar, "a")).title("tree") == title


@pytest.mark.parametrize("length, depth, across", [(3, 0, 4), (4, 0, 3), (4, 9, 3), (4, 10, 5)])
def test_many_short_sets_go_in_two_rows(length, depth, across):
    rules = [f"A{k} -> A{k + 1}" for k in range(depth)] + [f"A{depth} -> {'a ' * length}"]
    [columns] = (
        Shown(scene_for(VIEW, "\n".join(rules), "a " * length)).panel("sets").find(".columns")
    )
    assert columns.attributes["style"] == f"--across:{across}"


def test_a_state_made_many_ways_lists_some_and_says_so():
    length = STATE_ORIGINS_SHOWN + 2
    scene = scene_for(VIEW, "S -> A A\nA -> A a | a", "a " * length)
    opened = origins(scene, f"S → A A • 0,{length}")
    assert len(opened.find("li")) == STATE_ORIGINS_SHOWN
    assert opened.text.endswith("… and 1 more")
    again = [c for c in captions(scene) if "[0,4]. That state is there already" in c]
    assert len(again) == 2 and again[-1].endswith("gains another derivation.")


def test_too_many_steps_give_only_the_result(monkeypatch):
    monkeypatch.setattr(limits, "SCENE_STEPS", 3)
    assert len(scene_for(VIEW, "S -> a a", "a a").steps) == 5
    assert len(scene_for(VIEW, "S -> a a a", "a a a").steps) == 1


@tries("earley")
def test_a_finished_state_opens_its_origins():
    scene = lesson_scene("earley")
    predictions = [
        caption.split("so add ")[1] for caption in captions(scene) if "so add" in caption
    ]
    assert len(predictions) == len(set(predictions))
    assert "NP → • NP PP [0,0]." in predictions and scene.summary == "2 parses"
    assert origins(scene, "S → NP VP • 0,3").text == (
        "S → NP VP • [0,3] Complete, from S → NP • VP [0,1] and VP → V NP • [1,3]"
    )
    assert origins(scene, "S → • NP VP 0,0").text == "S → • NP VP [0,0] Predict"


def test_each_state_is_drawn_with_what_it_has_found_and_what_it_expects():
    scene = lesson_scene("earley")
    assert Shown(scene, 0).panel("tree").text == "S"
    tree = Shown(scene, "The dot moves: VP → V • NP [1,2]").panel("tree")
    assert sorted(node.text for node in tree.find("g.node")) == ["NP", "V", "VP", "called"]
    assert [node.text for node in tree.find("g.node.faint")] == ["NP"]
    whole = Shown(scene, "The dot moves: S → NP VP • [0,3]").panel("tree")
    assert drawn_words(whole) == [["Ahmad", "called", "Ali"]]
