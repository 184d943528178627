"""What the player shows of a document: its scene or, while that is broken, the last good one."""

import logging
from typing import NamedTuple

from cky.errors import CkyError
from cky.scene.scene import Scene
from cky.scene.view import GRAMMAR, SENTENCE
from cky.teaching.exercises.practice import is_interactive, practice_scene
from cky.ui.state.document import Document
from cky.ui.state.model import BLANK
from cky.ui.state.reducer import SceneOf

log = logging.getLogger(__name__)
OWN_FAULT = "CKY Lab could not show this, through a fault of its own. Your text is kept."


class Stage(NamedTuple):
    setting: tuple[str, str] = ("", "")  # the place and the view
    key: object = None  # all that `scene` depends on
    scene: Scene | None = None
    error: CkyError | None = None  # if so, the scene is that of earlier work
    prompt: str = ""  # what to type, on a page that is still blank

    @property
    def current_scene(self) -> Scene | None:
        return None if self.error else self.scene


def staged(before: Stage, place: str, document: Document, scene_of: SceneOf) -> Stage:
    work = document.work
    setting = (place, work.view)
    if prompt := _prompt(document):
        return Stage(setting, error=_grammar_error(document), prompt=prompt)
    interactive = is_interactive(work.spec)
    key = (work.scene_key(), document.progress if interactive else None)
    if key == before.key:
        return Stage(setting, key, before.scene)
    try:
        if interactive:
            return Stage(setting, key, practice_scene(work.view_inputs(), document.progress))
        return Stage(setting, key, scene_of(work))
    except CkyError as caught:
        error = caught
    except Exception:
        log.exception("The view %s failed", work.view)
        error = CkyError(OWN_FAULT)
    if setting == before.setting:
        return Stage(setting, before.key, before.scene, error)
    return Stage(setting, error=error)


def _prompt(document: Document) -> str:
    """A page that starts blank asks for each text, and complains of nothing that is missing."""
    if document.lesson != BLANK:
        return ""
    work = document.work
    if GRAMMAR in work.spec.fields and not work.text(GRAMMAR.name).strip():
        return "Type or paste a grammar, one rule a line, such as S -> NP VP."
    if SENTENCE in work.spec.fields and not work.text(SENTENCE.name).strip():
        return "Type a sentence to parse. For the empty sentence, type ε."
    return ""


def _grammar_error(document: Document) -> CkyError | None:
    try:
        if document.work.text(GRAMMAR.name).strip():
            _ = document.work.view_inputs().grammar
    except CkyError as error:
        return error
    return None
