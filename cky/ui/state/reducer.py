"""The one function that changes the page: from a state and an event to the next state."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from cky import limits
from cky.errors import CkyError
from cky.scene.scene import Action, Scene
from cky.support.files import tidy
from cky.teaching.catalogue import VIEWS
from cky.teaching.exercises import practice
from cky.teaching.exercises.seeded import exercise_actions
from cky.teaching.workspace import FIELDS, SETTINGS, Workspace
from cky.ui.state import events, storage
from cky.ui.state.document import Document
from cky.ui.state.events import DocumentEvent, EditEvent, PageEvent, Sent
from cky.ui.state.exam import new_sitting
from cky.ui.state.model import COURSE_MAP, EXAM, State
from cky.ui.state.navigation import opened, visited, with_own

SceneOf = Callable[[Workspace], Scene]


def reduce(state: State, sent: Sent, scene_of: SceneOf = Workspace.scene) -> State:
    """An event is stale if it has been seen before, or if its document is no longer open.

    Typing is never stale: it goes to the document in which it was typed.
    """
    if sent.number:
        if sent.number <= state.seen:
            return state
        state = replace(state, seen=sent.number)
    event = sent.event
    if event is None:
        return state
    if isinstance(event, PageEvent):
        return _page_after(state, event)
    place = sent.place or state.place
    document = state.document_at(place)
    if not document or (place != state.place and not isinstance(event, events.Type)):
        return state
    try:
        changed = _document_after(document, event, scene_of)
    except CkyError:  # the work is broken, which the page says already
        return state
    if changed.work != document.work and place == state.place:
        state = replace(state, messages=(), first_step=0)
    return state.with_document(place, changed)


def _page_after(state: State, event: PageEvent) -> State:
    match event:
        case events.Arrive(entries):
            state = State(state.course, state.session, seen=state.seen)
            for place, entry in entries.items():
                state = storage.with_entry(state, place, entry)
            return state
        case events.StoredElsewhere(key, entry):
            if key == state.place and state.document:
                return _beside_other_tab(state, state.document, entry)
            if entry:
                return storage.with_entry(state, key, entry)
            return replace(state, sitting=None) if key == EXAM else state.without_document(key)
        case events.Visit(query, known_place):
            if known_place in state.documents:
                return opened(state, known_place)
            return visited(state, query)
        case events.Open(target):
            return opened(state, target)
        case events.OpenLessonFile(lesson):
            return with_own(state, Document(lesson, "", lesson.work, touched=True))
        case events.Forget(target):
            return opened(state.without_document(target), COURSE_MAP)
        case events.ForgetAll():
            return State(state.course, state.session, seen=state.seen)
        case events.ShowDialog():
            return replace(state, dialog=event)
        case events.StartExam(seed, ticked):
            if sitting := new_sitting(seed, ticked):
                return replace(state, sitting=sitting, messages=())
            return replace(state, messages=("Choose at least one unit, and a whole number.",))
        case events.AnswerExam(number, value):
            return replace(state, sitting=state.sitting and state.sitting.answered(number, value))
        case events.MarkExam():
            return replace(state, sitting=state.sitting and state.sitting._replace(marked=True))
        case events.Warn(messages):
            return replace(state, messages=messages)
        case events.Stop():
            return replace(state, stopped=state.task, stops=state.stops + 1)
        case events.RunAgain():
            return replace(state, stopped=None, tries=state.tries + 1)


def _beside_other_tab(state: State, ours: Document, entry: str) -> State:
    """Another tab has stored what is open here. Of two rival edits, both are kept."""
    theirs = storage.with_entry(state, state.place, entry).documents[state.place]
    if theirs.work == ours.work:
        merged = replace(
            ours,
            progress=theirs.progress,
            quiz_answers={**ours.quiz_answers, **theirs.quiz_answers},
            done=ours.done or theirs.done,
            touched=ours.touched or theirs.touched,
        )
        return state.with_document(state.place, merged)
    if not ours.is_edited and not ours.progress.moves:
        return state.with_document(state.place, theirs)
    if theirs.is_edited:
        return state.with_document(f"own:{state.session}-beside-{state.place}", theirs)
    return state


def _document_after(document: Document, event: DocumentEvent, scene_of: SceneOf) -> Document:
    if isinstance(event, EditEvent):
        return _edited(document, event, scene_of)
    work = document.work
    match event:
        case events.Move(value):
            progress = practice.after_move(work.view_inputs(), document.progress, value)
            solved = practice.is_solved(work.view_inputs(), progress)
            return replace(document, progress=progress, done=document.done or solved, touched=True)
        case events.TakeBack():
            return replace(document, progress=practice.Progress(document.progress.moves[:-1]))
        case events.AskForHelp():
            return replace(document, progress=document.progress._replace(wants_help=True))
        case events.AnswerQuiz(number, ticked):
            if number not in range(len(document.lesson.quizzes)):
                return document
            options = range(len(document.lesson.quizzes[number].options))
            answers = {**document.quiz_answers, number: tuple(k for k in options if k in ticked)}
            return replace(document, quiz_answers=answers, touched=True)
        case events.AnswerSteps(answers):
            moves = tuple(map(str, answers[: limits.PRACTICE_MOVES]))
            return replace(document, progress=practice.Progress(moves), touched=True)
        case events.Finish():
            return replace(document, done=document.done or work.view == document.lesson.work.view)


def _edited(document: Document, event: EditEvent, scene_of: SceneOf) -> Document:
    match event:
        case events.Type(name, text) if name in FIELDS:
            return document.typed(name, tidy(text))
        case events.Choose(name, value) if name in SETTINGS and SETTINGS[name].allows(value):
            return document.changed(Action("", settings={name: value}))
        case events.ShowAs(view) if view in VIEWS:
            return document.changed(Action("", view))
        case events.Press(label):
            for action in _actions(document.work, scene_of):
                if action.label == label:
                    return document.changed(action)
        case events.Apply(action):
            return document.changed(action)
        case events.Reset():
            return document.reset()
        case events.Undo():
            return document.undone()
        case events.Redo():
            return document.redone()
    return document


def _actions(work: Workspace, scene_of: SceneOf) -> Sequence[Action]:
    if practice.is_interactive(work.spec):
        return exercise_actions(work.view_inputs())
    return scene_of(work).actions
