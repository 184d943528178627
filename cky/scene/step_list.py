"""Steps that are gathered one by one, each with a function that words it later."""

from collections.abc import Callable

from cky.scene.lazy_steps import LazySteps
from cky.scene.step import Change, Step


class StepList:
    def __init__(self) -> None:
        self._changes: list[Change] = []
        self._wordings: list[Callable[[], Step]] = []

    def add(self, change: Change, word: Callable[[], Step]) -> None:
        """`word` gives the step's caption, marks and questions."""
        self._changes.append(change)
        self._wordings.append(word)

    def lazy(self) -> LazySteps:
        def word(number: int) -> Step:
            return self._wordings[number]()._replace(**self._changes[number]._asdict())

        return LazySteps(self._changes, word)
