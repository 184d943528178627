import json

import pytest

from cky.player.pages import opening_payload, worded_steps
from cky.player.payload import payload
from cky.support.resources import GRAMMARS
from cky.teaching.workspace import Workspace

CATS = {
    "grammar": (GRAMMARS / "cats.cfg").read_text(),
    "sentence": "cats scratch people" + " with cats" * 4,
}
WORKS = [
    Workspace("cky", CATS | {"sentence": CATS["sentence"] + " with cats" * 2}),
    Workspace("shift-reduce", CATS, {"further": True, "max_steps": 900}),
    Workspace("bottom-up", CATS, {"further": True, "max_steps": 900}),
    Workspace("earley", CATS | {"sentence": CATS["sentence"] + " with cats" * 6}),
]
CHANGES = ("show", "hide", "strike", "text")


@pytest.mark.parametrize("work", WORKS, ids=lambda work: work.view)
def test_the_outline_and_the_pages_say_what_the_whole_scene_says(work):
    opening = opening_payload(work.scene(), 200)
    whole = payload(work.scene())["steps"]
    outline = opening["outline"]
    assert outline["levels"] == [step.get("level", 0) for step in whole]
    assert outline["keys"] == [n for n, step in enumerate(whole) if step.get("key")]
    assert outline["hasQuestions"] == any("questions" in step for step in whole)
    for n, step in enumerate(whole):
        drawn = {name: column[n] for name, column in outline["draw"].items()}
        assert {k: v for k, v in drawn.items() if v is not None} == step.get("draw", {})
        assert outline["changes"].get(str(n), {}) == {k: step[k] for k in CHANGES if k in step}
    assert {"200", "201", str(len(whole) - 1)} <= opening["worded"].keys()
    assert all(step == whole[int(n)] for n, step in opening["worded"].items())
    assert len(json.dumps(opening["worded"])) < len(json.dumps(whole)) / 4


def test_steps_can_be_asked_for_in_any_order_and_wrong_numbers_are_passed_over():
    whole = payload(WORKS[0].scene())["steps"]
    backwards = worded_steps(WORKS[0].scene(), range(len(whole) + 5, -5, -1))
    assert backwards == {str(n): step for n, step in enumerate(whole)}
