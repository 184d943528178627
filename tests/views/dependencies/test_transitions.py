import pytest
from hypothesis import given, settings

from tests.dependency.examples import IS_PROJECTIVE
from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries
from tests.views.dependencies.typed import NAMES, arcs_of, drawn_arcs, gold_heads, typed_tree


def log(scene):
    return Shown(scene).panel("log").rows[1:]


def actions(scene):
    return " ".join(action for _, action, _, _ in log(scene)[1:])


@pytest.mark.parametrize("system", ["arc-standard", "arc-eager"])
@settings(max_examples=20)
@given(heads=gold_heads)
def test_the_log_replays_by_the_textbook(system, heads):
    n = len(heads)
    scene = scene_of("transitions", {"system": system}, dependencies=typed_tree(heads))
    stack, buffer, arcs = [], NAMES[1 : n + 1], set()
    for number, action, shown_stack, shown_buffer in log(scene)[1:]:
        arc = None
        match system, action[:2]:
            case _, "sh":
                stack.append(buffer.pop(0))
            case "arc-standard", "la":
                arc = (stack[-1], stack.pop(-2))
            case "arc-standard", "ra":
                arc = (stack[-2], stack.pop())
            case "arc-eager", "la":
                arc = (buffer[0], stack.pop())
            case "arc-eager", "ra":
                arc = (stack[-1], buffer[0])
                stack.append(buffer.pop(0))
            case "arc-eager", "re":
                stack.pop()
        assert (shown_stack.split(), shown_buffer.split()) == (stack, buffer)
        if arc:
            arcs.add(tuple(map(NAMES.index, arc)))
            assert f"add {arc[0]} → {arc[1]} (to-{arc[1]})" in captions(scene)[int(number)]
    last = Shown(scene)
    assert numbers(scene.summary)[0] == len(log(scene)) - 1
    assert arcs <= arcs_of(heads) == drawn_arcs(last)
    assert ("This is the gold tree" in last.caption) == IS_PROJECTIVE[n][heads]
    role = "new" if IS_PROJECTIVE[n][heads] else "rejected"
    assert drawn_arcs(last, role) == arcs_of(heads) - arcs
    assert role in scene.legend


def test_the_marks_of_a_left_arc():
    shown = Shown(lesson_scene("arc-standard"), 6)
    assert set(shown.marked("left")) == {"booked", "flight"}
    assert shown.marked("right") == ["from-LA"]
    assert (shown.marked("new"), shown.tinted("new")) == (["det"], ["flight → a (det)"])
    assert shown.marked("current") == ["6 la-det booked flight from-LA"]
    assert drawn_arcs(shown) == {(2, 1), (4, 3)}
    assert shown.scene.summary == "9 transitions; arc-eager takes 7"
    assert shown.title("log") == "Transitions: sh shift, la left-arc, ra right-arc"


@tries("arc-standard")
def test_flight_waits_for_its_dependents():
    scene = lesson_scene("arc-standard")
    assert actions(scene) == "sh sh la-subj sh sh la-det sh ra-pmod ra-dobj"
    assert captions(scene)[4:8] == [
        "Shift “a” onto the stack. An arc needs two words on the stack.",
        "Shift “flight” onto the stack. The gold tree has no arc between “booked” and “a”.",
        "Left-arc: add flight → a (det), and “a” leaves the stack. The gold tree has that arc, and"
        " the dependent has all its own dependents.",
        "Shift “from-LA” onto the stack. booked → flight must wait: “flight” would leave the stack"
        " before it has “from-LA”.",
    ]
    moved = lesson_scene("arc-standard", dependencies=("PP 4", "PP 2"))
    assert actions(moved) == "sh sh la-subj sh sh la-det ra-dobj sh ra-pmod"
    crossed = lesson_scene("arc-standard", dependencies=("PP 4", "PP 3"))
    assert "out of reach: booked → flight crosses a → from-LA." in captions(crossed)[-1]


@tries("arc-eager")
def test_arc_eager_adds_the_object_sooner():
    eager = lesson_scene("arc-eager")
    standard = lesson_scene("arc-eager", {"system": "arc-standard"})
    assert actions(eager) == "sh la-subj sh sh la-det ra-dobj ra-pmod re re ra-tmod"
    assert [Shown(scene, "add booked → flight").number for scene in (eager, standard)] == [6, 9]
    assert [captions(eager)[n] for n in (3, 4, 6, 9)] == [
        "Shift “booked” onto the stack. An arc needs a word on the stack.",
        "Shift “a” onto the stack. The gold tree has no arc between “booked” and “a”.",
        "Right-arc: add booked → flight (dobj), and “flight” goes onto the stack. The gold tree has"
        " that arc.",
        "Reduce: pop “flight”. It has its head, and “today” belongs with a word deeper in the"
        " stack.",
    ]
    assert Shown(eager).title("log").endswith("re reduce")


def test_the_log_opens_with_every_word_in_the_buffer():
    shown = Shown(lesson_scene("arc-standard"), 0)
    assert shown.panel("log").rows == [
        ["Step", "Action", "Stack", "Buffer"],
        ["0", "", "", "I booked a flight from-LA"],
    ]
    assert (shown.marked("left"), shown.marked("right")) == ([], ["I"])
    assert drawn_arcs(shown) == set()
