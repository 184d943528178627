"""A scene as the plain data that the player reads. Whatever is empty is left out of a step.

The player shows texts as they come, so their right-to-left words are isolated here.
"""

from collections.abc import Iterable

from cky.scene.marks import Marks
from cky.scene.panel import Panel
from cky.scene.scene import Scene
from cky.scene.step import Narration, Step, line_part, title_part
from cky.support.json_types import JsonObject
from cky.support.scripts import isolated


def payload(scene: Scene, drawings: Iterable[int] = ()) -> JsonObject:
    """The scene, with these of its drawings."""
    return {
        "id": scene.id,
        "title": scene.title,
        "summary": isolated(scene.summary),
        "levels": scene.levels,
        "defaultLevel": scene.default_level,
        "legend": {role.value: isolated(meaning) for role, meaning in scene.legend.items()},
        "stacked": scene.stacked,
        "panels": [_panel(panel) for panel in scene.panels],
        "steps": [_step(step) for step in scene.steps],
        "drawings": {str(number): scene.drawings[number] for number in drawings},
    }


def drawings_of(steps: Iterable[Step]) -> list[int]:
    """The numbers of the drawings that these steps show."""
    return list(dict.fromkeys(number for step in steps for _, number in step.all_drawings()))


def _panel(panel: Panel) -> JsonObject:
    data: JsonObject = {
        "name": panel.name,
        "title": isolated(panel.title),
        "html": panel.html,
        "place": panel.place.value,
        "share": panel.share,
        "fit": panel.fit,
    }
    if panel.columns:
        data["columns"] = [isolated(heading) for heading in panel.columns]
    return data


def _narration(narration: Step | Narration) -> JsonObject:
    marks = {role: list(parts) for role, parts in zip(Marks._fields, narration.marks) if parts}
    if narration.line:
        marks.setdefault("lit", []).append(line_part(narration.line))
    data: JsonObject = {"caption": isolated(narration.caption), "marks": marks}
    if narration.arrows:
        data["arrows"] = [[source, target, role.value] for source, target, role in narration.arrows]
    if narration.draw:
        data["draw"] = narration.draw
    return data


def _step(step: Step) -> JsonObject:
    data = _narration(step)
    if step.level:
        data["level"] = step.level
    if step.key:
        data["key"] = True
    if step.show:
        data["show"] = list(step.show)
    if step.hide:
        data["hide"] = list(step.hide)
    if step.strike:
        data["strike"] = list(step.strike)
    if step.text or step.titles:
        titles = {title_part(panel): title for panel, title in step.titles.items()}
        data["text"] = {part: isolated(text) for part, text in {**step.text, **titles}.items()}
    if step.row:
        data["row"] = [isolated(str(cell)) for cell in step.row]
    if step.recaps:
        data["recap"] = {str(level): _narration(recap) for level, recap in step.recaps.items()}
    if step.question:
        data["ask"] = _narration(step.question)
    return data
