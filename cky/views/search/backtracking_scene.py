"""A backtracking parser as the lecture's table of steps, beside what has been built."""

from collections.abc import Iterator, Mapping
from functools import partial

from cky import limits
from cky.parsers.search.search import SearchStep
from cky.parsers.search.search_outcome import BacktrackingOutcome
from cky.parsers.search.space import Op, S
from cky.scene.markup import el, pseudocode
from cky.scene.panel import Panel, Place
from cky.scene.question import Question
from cky.scene.step import Change, Step, row_part
from cky.views.search.move_questions import move_question
from cky.views.search.search_captions import conflict_caption
from cky.views.search.search_scene import SearchScene, level_of, op_label
from cky.views.search.state_drawing import draw_state, log_columns, state_row

BACKTRACK_POINTS_SHOWN = 12  # open backtrack points that are listed

POINTS_PART = "points"


class BacktrackingScene(SearchScene[S]):
    outcome: BacktrackingOutcome[S]

    def __init__(self, outcome: BacktrackingOutcome[S], code: Mapping[Op, str]) -> None:
        """`code` has a line of pseudocode for each kind of move."""
        super().__init__(outcome)
        self.code = {op.name: line for op, line in code.items()}

    def panels(self) -> list[Panel]:
        if self.space.is_top_down:
            letters = "E expand, M match"
            tree_title = "Partial tree"
        else:
            letters = "S shift, R reduce"
            tree_title = "Stack"
        panels = [
            Panel.log(f"Moves: {letters}, Bn back to step n", log_columns(self.space), share=1.25),
            Panel("tree", tree_title),
        ]
        if not self.outcome.options.greedy:
            points = el("div", _points_text([]), part=POINTS_PART)
            panels.append(Panel("points", "Backtrack points", points, Place.SIDE, 0, fit=False))
        code = Panel("code", "Pseudocode", pseudocode(self.code), Place.SIDE, 0, fit=False)
        return [*panels, code]

    def changes(self) -> Iterator[Change]:
        key_steps = self.outcome.steps_to_parses()
        open_points = self.outcome.backtrack_points(BACKTRACK_POINTS_SHOWN + 1)
        listed: list[int] = []
        for number, (step, points) in enumerate(zip(self.outcome.steps, open_points)):
            yield Change(
                text={} if points == listed else {POINTS_PART: _points_text(points)},
                draw={"tree": self.drawings.add(partial(draw_state, self.space, step.state))},
                tree=self.tree_names.get(number, ""),
                level=level_of(step),
                key=number in key_steps,
            )
            listed = points

    def step(self, number: int, change: Change) -> Step:
        step = self.outcome.steps[number]
        rows = [row_part(number)]
        if step.is_backtrack and step.source is not None:
            rows.append(row_part(step.source))
        return Step(
            self.caption(number, step, self.move_caption(step)),
            self.marks(step, rows),
            line=step.move.op.name,
            row=(number, op_label(step), *state_row(self.space, step.state)),
            questions=self._questions(number),
            record=self.record(step),
            **change._asdict(),
        )

    @property
    def asks_moves(self) -> bool:
        return 1 < len(self.outcome.steps) <= limits.QUIZZED_STEPS

    def _questions(self, number: int) -> list[Question]:
        if number == 0 or not self.asks_moves:
            return []
        question = move_question(self.space, self.outcome.steps[number - 1])
        return [question] if question else []

    def choice_caption(self, step: SearchStep[S]) -> str:
        return conflict_caption(self.space, step) if self._has_conflict(step) else ""

    def _has_conflict(self, step: SearchStep[S]) -> bool:
        """Has a shift-reduce parser come to a new choice?"""
        if self.space.is_top_down or len(step.untried) < 2:
            return False
        ends_here = step.is_parse and self.outcome.options.first_only
        return not (step.is_backtrack or ends_here)


def _points_text(points: list[int]) -> str:
    shown = ", ".join(map(str, points[-BACKTRACK_POINTS_SHOWN:]))
    if len(points) > BACKTRACK_POINTS_SHOWN:
        return f"… {shown}"
    return shown or "none"
