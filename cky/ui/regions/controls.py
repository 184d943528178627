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


def searchable_page(heading: object, prompt: str, *content: object) -> Html:
    """A page whose search box hides each `data-search` row that lacks its words."""
    search = el("input", type="search", id="search", placeholder=prompt, aria_label=prompt)
    no_match = el("p.no-match", "Nothing has these words.", hidden=True)
    return el("div.cky-page", el("div.page-top", heading, search), no_match, *content)


def note(content: object, level: str = "info") -> Html:
    return el(f"p.note.{level}", content, role="alert" if level == "error" else "note")
