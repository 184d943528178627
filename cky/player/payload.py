"""A scene as the plain data that the player reads. Whatever is empty is left out of a step.

The player shows texts as they come, so their right-to-left words are isolated here.
"""

import math
from collections.abc import Iterable, Mapping

from cky.scene.marks import Marks
from cky.scene.panel import Panel
from cky.scene.question import (
    Answer,
    Choose,
    GiveCategories,
    GiveNumber,
    Option,
    Pick,
    Question,
    key_text,
)
from cky.scene.scene import Scene
from cky.scene.step import Change, Narration, Step, line_part, title_part
from cky.support.json_types import Json, JsonObject
from cky.support.scripts import isolated


def payload(scene: Scene, drawings: Iterable[int] = ()) -> JsonObject:
    """The scene, with these of its drawings."""
    return frame_data(scene) | {
        "steps": [step_data(step) for step in scene.steps],
        "drawings": {str(number): scene.drawings[number] for number in drawings},
    }


def frame_data(scene: Scene) -> JsonObject:
    """The scene without its steps and drawings."""
    return {
        "id": scene.id,
        "title": scene.title,
        "summary": isolated(scene.summary),
        "levels": scene.levels,
        "defaultLevel": scene.default_level,
        "quizMe": scene.quiz_me,
        "legend": {role.value: isolated(meaning) for role, meaning in scene.legend.items()},
        "stacked": scene.stacked,
        "panels": [_panel(panel) for panel in scene.panels],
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


def _marks(marks: Marks) -> dict[str, list[str]]:
    return {role: list(parts) for role, parts in zip(Marks._fields, marks) if parts}


def _narration(narration: Step | Narration) -> JsonObject:
    marks = _marks(narration.marks)
    if narration.line:
        marks.setdefault("lit", []).append(line_part(narration.line))
    data: JsonObject = {"caption": isolated(narration.caption), "marks": marks}
    if narration.arrows:
        data["arrows"] = [[source, target, role.value] for source, target, role in narration.arrows]
    if narration.draw:
        data["draw"] = narration.draw
    return data


def change_data(step: Step | Change) -> JsonObject:
    """What the step does to parts."""
    data: JsonObject = {}
    if step.show:
        data["show"] = list(step.show)
    if step.hide:
        data["hide"] = list(step.hide)
    if step.strike:
        data["strike"] = list(step.strike)
    if step.text or step.titles:
        titles = {title_part(panel): title for panel, title in step.titles.items()}
        data["text"] = {part: isolated(text) for part, text in {**step.text, **titles}.items()}
    return data


def step_data(step: Step) -> JsonObject:
    data = _narration(step) | change_data(step)
    if step.level:
        data["level"] = step.level
    if step.key:
        data["key"] = True
    if step.row:
        data["row"] = [isolated(str(cell)) for cell in step.row]
    if step.recaps:
        data["recap"] = {str(level): _narration(recap) for level, recap in step.recaps.items()}
    if step.questions:
        data["questions"] = [question_data(question) for question in step.questions]
    return data


def question_data(question: Question) -> JsonObject:
    """A question as answers.js reads it. Its texts may hold tints, as a caption does."""
    return {
        "prompt": isolated(question.prompt),
        "explanation": isolated(question.explanation),
        "key": isolated(key_text(question)),
        "marks": _marks(question.marks),
        "hints": [isolated(hint) for hint in question.hints],
        "covers": question.covers,
        **_answer(question.answer),
    }


def _answer(answer: Answer) -> JsonObject:
    match answer:
        case Choose(options):
            return {"kind": "choose", "options": [_option(option) for option in options]}
        case Pick(parts):
            picks = [{**_option(option), "part": part} for part, option in parts.items()]
            return {"kind": "pick", "options": picks}
        case GiveNumber(value, mistakes, unit):
            slips = [[_number(mistake), isolated(why)] for mistake, why in mistakes]
            return {"kind": "number", "value": _number(value), "mistakes": slips, "unit": unit}
        case GiveCategories(values, why_not, why, part):
            return {
                "kind": "categories",
                "values": [[name, _number(value)] for name, value in values.items()],
                "whyNot": _reasons(why_not),
                "why": _reasons(why),
                "part": part,
            }


def _option(option: Option) -> JsonObject:
    return {"text": isolated(option.text), "right": option.right, "why": isolated(option.why)}


def _reasons(reasons: Mapping[str, str]) -> Json:
    return [[name, isolated(reason)] for name, reason in reasons.items()]


def _number(value: float | None) -> Json:
    """JSON has no infinity, so it goes as the text that JavaScript reads as one."""
    if value is None or math.isfinite(value):
        return value
    return "Infinity" if value > 0 else "-Infinity"
