"""Under the editors: Undo, Redo and Reset, the scene's actions, and the readers' notes."""

from cky.errors import CkyError
from cky.parsers.judgements import judge_sentences
from cky.scene.markup import Html, el, join
from cky.scene.scene import Note
from cky.scene.view import GRAMMAR, SENTENCE, Inputs
from cky.support.wording import counted
from cky.teaching.exercises.practice import is_interactive
from cky.teaching.workspace import FIELDS
from cky.ui.regions.controls import button, event_text, note
from cky.ui.regions.course_map import work_title
from cky.ui.stage import Stage
from cky.ui.state import events, storage
from cky.ui.state.document import Document
from cky.ui.state.model import State, is_own
from cky.views.grammars.findings import describe_judgement, undefined_warnings
from cky.views.grammars.health import TESTS
from cky.views.verdict import sum_warnings


def edit_buttons(document: Document) -> Html:
    """None is ever disabled: typing that the server has not seen yet can be undone too."""
    buttons = [
        _history_button("Undo", events.Undo, bool(document.past)),
        _history_button("Redo", events.Redo, bool(document.future)),
        _history_button("Reset", events.Reset, document.is_edited or bool(document.progress.moves)),
    ]
    if any(field.upload for field in document.work.spec.fields):
        buttons.append(button("Upload", event_text(events.ShowDialog, name="upload"), id="upload"))
    return join(buttons)


def _history_button(text: str, kind: type, has_effect: bool) -> Html:
    return button(text, event_text(kind), "" if has_effect else ".idle", id=text)


def action_buttons(stage: Stage) -> list[Html]:
    actions = stage.current_scene.actions if stage.current_scene else ()
    return [
        button(
            action.label,
            event_text(events.Press, label=action.label),
            ".primary" if number == 0 else "",
            id=f"action-{number}",
        )
        for number, action in enumerate(actions)
    ]


def notices(state: State, document: Document, stage: Stage, left_out: list[str]) -> Html:
    """The most pressing note stands open, and the others are folded under it."""
    notes = [Note(problem, "warning") for problem in state.course.problems]
    if not stage.prompt:
        notes += stage.current_scene.notes if stage.current_scene else ()
        notes += _grammar_notes(document.work.view_inputs())
    ranked = sorted(dict.fromkeys(notes), key=lambda found: found.level != "warning")
    shown = [note(text, level) for text, level in ranked]
    if len(shown) > 1:
        summary = el("summary", counted(len(shown) - 1, "more note"))
        shown = [shown[0], el("details", summary, shown[1:], id="more-notes")]
    actions = [] if is_interactive(document.work.spec) else action_buttons(stage)
    return join(el("div.buttons", actions), _too_long(document, left_out), shown)


def offer(state: State) -> Html:
    """Stored work that a link or a blank page has left aside."""
    stored = state.documents.get(state.offered)
    if not stored:
        return Html()
    event = event_text(events.Open, target=state.offered)
    if is_own(state.offered):
        text = f"Your last grammar is kept: “{work_title(stored)}”. "
        return note([text, button("Open my grammar", event)])
    return note(
        ["This is the link's version. Your own edit is kept. ", button("Open my edit", event)]
    )


def _too_long(document: Document, left_out: list[str]) -> Html | str:
    if not left_out:
        return ""
    what = FIELDS[left_out[0]].label.split(",")[0].split(" (")[0].lower()
    if storage.is_storable(document):
        return note(f"The {what} is too long for a link. To share it, download it under Save.")
    text = f"The {what} is too long for a link or for the browser to keep. Download it under Save."
    return note(text, "warning")


def _grammar_notes(inputs: Inputs) -> list[Note]:
    fields = inputs.view.fields
    if GRAMMAR not in fields:
        return []
    try:
        grammar = inputs.grammar
        warnings = [*grammar.warnings, *undefined_warnings(grammar), *sum_warnings(grammar)]
        notes = [Note(text, "warning") for text in warnings]
        if SENTENCE in fields:
            notes += map(Note, inputs.sentence.notes)
        notes += [Note(text) for text in grammar.notes if text not in grammar.warnings]
        return notes if TESTS in fields else notes + _test_notes(inputs)
    except CkyError:
        return []  # the view reports it


def _test_notes(inputs: Inputs) -> list[Note]:
    judgements = judge_sentences(inputs.grammar, inputs.text(TESTS))
    failed = [judgement for judgement in judgements if not judgement.passed]
    if failed:
        count = counted(len(failed), "test sentence fails", "test sentences fail")
        return [
            Note(f"{count}. “{failed[0].sentence}”: {describe_judgement(failed[0])}.", "warning")
        ]
    if judgements:
        return [Note(f"Every test sentence behaves as listed ({len(judgements)}).")]
    return []
