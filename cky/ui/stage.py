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
    failed: object = None  # the key of the work that has the error
    is_on_hold: bool = (
        False  # is a job under way or stopped? The scene may be that of earlier work.
    )

    @property
    def current_scene(self) -> Scene | None:
        return None if self.error or self.is_on_hold else self.scene


def staged(before: Stage, place: str, document: Document, scene_of: SceneOf) -> Stage:
    work = document.work
    setting = (place, work.view)
    if prompt := _prompt(document):
        return Stage(setting, error=_grammar_error(document), prompt=prompt)
    key = document.scene_key()
    if key == before.key:
        return Stage(setting, key, before.scene)
    if (setting, key) == (before.setting, before.failed):  # finding an error can take long too
        return before._replace(is_on_hold=False)
    try:
        if is_interactive(work.spec):
            return Stage(setting, key, practice_scene(work.view_inputs(), document.progress))
        return Stage(setting, key, scene_of(work))
    except CkyError as caught:
        error = caught
    except Exception:
        log.exception("The view %s failed", work.view)
        error = CkyError(OWN_FAULT)
    if setting == before.setting:
        return Stage(setting, before.key, before.scene, error, failed=key)
    return Stage(setting, error=error, failed=key)


def on_hold(before: Stage, place: str, document: Document | None) -> Stage:
    """The stage while the document's own is not ready."""
    if not document:
        return before
    setting = (place, document.work.view)
    if setting != before.setting:
        return Stage(setting, is_on_hold=True)
    if before.failed == document.scene_key():
        return before._replace(is_on_hold=True)
    return Stage(setting, before.key, before.scene, is_on_hold=True)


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
