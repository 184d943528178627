"""Controls that report an event. browser/page.js sends whatever stands in `data-event`."""

import json
from typing import Any

from cky.scene.markup import Html, el


def event_text(kind: type, **values: object) -> str:
    return json.dumps({"type": kind.__name__, **values}, ensure_ascii=False)


def button(text: object, event: str, kind: str = "", **attributes: Any) -> Html:
    return el("button" + kind, text, type="button", data_event=event, **attributes)


def link(text: object, query: str, event: str, kind: str = "", **attributes: Any) -> Html:
    """It also opens in a new tab, by its address."""
    return el("a" + kind, text, href=f"?{query}", data_event=event, **attributes)


def note(content: object, level: str = "info") -> Html:
    return el(f"p.note.{level}", content, role="alert" if level == "error" else "note")
