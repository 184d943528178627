"""The view of an LR table, filled state by state."""

import itertools
from collections.abc import Callable, Sequence
from functools import partial

from cky.grammar.model import Grammar, Word
from cky.parsers.chart.state_sets import DottedRule
from cky.parsers.tables.automaton import NO_LOOKAHEADS
from cky.parsers.tables.first_follow import Lookahead, finished_sets
from cky.parsers.tables.lr import LrEntry, LrTable, fill_lr
from cky.parsers.tables.table import Conflict, Kind, Row, Verb
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, figure, pseudocode, tint
from cky.scene.panel import Panel, Place
from cky.scene.question import Question
from cky.scene.scene import Scene
from cky.scene.step import Change, Narration, Step
from cky.scene.view import GRAMMAR, Inputs, View
from cky.support.wording import counted, listed, quoted
from cky.views.tables.lr_panels import item_list, numbered_rules
from cky.views.tables.questions import words_question
from cky.views.tables.settings import TABLE, TOPIC, suits_tables
from cky.views.tables.table_scene import TableScene
from cky.views.tables.table_text import action_text
from cky.views.tables.wording import WORDS_NAMED, named

REDUCED_UNDER = {
    Kind.LR0: "every word",
    Kind.SLR1: "FOLLOW(A)",
    Kind.LALR1: "its lookaheads",
    Kind.LR1: "its lookaheads",
}
LEGEND = {Role.CURRENT: "state", Role.LEFT: "item", Role.NEW: "entered", Role.REJECTED: "conflict"}
START = (
    "Each state of the automaton gets a row. Under a next word will stand an action: s4 shifts and"
    " goes to state 4, and r2 reduces by rule 2. Under a category will stand its goto: the state"
    " to go to once that category has been built."
)
TITLE = "{} table: s shift, r reduce, then the gotos"
GOTO_ITEMS = "goto-items"


class LrTableScene(TableScene):
    levels = ("entry", "state")
    legend = LEGEND

    def __init__(self, grammar: Grammar, kind: Kind) -> None:
        self.sets = finished_sets(grammar)
        self.table = LrTable(kind, self.sets)
        self.entries: list[list[LrEntry]] = [[] for _ in self.table.rows]  # by state
        for entry in fill_lr(self.table):
            self.entries[entry.state].append(entry)
        super().__init__(grammar, self.table)
        self.item_drawings = [
            self.drawings.add(
                partial(self._draw_items, state), set(self._item_parts(state).values())
            )
            for state in range(len(self.entries))
        ]

    def build(self) -> Scene:
        self.steps.add(Change(draw=self.drawings_at(0), level=1), lambda: Step(START))
        for state in range(len(self.entries)):
            self._add_state(state)
        kind = self.table.kind
        code = {
            "shift": "dot before a word: shift",
            "reduce": f"A → α •: reduce, under {REDUCED_UNDER[kind]}",
            "accept": "S′ → S •: accept, under $",
            "goto": "dot before a category: goto",
            "conflict": "two entries in a cell: a conflict",
        }
        panels = [
            Panel("table", TITLE.format(kind.title_text)),
            Panel("items", "Items"),
            numbered_rules(self.table, self.grammar_panel),
            Panel("code", "Pseudocode", pseudocode(code), Place.SIDE, 0, fit=False),
        ]
        return self.finish(f"{kind.title_text} table", panels)

    def drawings_at(self, row: Row) -> dict[str, int]:
        return {**super().drawings_at(row), "items": self.item_drawings[int(row)]}

    def conflict_marks(self, conflict: Conflict) -> Marks:
        entries = self.entries[int(conflict.row)]
        clashing = [each for each in entries if set(each.lookaheads) & set(conflict.lookaheads)]
        return Marks(left=[self._item_part(entry) for entry in clashing])

    def _item_part(self, entry: LrEntry) -> str:
        """The items that shift one word are one part."""
        if entry.action.verb is Verb.SHIFT:
            return f"shift-items{self.grid.column_numbers(entry.lookaheads)[0]}"
        return f"finished{self.table.rule_number(entry.action.rule)}"

    def _item_parts(self, state: int) -> dict[DottedRule, str]:
        waiting = [item for item in self.table.items[state] if isinstance(item.next_symbol, str)]
        parts = {entry.item: self._item_part(entry) for entry in self.entries[state]}
        return parts | dict.fromkeys(waiting, GOTO_ITEMS)

    def _draw_items(self, state: int) -> Html:
        """Only the lookaheads of a finished item matter to the table."""
        items = {
            item: lookaheads if item.next_symbol is None else NO_LOOKAHEADS
            for item, lookaheads in self.table.items[state].items()
        }
        kernel = self.table.automaton.states[state].kernel
        return figure(
            item_list(self.sets, items, kernel, self._item_parts(state)), f"State {state}"
        )

    def _add_state(self, state: int) -> None:
        entries = self.entries[state]
        fills: list[tuple[str, Callable[[], Step]]] = []
        if shifts := [entry for entry in entries if entry.action.verb is Verb.SHIFT]:
            part = self.grid.entry_part(state, shifts[0].action)
            fills.append((part, partial(self._shift_step, shifts)))
        finished = [entry for entry in entries if entry.action.verb is not Verb.SHIFT]
        for entry in sorted(finished, key=lambda each: self.table.rule_number(each.action.rule)):
            part = self.grid.entry_part(state, entry.action)
            fills.append((part, partial(self._finished_step, entry)))
        if self._gotos(state):
            fills.append((self.grid.entry_part(state, None), partial(self._goto_step, state)))
        *earlier, (last_part, last_word) = fills
        draw = self.drawings_at(state)
        for part, word in earlier:
            self.steps.add(Change(show=[part], draw=draw), word)
        self.steps.add(
            Change(show=[last_part], draw=draw, level=1),
            lambda: last_word()._replace(recaps={1: self._recap(state)} if earlier else {}),
        )

    def _gotos(self, state: int) -> dict[str, int]:
        goto = self.table.automaton.states[state].goto
        return {symbol: target for symbol, target in goto.items() if not isinstance(symbol, Word)}

    def _shift_step(self, shifts: Sequence[LrEntry]) -> Step:
        state = shifts[0].state
        actions = {entry.lookaheads[0]: entry.action for entry in shifts}
        cells = (f"{action_text(self.table, a)} under {quoted(w)}" for w, a in actions.items())
        caption = (
            f"In state {state}, {tint(Role.LEFT, 'a dot stands before a word')}. If that word comes"
            f" next, shift it and follow its arrow: {tint(Role.NEW, listed(cells, WORDS_NAMED))}."
        )
        items = Marks(left=[self._item_part(entry) for entry in shifts])
        return Step(caption, self.cell_marks(state, list(actions), Role.NEW) | items, "shift")

    def _finished_step(self, entry: LrEntry) -> Step:
        state, item, lookaheads, action = entry
        text = tint(Role.NEW, action_text(self.table, action))
        opening = f"In state {state}, {tint(Role.LEFT, item)} is finished"
        lit = Marks(lit=self.grammar_panel.parts(action.rule))
        marks = self.cell_marks(state, lookaheads, Role.NEW) | Marks(left=[self._item_part(entry)])
        if action.verb is Verb.ACCEPT:
            caption = f"{opening}. If the sentence ends here, it is accepted: {text} under $."
            return Step(caption, marks, "accept")
        caption = f"{opening}, so reduce: {text}. {self._why_under(entry)}"
        return Step(caption, marks | lit, "reduce", questions=self._questions(entry, caption, lit))

    def _why_under(self, entry: LrEntry) -> str:
        kind = self.table.kind
        A = entry.item.rule.lhs
        words = named(entry.lookaheads)
        if kind is Kind.LR0:
            return "LR(0) does not look at the next word to reduce, so it goes under every word."
        if kind is Kind.SLR1:
            return f"SLR(1) puts it under FOLLOW({A}), all that can follow {A} anywhere: {words}."
        caption = f"{kind.title_text} puts it under what can follow {A} in this state: {words}."
        if dropped := self.sets.follow[A].difference(entry.lookaheads):
            return f"{caption} FOLLOW({A}) also has {named(self.sets.in_order(dropped))}."
        return f"{caption} Here that is all of FOLLOW({A})."

    def _questions(self, entry: LrEntry, caption: str, marks: Marks) -> list[Question]:
        A = entry.item.rule.lhs
        name = self.table.kind.title_text

        def why_not(word: Lookahead) -> str:
            if word in self.sets.follow[A]:
                return f"can follow {A} elsewhere, but not in this state"
            return f"can never follow {A}"

        prompt = (
            f"State {entry.state} has {entry.item}. Under which words does {name} reduce by it?"
            " Write $ for the end."
        )
        hint = f"{name} reduces a finished A → α • under {REDUCED_UNDER[self.table.kind]}."
        return words_question(self.sets, prompt, entry.lookaheads, caption, hint, why_not, marks)

    def _goto_step(self, state: int) -> Step:
        gotos = self._gotos(state)
        cells = listed((f"{target} under {A}" for A, target in gotos.items()), WORDS_NAMED)
        caption = (
            f"In state {state}, {tint(Role.LEFT, 'a dot stands before a category')}. Once a"
            f" reduction has built it, follow its arrow: {tint(Role.NEW, cells)}."
        )
        marks = self.cell_marks(state, list(gotos), Role.NEW) | Marks(left=[GOTO_ITEMS])
        return Step(caption, marks, "goto")

    def _recap(self, state: int) -> Narration:
        by_action: dict[str, dict[Lookahead, None]] = {}
        for _, _, lookaheads, action in self.entries[state]:
            by_action.setdefault(str(action), {}).update(dict.fromkeys(lookaheads))
        clauses = [f"{action} before {named(words, 'or')}" for action, words in by_action.items()]
        if gotos := self._gotos(state):
            clauses.append(counted(len(gotos), "goto"))
        symbols = [*itertools.chain(*by_action.values()), *gotos]
        caption = f"State {state}: {'; '.join(clauses[:WORDS_NAMED])}."
        return Narration(caption, self.cell_marks(state, symbols, Role.NEW))


def build(inputs: Inputs) -> Scene:
    return LrTableScene(inputs.grammar, inputs[TABLE]).build()


LR_TABLE = View(
    "lr-table",
    TOPIC,
    "LR table",
    "Turn the automaton's states into shifts and reductions, and explain each conflict.",
    build,
    (GRAMMAR,),
    (TABLE,),
    suits=suits_tables,
)
