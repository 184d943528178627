"""The view of the LR automaton, built state by state."""

import itertools
from collections.abc import Sequence
from functools import partial

from cky import limits
from cky.grammar.model import Grammar, Symbol, Word
from cky.parsers.chart.state_sets import DottedRule
from cky.parsers.tables.automaton import Automaton, Transition, build_states
from cky.parsers.tables.first_follow import finished_sets
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, figure, pseudocode, side_by_side, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.question import GiveCategories, Question
from cky.scene.scene import Action, Scene, Table
from cky.scene.state_graph import edge_part, state_part
from cky.scene.step import Change, Narration, Step
from cky.scene.step_list import StepList
from cky.scene.view import GRAMMAR, Inputs, View
from cky.support.wording import counted, listed, quoted
from cky.views.grammars.choices import one_of
from cky.views.tables.automaton_drawing import AutomatonPicture
from cky.views.tables.lr_panels import item_list
from cky.views.tables.questions import WORDS_TYPED
from cky.views.tables.settings import LOOKAHEADS, TOPIC, suits_tables
from cky.views.tables.wording import spaced, useless_notes

ITEMS_NAMED = 3
WRONG_KERNELS = 2  # of other arrows, among the options of a question

PSEUDOCODE = {
    "start": "state 0 has the kernel S′ → • S",
    "closure": "closure: for • B, add each B → • γ",
    "state": "for each state, and X after a dot:\n  move the dot over X: a kernel",
    "new": "  unseen kernel: a new state",
    "old": "  seen before: that old state",
}
LEGEND = {Role.CURRENT: "current", Role.LEFT: "dot moves", Role.RIGHT: "old", Role.NEW: "new"}
MOVING, KERNEL, CLOSURE = "moving", "kernel", "closure"  # parts among the items


class AutomatonScene:
    def __init__(self, grammar: Grammar, with_lookaheads: bool) -> None:
        self.grammar = grammar
        self.sets = finished_sets(grammar)
        self.automaton = Automaton(self.sets, with_lookaheads)
        self.transitions = list(build_states(self.automaton))
        mend = "The command cky table prints its table."
        count = len(self.transitions)
        limits.check(count, limits.SCENE_STEPS, "The automaton", "transitions", mend)
        self.states = self.automaton.states
        self.drawings = Drawings()
        self.picture = AutomatonPicture(self.automaton, self.drawings, later=True)
        self.grammar_panel = GrammarPanel(grammar)
        self.steps = StepList()

    def build(self) -> Scene:
        self._add_start()
        for source, leaving in itertools.groupby(self.transitions, lambda each: each.source):
            self._add_state(source, list(leaving))
        self.steps.add(Change(level=1), self._conclusion)
        name = f"LR({int(self.automaton.with_lookaheads)}) automaton"
        title = name if self.picture.is_whole else f"Part of the {name}"
        panels = [
            Panel("automaton", f"{title}: click a state for its items"),
            Panel("items", "Items: the kernel, then what its closure adds"),
            Panel("code", "Pseudocode", pseudocode(PSEUDOCODE), Place.SIDE, 0, fit=False),
            self.grammar_panel.panel(),
        ]
        return Scene(
            name,
            panels,
            self.steps.lazy(),
            self.drawings,
            summary=self._size(),
            levels=("move", "state"),
            has_later_questions=True,
            legend=LEGEND,
            notes=useless_notes(self.grammar, self.sets),
            actions=[Action("Fill the table", "lr-table")],
            tables={"states": self._exported},
        )

    def _add_start(self) -> None:
        graph = self.picture.whole() if self.picture.is_whole else self.picture.leaving(0)
        draw = {"automaton": graph, "items": self._items(None, 0, is_closed=False)}
        self.steps.add(Change(show=[state_part(0)], draw=draw, level=1), self._start_step)
        closed = Change(draw={"items": self._items(None, 0)})
        self.steps.add(closed, partial(self._closure_step, 0))

    def _add_state(self, source: int, leaving: Sequence[Transition]) -> None:
        if source:
            draw = {"items": self._items(None, source), **self._graph(source, 0)}
            self.steps.add(Change(draw=draw), partial(self._state_step, source))
        moves = []
        for place, transition in enumerate(leaving):
            _, _, target, is_new = transition
            draw = {
                "items": self._items(transition, target, not is_new),
                **self._graph(source, place),
            }
            change = Change(show=[edge_part(source, target), state_part(target)], draw=draw)
            moves.append((change, partial(self._goto_step, transition)))
            if is_new and self._predicted(target):
                change = Change(draw={"items": self._items(transition, target)})
                moves.append((change, partial(self._closure_step, target)))
        *earlier, (last_change, last_word) = moves
        for change, word in earlier:
            self.steps.add(change, word)
        self.steps.add(
            last_change._replace(level=1),
            lambda: last_word()._replace(recaps={1: self._recap(leaving)}),
        )

    def _graph(self, source: int, place: int) -> dict[str, int]:
        if self.picture.is_whole:
            return {}
        return {"automaton": self.picture.leaving(source, place)}

    def _items(self, transition: Transition | None, target: int, is_closed: bool = True) -> int:
        """A drawing of a state's items, beside those of the state from which it is reached."""
        parts = [KERNEL, MOVING] if transition else [KERNEL]
        if is_closed and len(self.states[target].items) > len(self.states[target].kernel):
            parts.append(CLOSURE)
        return self.drawings.add(partial(self._draw_items, transition, target, is_closed), parts)

    def _draw_items(self, transition: Transition | None, target: int, is_closed: bool) -> Html:
        figures = []
        if transition:
            kernel, items, _ = self.states[transition.source]
            parts = dict.fromkeys(self._moving(transition), MOVING)
            listing = item_list(self.sets, items, kernel, parts)
            figures.append(figure(listing, f"State {transition.source}"))
        kernel, items, _ = self.states[target]
        items = items if is_closed else kernel
        parts = {item: KERNEL if item in kernel else CLOSURE for item in items}
        figures.append(figure(item_list(self.sets, items, kernel, parts), f"State {target}"))
        return side_by_side(*figures)

    def _moving(self, transition: Transition) -> list[DottedRule]:
        """The items of the source that become the kernel of the target."""
        return [DottedRule(rule, dot - 1) for rule, dot in self.states[transition.target].kernel]

    def _predicted(self, number: int) -> list[str]:
        """The categories whose rules the closure adds."""
        kernel, items, _ = self.states[number]
        return list(dict.fromkeys(item.rule.lhs for item in items if item not in kernel))

    def _start_step(self) -> Step:
        rule = self.automaton.start_rule
        caption = (
            "An item is a rule with a dot after the part that is on the stack. A state is the set"
            f" of items that may be under way. State 0 has the kernel {DottedRule(rule, 0)}: an"
            f" added rule, which waits for one whole {rule.rhs[0]}."
        )
        if self.automaton.with_lookaheads:
            caption += " In brackets are an item's lookaheads: the words that can follow its rule."
        return Step(caption, Marks(new=[state_part(0), KERNEL]), "start")

    def _closure_step(self, number: int) -> Step:
        kernel = self.states[number].kernel
        predicted = self._predicted(number)
        awaited = {item.next_symbol for item in kernel}
        direct = [B for B in predicted if B in awaited]
        caption = (
            f"Closure of state {number}: a dot stands before {listed(direct)}, so"
            f" {tint(Role.NEW, f'the rules of {listed(direct)}')} can begin here."
        )
        if further := [B for B in predicted if B not in awaited]:
            caption += f" In turn that brings in {tint(Role.NEW, f'those of {listed(further)}')}."
        if self.automaton.with_lookaheads:
            caption += " Their lookaheads are the words that can follow the category here."
        marks = Marks(current=[state_part(number)])
        questions = []
        if len(predicted) <= WORDS_TYPED:
            prompt = f"The closure of state {number} adds the rules of which categories?"
            hint = "Take each category after a dot, also in the items that you add."
            answer = GiveCategories(dict.fromkeys(predicted))
            questions.append(Question(prompt, answer, caption, marks, [hint]))
        return Step(caption, marks | Marks(new=[CLOSURE]), "closure", questions=questions)

    def _state_step(self, number: int) -> Step:
        symbols = [_name(symbol) for symbol in self.states[number].goto]
        arrows = "an arrow" if len(symbols) == 1 else "arrows"
        caption = (
            f"Take {tint(Role.CURRENT, f'state {number}')}, the next with a symbol after a dot."
            f" It needs {arrows} for {listed(symbols)}."
        )
        return Step(caption, Marks(current=[state_part(number)]), "state")

    def _goto_step(self, transition: Transition) -> Step:
        source, symbol, target, is_new = transition
        moving = self._moving(transition)
        kernel = listed(self.states[target].kernel, ITEMS_NAMED)
        caption = (
            f"In state {source}, move the dot over {tint(Role.LEFT, _name(symbol))}: {kernel}."
        )
        same = "that kernel"
        if self.automaton.with_lookaheads:
            same += " with those lookaheads"
        if is_new:
            caption += f" No state has {same} yet, so it is {tint(Role.NEW, f'state {target}')}."
        else:
            caption += (
                f" {tint(Role.RIGHT, f'State {target}')} has {same}, so the arrow goes there."
            )
        rules = [part for item in moving for part in self.grammar_panel.parts(item.rule)]
        marks = Marks(left=[MOVING], new=[edge_part(source, target)], lit=rules)
        marks |= Marks.of(Role.NEW if is_new else Role.RIGHT, [state_part(target), KERNEL])
        if source != target:
            marks |= Marks(current=[state_part(source)])
        questions = self._goto_questions(transition, caption)
        return Step(caption, marks, "new" if is_new else "old", questions=questions)

    def _goto_questions(self, transition: Transition, caption: str) -> list[Question]:
        source, symbol, target, _ = transition
        kernel = list(self.states[target].kernel)
        if len(kernel) > ITEMS_NAMED:
            return []
        wrong = {listed(self._moving(transition)): f"The dot must move over {_name(symbol)}."}
        if len(kernel) > 1:
            wrong[str(kernel[0])] = f"Take every item with a dot before {_name(symbol)}."
        for other, state in itertools.islice(self.states[source].goto.items(), WRONG_KERNELS):
            items = listed(self.states[state].kernel, ITEMS_NAMED)
            wrong[items] = f"That is where {_name(other)} leads."
        prompt = f"From state {source}, the arrow for {_name(symbol)} leads to which kernel?"
        answer = one_of(prompt, listed(kernel), wrong)
        return [Question(prompt, answer, caption, Marks(current=[state_part(source)]))]

    def _recap(self, leaving: Sequence[Transition]) -> Narration:
        source = leaving[0].source
        arrows = listed(f"{_name(each.symbol)} to {each.target}" for each in leaving)
        new = [state_part(each.target) for each in leaving if each.is_new]
        caption = f"From state {source}: {arrows}. That makes {counted(len(new), 'new state')}."
        edges = [edge_part(source, each.target) for each in leaving]
        return Narration(caption, Marks(current=[state_part(source)], new=[*new, *edges]), "state")

    def _conclusion(self) -> Step:
        return Step(
            f"Every state has its arrows: {self._size()} in all. The symbols on a parser's stack"
            " spell a path from state 0, and the state at its end says which rules may be"
            " under way."
        )

    def _size(self) -> str:
        return f"{counted(len(self.states), 'state')} and {counted(len(self.transitions), 'arrow')}"

    def _exported(self) -> Table:
        rows = []
        for number, (kernel, items, goto) in enumerate(self.states):
            for item, lookaheads in items.items():
                words = spaced(self.sets.in_order(lookaheads))
                target = "" if item.next_symbol is None else goto[item.next_symbol]
                rows.append(
                    (number, str(item), words, KERNEL if item in kernel else CLOSURE, target)
                )
        return Table(("State", "Item", "Lookaheads", "From", "Goes to"), rows)


def _name(symbol: Symbol) -> str:
    return quoted(symbol) if isinstance(symbol, Word) else symbol


def build(inputs: Inputs) -> Scene:
    return AutomatonScene(inputs.grammar, inputs[LOOKAHEADS]).build()


LR_AUTOMATON = View(
    "lr-automaton",
    TOPIC,
    "LR automaton",
    "Build the states that tell a shift-reduce parser which rules may be under way.",
    build,
    (GRAMMAR,),
    (LOOKAHEADS,),
    suits=suits_tables,
)
