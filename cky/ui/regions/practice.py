"""Under the player, in an exercise that is played move by move: the next move."""

from cky.scene.markup import Html, el, join
from cky.teaching.exercises import practice
from cky.ui.regions.controls import button, event_text
from cky.ui.regions.notices import action_buttons
from cky.ui.stage import Stage
from cky.ui.state.document import Document
from cky.ui.state.events import AskForHelp, Move, TakeBack

MOST_BUTTONS = 8  # more moves than this go into a menu


def practice_controls(document: Document, stage: Stage) -> Html:
    if not practice.is_interactive(document.work.spec) or not stage.current_scene:
        return Html()
    return join(_moves(document), el("div.buttons.others", action_buttons(stage)))


def _moves(document: Document) -> Html:
    names = practice.legal_moves(document.work.view_inputs(), document.progress)
    if len(names) > MOST_BUTTONS:
        options = [el("option", name, value=name) for name in names]
        prompt = el("option", "Choose a move", value="", selected="", disabled="")
        moves = [
            el("select", prompt, options, id="move", aria_label="Move", data_event=event_text(Move))
        ]
    else:
        moves = [
            button(name, event_text(Move, value=name), ".move", id=f"move-{k}")
            for k, name in enumerate(names)
        ]
    undo = button("Take back", event_text(TakeBack), id="take-back")
    ask = button("Can it still parse?", event_text(AskForHelp), id="ask")
    return el("div.buttons", moves, undo, ask)
