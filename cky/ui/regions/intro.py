"""The row above the player: what to watch for, the menu of views, and the options."""

from collections.abc import Callable

from cky.errors import CkyError, ReadError
from cky.scene.markup import Html, el, join, running_text
from cky.scene.setting import Setting, SettingValue
from cky.scene.view import Inputs, View
from cky.teaching.catalogue import VIEWS
from cky.ui.regions.controls import event_text, note
from cky.ui.stage import Stage
from cky.ui.state.document import Document
from cky.ui.state.events import Choose, ShowAs
from cky.ui.state.model import BLANK, State


def intro(state: State, document: Document, stage: Stage) -> Html:
    if stage.error and not stage.prompt:
        message = _error_summary(stage.error)
        if stage.scene:
            message += " Below is the last good result."
        return note(message, "error")
    if state.messages:
        return note(" ".join(state.messages), "warning")
    lesson = document.lesson
    if lesson.watch and lesson.work.view == document.work.view:
        return el("p", running_text(lesson.watch))
    return el("p", document.work.spec.about)


def _error_summary(error: CkyError) -> str:
    """The error, or the first of a text's problems. Its editor lists them."""
    if not isinstance(error, ReadError):
        return str(error)
    first = error.problems[0]
    where = f"{error.name}, line {first.line}" if first.line else error.name
    return f"{where}: {first.message}"


def view_menus(document: Document) -> Html:
    inputs = document.work.view_inputs()
    controls = [_setting(setting, inputs[setting]) for setting in inputs.view.settings]
    options = el(
        "details.menu",
        el("summary", "Options", id="options"),
        el("div", controls),
        id="options-menu",
    )
    return join(_show_as(document), options if controls else "")


def offered_views(document: Document) -> list[View]:
    """The views that can show the present input. A page that started blank has them all."""
    work = document.work
    if document.lesson == BLANK:
        return list(VIEWS.values())
    shown = {field.name for field in work.spec.fields}
    candidates = [view for view in VIEWS.values() if view.fields[-1].name in shown]
    inputs = work.view_inputs()
    # Several views share one test, which may parse the sentence.
    passed = {test for test in {view.suits for view in candidates} if _passes(test, inputs)}
    suited = [view for view in candidates if view.suits in passed]
    names = {view.name for view in (*suited, work.spec, document.lesson.work.spec)}
    return [view for view in VIEWS.values() if view.name in names]


def _passes(test: Callable[[Inputs], bool], inputs: Inputs) -> bool:
    try:
        return test(inputs)
    except CkyError:
        return False


def _show_as(document: Document) -> Html:
    topics: dict[str, list[Html]] = {}
    for view in offered_views(document):
        selected = view is document.work.spec
        topics.setdefault(view.topic, []).append(
            el("option", view.title, value=view.name, selected=selected)
        )
    if sum(map(len, topics.values())) < 2:
        return Html()
    groups = [el("optgroup", options, label=topic) for topic, options in topics.items()]
    menu = el("select", groups, id="show-as", data_event=event_text(ShowAs))
    return el("div.show-as", el("label", "Show as", for_="show-as"), menu)


def _setting(setting: Setting[SettingValue], value: SettingValue) -> Html:
    control_id = f"setting-{setting.name}"
    event = event_text(Choose, name=setting.name)
    if setting.choices:
        options = [
            el("option", text, value=choice, selected=choice == value)
            for choice, text in setting.choices.items()
        ]
        control = el(
            "select",
            options,
            id=control_id,
            data_event=event,
            data_numeric=not isinstance(value, str),
        )
    elif isinstance(value, bool):
        control = el("input", type="checkbox", id=control_id, data_event=event, checked=value)
    else:
        low, high = setting.bounds
        step = "any" if isinstance(setting.default, float) else 1
        control = el(
            "input",
            type="number",
            value=value,
            min=low,
            max=high,
            step=step,
            required="",
            id=control_id,
            data_event=event,
        )
    return el("div.setting", el("label", setting.label, for_=control_id), control)
