"""What the browser is told while a job is under way, and after it is stopped."""

import threading
import time

import pytest

from cky import limits
from cky.errors import CkyError
from cky.scene import view
from cky.teaching import workspace
from cky.teaching.catalogue import VIEWS
from cky.teaching.workspace import Workspace
from cky.ui import jobs, responder
from cky.ui.interim import interim_reply
from cky.ui.reply import Holdings
from cky.ui.responder import Responder
from cky.ui.stage import Stage, on_hold
from cky.ui.state.events import Finish, Open, RunAgain, ShowAs, StartExam, Stop, Type
from tests.ui.test_jobs import Endless, eventually
from tests.ui.visitor import Visitor


class Tab(Visitor):
    """Its scene takes for ever if the sentence has the word "slow"."""

    def __init__(self):
        super().__init__("lesson=kids")
        self.responder = Responder(lambda: True)
        self.slow = Endless()

    def send(self, *events):
        return self.do(*events).responder.answer(self.state, {})

    def settle(self, *events):
        reply = self.send(*events)
        while "label" in reply.get("job", {}):
            reply = self.send()
        return reply

    def begin(self):
        self.send(Type("sentence", f"slow {time.monotonic_ns()}"))  # no cache has its scene
        eventually(lambda: self.slow.begun)
        return self.send()


@pytest.fixture
def tab(monkeypatch):
    tab, build = Tab(), Workspace.scene

    def scene(work, progress=None):
        if "slow" in work.text("sentence"):
            tab.slow(progress)
        return build(work, progress)

    monkeypatch.setattr(Workspace, "scene", scene)
    monkeypatch.setattr(responder, "FIRST_WAIT_SECONDS", 0.02)
    monkeypatch.setattr(responder, "NEXT_WAIT_SECONDS", 0.02)
    monkeypatch.setattr(jobs, "GRACE_SECONDS", 0)
    tab.good = tab.settle()["player"]["id"]
    yield tab
    tab.slow.may_end = True


def test_an_interim_reply_stores_the_edit_and_keeps_the_last_scene(tab):
    reply = tab.begin()
    assert reply["job"]["label"] == f"Working out “{VIEWS['cky'].title}”"
    assert reply["seen"] == tab.state.seen and "slow" in reply["entries"]["lesson:kids"][0]
    assert reply["player"]["id"] == tab.good


def test_harmless_messages_leave_a_job_running(tab):
    tab.begin()
    assert "label" in tab.send(Finish())["job"]
    tab.slow.may_end = True
    reply = tab.settle()
    assert len(tab.slow.begun) == 1
    assert reply["done"] and reply["player"]["id"] != tab.good


def test_a_stopped_job_waits_to_be_run_again(tab):
    tab.begin()
    reply = tab.send(Stop())
    assert "last good result" in reply["job"]["stopped"] and reply["player"]["id"] == tab.good
    eventually(lambda: tab.slow.ended)
    assert "stopped" in tab.send(Finish())["job"] and len(tab.slow.begun) == 1
    tab.slow.may_end = True
    assert tab.settle(RunAgain())["player"]["id"] != tab.good


def test_a_stop_that_comes_too_late_leaves_the_result(tab, monkeypatch):
    reply = responder.reply
    monkeypatch.setattr(responder, "reply", lambda *given: tab.slow(None) and reply(*given))
    assert "label" in tab.send(Stop())["job"]
    assert "label" in tab.send()["job"]
    tab.slow.may_end = True
    assert "job" not in tab.settle()


@pytest.mark.parametrize(
    "event", [Type("sentence", "kids saw fish"), Open("lesson:dragon"), Open("page:course")]
)
def test_moving_on_ends_a_job(tab, event):
    tab.begin()
    assert "job" not in tab.settle(event)
    eventually(lambda: tab.slow.ended)


def test_a_job_past_its_limit_is_not_begun_again(tab, monkeypatch):
    monkeypatch.setattr("cky.limits.LONG_JOB_SECONDS", 0)
    monkeypatch.setattr(limits, "JOB_SECONDS", 0)
    tab.begin()
    assert "passed the limit" in tab.settle()["job"]["stopped"]
    assert "passed the limit" in tab.send(Finish())["job"]["stopped"]
    tab.slow.may_end = True
    assert "job" not in tab.settle(RunAgain()) and len(tab.slow.begun) == 2


def test_work_that_ends_in_an_error_is_done_once(tab, monkeypatch):
    tries = []

    def fail(work, progress):
        tries.append(work)
        raise CkyError("Too many steps.")

    monkeypatch.setattr(Workspace, "scene", fail)
    tab.settle(Type("sentence", "too many steps"))
    assert "Too many steps." in tab.settle(Finish())["regions"]["intro"]
    assert len(tries) == 1


def test_a_long_grammar_is_read_only_in_a_job(monkeypatch):
    sizes, read = [], view.cached_reading

    def reading(text):
        sizes.append(len(text))
        return read(text)

    monkeypatch.setattr(view, "cached_reading", reading)
    monkeypatch.setattr(workspace, "SMALL_TEXT", 100)
    visitor = Visitor("lesson=dragon")
    grammar = "".join(f"S -> 'word{k}' [0.0001]\n" for k in range(10_000))
    visitor.do(Type("grammar", grammar))
    assert visitor.document.work.settings["mode"] == "best"
    for name in VIEWS:
        state = visitor.do(ShowAs(name)).state
        interim_reply(state, on_hold(Stage(), state.place, state.document), Holdings())
    assert max(sizes) < len(grammar)


def test_an_interim_reply_leaves_the_stored_exam_alone():
    state = Visitor("page=exam").do(StartExam("1", [0])).state
    assert interim_reply(state, Stage(), Holdings(stored={"page:exam": 1}))["entries"] == {}


def test_only_the_latest_message_is_answered(tab, monkeypatch):
    tab.begin()
    monkeypatch.setattr(responder, "NEXT_WAIT_SECONDS", 30)
    replies, before = [], tab.responder._latest
    earlier = threading.Thread(target=lambda: replies.append(tab.send()))
    earlier.start()
    eventually(lambda: tab.responder._latest is not before)
    assert "job" not in tab.settle(Type("sentence", "kids saw fish"))
    earlier.join()
    assert replies == [None]
