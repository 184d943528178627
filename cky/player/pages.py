"""A long scene goes to the page as an outline. The words of its steps follow a page at a time.

The outline has what the player needs of every step: where it stops, and what changes on the stage.
"""

from collections.abc import Iterable

from cky import limits
from cky.player.payload import change_data, frame_data, payload, step_data
from cky.scene.scene import Scene
from cky.support.json_types import Json, JsonObject

STEPS_BEHIND = 40  # a log shows this many rows
STEPS_AHEAD = 12
SAMPLED_STEPS = 8  # from all over the scene; they tell how much room captions and the log need


def opening_payload(scene: Scene, step: int, whole: bool = False) -> JsonObject:
    """What the player needs to open at this step."""
    if whole or len(scene.steps) <= limits.WHOLE_SCENE_STEPS:
        return payload(scene)
    last = len(scene.steps) - 1
    behind = STEPS_BEHIND if scene.log else 0
    near = range(max(step - behind, 0), step + STEPS_AHEAD)
    sample = range(last, 0, -(last // SAMPLED_STEPS))
    return frame_data(scene) | {
        "outline": _outline(scene),
        "worded": worded_steps(scene, [*near, *sample]),
        "drawings": {},
    }


def worded_steps(scene: Scene, numbers: Iterable[int]) -> JsonObject:
    """Those of these steps that exist, by number."""
    existing = range(len(scene.steps))
    return {str(number): step_data(scene.steps[number]) for number in numbers if number in existing}


def _outline(scene: Scene) -> JsonObject:
    """Columns with a value for each step, and the other changes of the steps that have any."""
    steps = scene.changes
    drawn_panels = {panel for step in steps for panel in step.draw}
    changes: dict[str, Json] = {
        str(number): change_data(step)
        for number, step in enumerate(steps)
        if step.show or step.hide or step.strike or step.text or step.titles
    }
    return {
        "levels": [step.level for step in steps],
        "keys": [number for number, step in enumerate(steps) if step.key],
        "draw": {panel: [step.draw.get(panel) for step in steps] for panel in drawn_panels},
        "changes": changes,
        "hasQuestions": scene.has_questions,
    }
