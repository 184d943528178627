"""A visitor with no browser: events go straight into the reducer."""

from cky.ui.course import served_course
from cky.ui.state import storage
from cky.ui.state.events import Arrive, Sent, Visit
from cky.ui.state.model import State
from cky.ui.state.navigation import address
from cky.ui.state.reducer import reduce


class Visitor:
    def __init__(self, query="", entries=None, session="a"):
        self.state = State(served_course(), session)
        self.do(Arrive(entries or {}), Visit(query))

    def do(self, *events, place=""):
        for event in events:
            self.state = reduce(self.state, Sent(event, place, self.state.seen + 1))
        return self

    @property
    def document(self):
        return self.state.document

    def text(self, name="grammar"):
        return self.document.work.text(name)

    @property
    def query(self):
        return address(self.state)[0]

    @property
    def entries(self):
        return storage.entries(self.state)

    def returning(self, query):
        """The same browser, on another day."""
        return Visitor(query, self.entries, self.state.session + "a")
