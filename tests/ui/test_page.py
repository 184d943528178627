"""The page under Streamlit's AppTest, which stands in for the browser's half of the component."""

import json

import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from cky.teaching.exercises.practice import is_interactive
from cky.teaching.workspace import Workspace
from cky.ui.regions.intro import offered_views
from cky.ui.state.document import Document
from tests.helpers import ROOT
from tests.shown import read_html
from tests.ui.visitor import Visitor


class Page:
    def __init__(self, **query):
        st.cache_resource.clear()  # each AppTest has its own registry of components
        self.app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
        self.app.query_params.update(query)
        self.run()

    def run(self):
        self.app.run()
        assert not self.app.exception
        [component] = self.app.get("bidi_component")
        self.reply = json.loads(component.proto.bytes)
        if "label" in self.reply.get("job", {}):  # the browser asks again
            self.run()

    def send(self, kind, **values):
        event = {"n": self.reply["seen"] + 1, "place": "", "type": kind, **values}
        scene = (self.reply.get("player") or {}).get("id", "")
        message = {"session": self.reply["session"], "events": [event], "scene": scene}
        self.app.session_state["page"] = {"message": message | {"wanted": [], "stored": {}}}
        self.run()
        return self

    def region(self, name):
        return read_html(self.reply["regions"][name])


def test_an_edit_changes_the_scene_the_address_and_the_storage():
    page = Page(lesson="kids")
    assert page.region("header").find("span.position")[0].text == "Probabilities, 3 of 13"
    page.send("Type", name="sentence", text="kids saw fish")
    assert page.reply["player"]["scene"]["summary"].startswith("1 parse")
    assert page.reply["query"].startswith("lesson=kids&w=1.")
    assert "kids saw fish" in page.reply["entries"]["lesson:kids"][0]
    assert "scene" not in page.send("Finish").reply["player"]  # the browser has it


def test_a_broken_grammar_keeps_the_last_good_scene():
    page = Page(lesson="kids")
    good = page.reply["player"]["id"]
    page.send("Type", name="grammar", text="S -> 'a")
    assert page.reply["player"]["id"] == good
    assert "line 1" in page.region("intro").text and "last good" in page.region("intro").text


def test_a_blank_page_is_quiet_and_has_every_view():
    page = Page(page="new")
    page.send("Type", name="grammar", text="S -> NP VP\nNP -> Det N\nVP -> V NP PP")
    assert page.region("notices").find(".note") == []
    assert page.region("prompt").text.startswith("Type a sentence")
    assert len(page.region("menus").find("select")[0].find("option")) > 40
    page.send("Type", name="sentence", text="the dog barks")
    folded = sum(len(details.find(".note")) for details in page.region("notices").find("details"))
    assert len(page.region("notices").find(".note")) == folded + 1


def test_the_course_map_marks_what_is_done():
    page = Page(lesson="kids").send("Finish").send("Open", target="page:course")
    rows = [row.text for row in page.region("page").find("li") if "data-search" in row.attributes]
    assert len(rows) == len(Visitor().state.course.lessons) + 1  # and the mock exam
    assert [row for row in rows if "done" in row] == ["Kids saw birds with fish ✓ done"]


def test_the_save_dialog_offers_a_worksheet_only_where_it_fits():
    page = Page(lesson="kids").send("ShowDialog", name="save")

    def labels():
        return [button.proto.label for button in page.app.get("download_button")]

    assert "Worksheet" in labels()
    page.send("ShowAs", value="earley")
    assert "Worksheet" not in labels() and "Grammar" in labels()


@pytest.mark.parametrize("lesson", ["dragon", "kids", "health", "heads", "smoothing", "eisner"])
def test_every_view_in_the_menu_can_show_the_input(lesson):
    document = Visitor(f"lesson={lesson}").document
    views = offered_views(document)
    assert len(views) > 1
    for view in views:
        work = Workspace(view.name, document.work.inputs, document.work.settings)
        assert is_interactive(view) or work.scene().steps


def test_an_event_that_fails_is_reported_and_holds_up_no_other(monkeypatch):
    page = Page(lesson="kids")
    monkeypatch.setattr(Document, "reset", lambda document: 1 / 0)
    assert "a fault of its own" in page.send("Reset").region("intro").text
    assert page.reply["seen"] == 1
