"""A search with a frontier as its search tree: drawn, or in outline if it is long."""

from collections.abc import Iterator
from functools import partial

from cky import limits
from cky.grammar.model import spell
from cky.parsers.search.search import SearchStep, Strategy
from cky.parsers.search.search_outcome import SearchOutcome
from cky.parsers.search.space import S
from cky.scene.markup import Html, el, join
from cky.scene.outline import Outline, node_part
from cky.scene.panel import Panel
from cky.scene.step import Change, Step
from cky.scene.weight_format import WeightFormat
from cky.support.caching import cached_property
from cky.views.search.search_captions import dead_end_reason
from cky.views.search.search_scene import SearchScene, level_of
from cky.views.search.space_drawing import SpaceDrawing
from cky.views.search.state_drawing import draw_state


class SearchTreeScene(SearchScene[S]):
    def __init__(self, outcome: SearchOutcome[S], as_outline: bool = False) -> None:
        super().__init__(outcome)
        self.as_outline = as_outline

    @cached_property
    def space_drawing(self) -> SpaceDrawing[S] | None:
        """None if the search is shown as an outline: by choice, or as it is too large to draw."""
        if self.as_outline or len(self.outcome.steps) > limits.DRAWN_SEARCH_STEPS:
            return None
        drawing = SpaceDrawing(self.space, self.outcome.steps)
        return drawing if drawing.has_room() else None

    def panels(self) -> list[Panel]:
        if self.space_drawing:
            return [
                Panel("search", "Search tree: states are numbered by step, and dashed until tried")
            ]
        search_title = "Search tree: each state is indented under the one it came from"
        tree_title = "Partial tree" if self.space.is_top_down else "Forest"
        return [Panel("search", search_title, fit=False), Panel("tree", tree_title)]

    def changes(self) -> Iterator[Change]:
        key_steps = self.outcome.steps_to_parses()
        drawings = self._drawn(self.space_drawing) if self.space_drawing else self._outlined()
        for number, (step, draw) in enumerate(zip(self.outcome.steps, drawings)):
            yield Change(
                show=() if self.space_drawing else [node_part(number)],
                draw=draw,
                tree=self.tree_names.get(number, ""),
                level=level_of(step),
                key=number in key_steps,
            )

    def step(self, number: int, change: Change) -> Step:
        step = self.outcome.steps[number]
        return Step(
            self.caption(number, step, self._about_move(number, step)),
            self.marks(step, [node_part(number)]),
            record=self.record(step),
            **change._asdict(),
        )

    def _drawn(self, space: SpaceDrawing[S]) -> Iterator[dict[str, int]]:
        for number in range(len(self.outcome.steps)):
            yield {"search": self.drawings.add(partial(space.draw, number), [node_part(number)])}

    def _outlined(self) -> Iterator[dict[str, int]]:
        parents = [step.source for step in self.outcome.steps]
        outline = Outline(self.drawings, parents, self._outline_line)
        for number, step in enumerate(self.outcome.steps):
            tree = partial(draw_state, self.space, step.state, with_remaining_words=True)
            yield {"tree": self.drawings.add(tree), "search": outline.page[number]}

    def _about_move(self, number: int, step: SearchStep[S]) -> str:
        caption = self.move_caption(step)
        if step.source is not None and step.source != number - 1:
            caption = f"Take up the state of step {step.source}. {caption}"
        grammar = self.space.grammar
        if grammar.weights != "none" and self.outcome.options.strategy is Strategy.BEST_FIRST:
            weight_format = WeightFormat.of(grammar)
            caption += f" Its {weight_format.noun} so far is {weight_format(step.state.value)}."
        return caption

    def _outline_line(self, number: int) -> Html:
        """A state as its sentential form, and how it ends if it does."""
        step = self.outcome.steps[number]
        state = step.state
        if self.space.is_top_down:
            form = [*self.space.words[: state.position], *state.symbols]
        else:
            form = [*state.symbols, *self.space.remaining_words(state)]
        line = join(el("small", f"{number} "), spell(form))
        if step.is_parse:
            return join(line, el("b.t-new", " ✓ parse"))
        if step.untried:
            return line
        reason = "a loop" if step.loop else dead_end_reason(self.space, state)
        return join(line, el("span.t-rejected", f" ✗ {reason}"))
