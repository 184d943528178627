"""State sets as columns. A click on a state shows the steps that made it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from cky.parsers.algorithms import StateSetOutcome
from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import EarleyStep
from cky.scene.markup import Html, el, join
from cky.scene.panel import Drawings, Panel
from cky.views.search.state_set_captions import item_name

STATE_ORIGINS_SHOWN = 20  # steps that are listed as the origins of a state

SHORT_SET = 10  # with a longer set there is no room for a second row of sets
SETS_IN_ONE_ROW = 4


class StateSetPanel:
    def __init__(self, outcome: StateSetOutcome, drawings: Drawings) -> None:
        self._sets = outcome.chart.sets
        self._tokens = outcome.sentence.tokens
        self._drawings = drawings
        all_states = [state for states in self._sets for state in states]
        self.parts = {state: f"s{k}" for k, state in enumerate(all_states)}
        self._origins: dict[Item, list[EarleyStep]] = defaultdict(list)
        for step in outcome.steps:
            if not step.is_rejected:
                self._origins[step.state].append(step)

    def panel(self) -> Panel:
        columns = [self._column(j) for j in range(len(self._sets))]
        across = len(columns)
        if across > SETS_IN_ONE_ROW and max(map(len, self._sets)) <= SHORT_SET:
            across = math.ceil(across / 2)
        return Panel("sets", "State sets", el("div.columns", columns, style=f"--across:{across}"))

    def _column(self, j: int) -> Html:
        after = el("small", f" after {self._tokens[j - 1]}") if j else ""
        entries = [self._entry(state) for state in self._sets[j]]
        return el("div", el("h3", f"Set {j}", after), entries)

    def _entry(self, state: Item) -> Html:
        return el(
            "span.entry",
            el("span", state.label),
            el("small", f"{state.start},{state.end}"),
            part=self.parts[state],
            later=True,
            data_open=self._drawings.add(partial(_draw_origins, state, self._origins[state])),
            role="button",
            tabindex=0,
        )


def _draw_origins(state: Item, steps: Sequence[EarleyStep]) -> Html:
    origins = []
    for step in steps[:STATE_ORIGINS_SHOWN]:
        text = step.op.capitalize()
        if step.sources:
            text += f", from {' and '.join(map(item_name, step.sources))}"
        origins.append(el("li", text))
    hidden = len(steps) - len(origins)
    more = el("div.dim", f"… and {hidden:,} more") if hidden else ""
    return join(el("h3", item_name(state)), el("ol", origins), more)
