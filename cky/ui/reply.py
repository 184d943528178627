"""What the browser is told after each event. It is derived from the state, and keeps none."""

import zlib
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from cky import limits
from cky.errors import CkyError
from cky.player.pages import opening_payload, worded_steps
from cky.scene.markup import Html, el
from cky.scene.scene import Scene
from cky.scene.view import GRAMMAR
from cky.support.json_types import JsonObject
from cky.teaching.exercises.practice import is_interactive
from cky.ui.editor import editor_data
from cky.ui.regions.course_map import course_map
from cky.ui.regions.exam import exam_page
from cky.ui.regions.glossary import glossary_page
from cky.ui.regions.header import header
from cky.ui.regions.intro import intro, view_menus
from cky.ui.regions.lesson_texts import lesson_texts
from cky.ui.regions.notices import edit_buttons, notices, offer
from cky.ui.regions.practice import practice_controls
from cky.ui.stage import Stage
from cky.ui.state import storage
from cky.ui.state.document import Document
from cky.ui.state.model import COURSE_MAP, EXAM, GLOSSARY, State
from cky.ui.state.navigation import address

_PAGES = {COURSE_MAP: course_map, GLOSSARY: glossary_page, EXAM: exam_page}


class Holdings(NamedTuple):
    """What the browser has already, so that nothing large is sent twice."""

    scene: str = ""  # its id
    wanted: tuple[int, ...] = ()  # drawings of that scene which it lacks
    stored: Mapping[str, object] = {}  # place -> the checksum of its entry
    has_glossary: bool = False
    wanted_steps: tuple[int, ...] = ()  # steps of that scene whose words it lacks
    wants_whole: bool = False  # does it need every step, as "Quiz me" does?
    setting: tuple[object, ...] = ()  # the place and the view of that scene
    at: int = 0  # the step on screen; -1 for the last
    is_typing: bool = False  # is there nothing but typing in the message?

    @classmethod
    def read(cls, message: object) -> "Holdings":
        match message:
            case {"scene": str(scene), "wanted": [*wanted], "stored": dict(stored), **rest}:
                at = rest.get("at")
                return cls(
                    scene,
                    _numbers(wanted, limits.DRAWINGS_A_REQUEST),
                    stored,
                    bool(rest.get("glossary")),
                    _numbers(rest.get("wantedSteps"), limits.STEPS_A_REQUEST),
                    bool(rest.get("whole")),
                    (rest.get("shownPlace"), rest.get("shownView")),
                    at if isinstance(at, int) else 0,
                    bool(rest.get("typing")),
                )
        return cls()


def _numbers(data: object, most: int) -> tuple[int, ...]:
    numbers = [item for item in data if isinstance(item, int)] if isinstance(data, list) else []
    return tuple(numbers[:most])


def reply(state: State, stage: Stage, holdings: Holdings) -> JsonObject:
    query, left_out = address(state)
    regions = {"header": header(state)}
    data: JsonObject = {
        "session": state.session,
        "seen": state.seen,
        "place": state.place,
        "query": query,
        "entries": _changed_entries(state, holdings),
    }
    if not holdings.has_glossary:
        data["glossary"] = state.course.glossary.data()
    document = state.document
    if not document:
        return data | {"regions": regions | {"page": _PAGES[state.place](state)}}
    regions |= {
        "offer": offer(state),
        "intro": intro(state, document, stage),
        "history": edit_buttons(document),
        "notices": notices(state, document, stage, left_out),
        "texts": lesson_texts(state.course, document),
        "practice": practice_controls(document, stage),
        "prompt": el("p", stage.prompt) if stage.prompt else Html(),
    }
    # The menu of views tries the input on each. While one types, the browser asks for it later.
    if holdings.is_typing and holdings.setting == (state.place, document.work.view):
        data["later"] = ["menus"]
    else:
        regions["menus"] = view_menus(document)
    inputs = document.work.view_inputs()
    return data | {
        "regions": regions,
        "editors": [editor_data(field, inputs, stage.error) for field in inputs.view.fields],
        "player": _player(state, document, stage.scene, holdings) if stage.scene else None,
        "done": document.done,
    }


def _player(state: State, document: Document, scene: Scene, holdings: Holdings) -> JsonObject:
    step = state.first_step if scene.levels else len(scene.steps) - 1
    data: JsonObject = {
        "id": scene.id,
        "view": document.work.view,
        "step": step,
        "title": document.lesson.title,
        "quizMe": document.lesson.quiz_me and document.lesson.work.view == document.work.view,
        "answers": () if is_interactive(document.work.spec) else document.progress.moves,
        "besideEditor": _has_editor_of_its_grammar(document),
    }
    if holdings.scene == scene.id:
        return data | _wanted(scene, holdings)
    # A scene that takes the place of another of the same view opens at the same step.
    replaces = holdings.setting == (state.place, document.work.view) and bool(scene.levels)
    last = len(scene.steps) - 1
    opens_at = min(holdings.at if replaces else step, last) % len(scene.steps)
    is_quiz = scene.quiz_me or bool(data["quizMe"]) or (replaces and holdings.wants_whole)
    # The last step's drawings tell the player how much room each panel needs, if it does not know.
    steps = [opens_at] if replaces else [opens_at, last]
    return data | {
        "scene": opening_payload(scene, opens_at, whole=is_quiz and scene.has_questions),
        "drawings": _drawings(scene, [n for step in steps for n in _drawings_at(scene, step)]),
    }


def _wanted(scene: Scene, holdings: Holdings) -> JsonObject:
    """What the browser has asked for, of the scene that it shows."""
    is_quiz = holdings.wants_whole and scene.has_questions
    lacks_steps = bool(holdings.wanted_steps)
    steps = range(len(scene.steps)) if is_quiz and lacks_steps else holdings.wanted_steps
    return {"drawings": _drawings(scene, holdings.wanted), "steps": worded_steps(scene, steps)}


def _drawings(scene: Scene, numbers: Iterable[int]) -> JsonObject:
    existing = range(len(scene.drawings))
    return {str(number): _drawing(scene, number) for number in numbers if number in existing}


def _drawings_at(scene: Scene, step: int) -> list[int]:
    """Those on screen at a step."""
    drawn: dict[str, int] = {}
    for earlier in scene.changes[: step + 1]:
        drawn.update(earlier.draw)
    return list(drawn.values())


def _has_editor_of_its_grammar(document: Document) -> bool:
    """An editor shows only the start of a very long grammar."""
    work = document.work
    return GRAMMAR in work.spec.fields and len(work.text(GRAMMAR.name)) <= limits.EDITOR_CHARACTERS


def _drawing(scene: Scene, number: int) -> Html:
    try:
        return scene.drawings[number]
    except CkyError as error:
        return el("p", str(error))


def _changed_entries(state: State, holdings: Holdings) -> JsonObject:
    """Each entry with its checksum; None for one that is to be removed."""
    entries = storage.entries(state)
    changed: JsonObject = {place: None for place in holdings.stored if place not in entries}
    for place, entry in entries.items():
        if entry is not None:
            checksum = zlib.crc32(entry.encode())
            if holdings.stored.get(place) != checksum:
                changed[place] = [entry, checksum]
    return changed
