"""The recursive parser's call tree at one moment: the calls under way, and the latest answers."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence

from cky.parsers.chart.best_score import CallNode
from cky.scene.markup import Html, el

ROWS = 12  # calls in sight; more only where more are under way
DEEPEST_INDENT = 12
THIS_CALL = "call"  # the part of the call that the step is about


class CallTree:
    """Calls are numbered from 0 in the order in which they are made."""

    def __init__(self, calls: Sequence[CallNode], answers: Mapping[int, str]) -> None:
        self.calls = calls
        self.answers = answers
        self.callees: dict[int | None, list[int]] = defaultdict(list)
        for number, call in enumerate(calls):
            self.callees[call.caller].append(number)

    def draw(self, current: int, latest: int, answered: bool) -> Html:
        """The tree when call `latest` has been made. A finished call hides those that it made."""
        path = self._path_to(current)
        made = {caller: self._made_by(caller, latest) for caller in path}
        finished = sorted({call for calls in made.values() for call in calls} - set(path))
        room = max(ROWS - len(path), 0)
        in_sight = {*path, *finished[::-1][:room]}
        under_way = path[:-1] if answered else path
        lines = []
        for number in sorted(in_sight):
            caller = self.calls[number].caller
            depth = 0 if caller is None else path.index(caller) + 1
            unseen = len(set(made.get(number, ())) - in_sight)
            lines.append(
                el(
                    "div",
                    self._line(number, number not in under_way, unseen),
                    part=THIS_CALL if number == current else "",
                    style=f"margin-left:{0.8 * min(depth, DEEPEST_INDENT):.1f}em",
                )
            )
        return el("div.outline.lines.calls", lines)

    def _path_to(self, number: int) -> list[int]:
        path = [number]
        while (caller := self.calls[path[-1]].caller) is not None:
            path.append(caller)
        return path[::-1]

    def _made_by(self, caller: int, latest: int) -> list[int]:
        callees = self.callees[caller]
        return callees[: bisect_right(callees, latest)]

    def _line(self, number: int, answered: bool, unseen: int) -> list[str]:
        (start, end, category), _, repeated = self.calls[number]
        pieces = [f"{category}, {start}, {end}"]
        if answered:
            pieces.append(el("b", f" = {self.answers[number]}"))
        if repeated:
            pieces.append(el("span.t-rejected", " ↻ again"))
        if unseen:
            pieces.append(el("span.dim", f" … {unseen:,} earlier"))
        return pieces
