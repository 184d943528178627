from dataclasses import FrozenInstanceError
from enum import StrEnum

import pytest

from cky.player.payload import payload
from cky.scene.marks import Marks
from cky.scene.markup import el, pseudocode, sentence_strip
from cky.scene.panel import Drawings, Panel, SceneError
from cky.scene.question import GiveCategories, GiveNumber, Option, Pick, Question
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Arrow, Narration, Step
from cky.scene.tables import frame_of, grid

PANELS = [
    Panel("sentence", "Sentence", sentence_strip(["a", 'data-p="w9"'])),
    Panel("code", "Pseudocode", pseudocode({"loop": "for each word"})),
]


@pytest.mark.parametrize(
    "step",
    [
        Step("", Marks(left=["w2"])),
        Step("", Marks(new=["w9"])),
        Step("", Marks(current=["row0"])),
        Step("", line="end"),
        Step("", show=["f3"]),
        Step("", hide=["f3"]),
        Step("", strike=["f3"]),
        Step("", text={"f3": "x"}),
        Step("", titles={"tree": "x"}),
        Step("", draw={"code": 0}),
        Step("", recaps={1: Narration("", Marks(right=["w2"]))}),
        Step("", arrows=[Arrow("w0", "w2")]),
        Step("", recaps={1: Narration("", arrows=[Arrow("w2", "w0")])}),
        Step("", recaps={1: Narration("", line="end")}),
        Step("", questions=[Question("", GiveNumber(1), "", Marks(left=["nowhere"]))]),
        Step("", questions=[Question("", Pick({"nowhere": Option("", True)}), "")]),
        Step("", questions=[Question("", GiveCategories({}, part="nowhere"), "")]),
    ],
)
def test_a_step_that_refers_to_nothing_is_refused(step):
    with pytest.raises(SceneError, match="step 0"):
        Scene("Title", PANELS, [step])


def test_a_drawing_is_made_on_demand_and_held_to_its_declaration():
    drawings = Drawings()
    number = drawings.add(lambda: el("p", part="x"), ["x", "y"])
    scene = Scene("Title", PANELS, [Step("", Marks(new=["y"]), draw={"code": number})], drawings)
    with pytest.raises(SceneError, match="'y'"):
        scene.drawings[number]


def test_the_player_gets_what_a_step_has_and_no_more():
    step = Step("Hi", Marks(left=["w0"]) | Marks(left=["w1"]), "loop", titles={"code": "Now"})
    scene = Scene("Title", PANELS, [step])
    assert payload(scene)["steps"] == [
        {
            "caption": "Hi",
            "marks": {"left": ["w0", "w1"], "lit": ["line-loop"]},
            "text": {"title-code": "Now"},
        }
    ]
    with pytest.raises(FrozenInstanceError):
        scene.summary = "changed"


class Side(StrEnum):
    LEFT = "left"
    RIGHT = "right"


def test_a_setting_reads_what_was_stored_or_gives_its_default():
    side = Setting("side", "", Side.LEFT, {Side.LEFT: "", Side.RIGHT: ""})
    assert side.read("right") is Side.RIGHT
    assert [side.read(stored) for stored in ("up", 1, None, ["right"])] == [Side.LEFT] * 4
    count = Setting("count", "", 3, bounds=(0, 9))
    assert [count.read(stored) for stored in (0, 9, 10, 2.5, True, "4")] == [0, 9, 3, 3, 3, 3]
    assert [Setting("on", "", True).read(stored) for stored in (False, 0)] == [False, True]


def test_a_grid_keeps_html_and_escapes_text():
    frame = frame_of([[el("b", "x"), "<i>"]], ["<r>"], [el("u", "c"), "{d}"])
    assert grid(frame, "chart") == (
        '<table class="grid chart"><thead><tr><td></td><th><u>c</u></th><th>{d}</th></tr></thead>'
        "<tbody><tr><th>&lt;r&gt;</th><td><b>x</b></td><td>&lt;i&gt;</td></tr></tbody></table>"
    )
