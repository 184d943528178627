"""Steps that are worded when they are asked for, so that a long scene opens quickly."""

from collections.abc import Callable, Sequence
from typing import overload

from cky.scene.step import Change, Step


class LazySteps(Sequence[Step]):
    """What each step changes is known at once. `word(n)` gives the whole of step n."""

    def __init__(self, changes: Sequence[Change | Step], word: Callable[[int], Step]) -> None:
        self.changes = changes
        self._word = word
        self._worded: dict[int, Step] = {}

    def __len__(self) -> int:
        return len(self.changes)

    @overload
    def __getitem__(self, index: int) -> Step: ...

    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...

    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        numbers = range(len(self))
        if isinstance(index, slice):
            return [self[number] for number in numbers[index]]
        number = numbers[index]
        if number not in self._worded:
            self._worded[number] = self._word(number)
        return self._worded[number]

    def followed_by(self, last_steps: Sequence[Step]) -> "LazySteps":
        def word(number: int) -> Step:
            return self[number] if number < len(self) else last_steps[number - len(self)]

        return LazySteps([*self.changes, *last_steps], word)
