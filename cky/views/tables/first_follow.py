"""The view of nullable, FIRST and FOLLOW, growing to their fixed point."""

import itertools
from collections import defaultdict
from functools import partial

from cky import limits
from cky.errors import LimitError
from cky.grammar.model import Grammar, Rule, Word, spell
from cky.parsers.tables.first_follow import (
    Addition,
    Lookahead,
    RoundEnd,
    SetName,
    Sets,
    fill_sets,
)
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, pseudocode, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.question import GiveCategories, Question
from cky.scene.scene import Scene
from cky.scene.step import Change, Step
from cky.scene.step_list import StepList
from cky.scene.view import GRAMMAR, Inputs, View
from cky.support.wording import counted, listed, quoted
from cky.views.tables.questions import WORDS_TYPED, words_question
from cky.views.tables.set_table import SetTable
from cky.views.tables.settings import TOPIC, suits_tables
from cky.views.tables.wording import named, shortened, useless_notes

ADDED_CHARACTERS = 60  # of the words that one step adds

PSEUDOCODE = {
    "repeat": "repeat each, until a round adds nothing:",
    "nullable": "A → α, all of α nullable: A is nullable",
    "first": "A → α X β, α nullable:\n  FIRST(A) gets FIRST(X)",
    "end": "FOLLOW(start symbol) gets $",
    "next": "A → α B β: FOLLOW(B) gets FIRST(β),",
    "last": "  and FOLLOW(A) if β is nullable",
}
LEGEND = {
    Role.CURRENT: "gets",
    Role.LEFT: "gives",
    Role.RIGHT: "can be empty",
    Role.NEW: "added",
}
START = (
    "A parser that looks at the next word must know three things of each category. The first is"
    " whether it is nullable: can it be empty? Go through the rules in rounds. In the pseudocode,"
    " α and β are rows of symbols."
)
NEXT = {
    SetName.NULLABLE: "Next is FIRST: the words that can begin each category.",
    SetName.FIRST: "Next is FOLLOW: the words that can come straight after each category.",
    SetName.FOLLOW: "The tables are built from them.",
}
LEFT_SIDE = "left-side"
NOT_NULLABLE = "not-nullable"


class SetsScene:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.sets = Sets(grammar)
        self.events = list(itertools.islice(fill_sets(self.sets), limits.SET_STEPS + 1))
        if len(self.events) > limits.SET_STEPS:
            raise LimitError(
                f"The sets pass the limit of {limits.SET_STEPS:,} steps. Use fewer words or rules."
            )
        self.additions: dict[tuple[SetName, str], dict[int, Addition]] = defaultdict(dict)
        for number, event in enumerate(self.events):
            if isinstance(event, Addition):
                self.additions[event.set_name, event.category][number] = event
        self.table = SetTable(self.sets)
        self.grammar_panel = GrammarPanel(grammar)
        self.drawings = Drawings()

    def build(self, title: str) -> Scene:
        panels = [
            Panel("reason", "Rule", _heading("Nullable, round 1"), Place.TOP),
            Panel("sets", "What is known so far", self.table.html(self._cell)),
            Panel("code", "Pseudocode", pseudocode(PSEUDOCODE), Place.SIDE, 0, fit=False),
            self.grammar_panel.panel(),
        ]
        rounds = sum(isinstance(event, RoundEnd) for event in self.events)
        return Scene(
            title,
            panels,
            self._steps().lazy(),
            self.drawings,
            summary=f"{counted(len(self.events) - rounds, 'addition')} in {rounds} rounds",
            levels=("addition", "round", "set"),
            has_later_questions=True,
            legend=LEGEND,
            notes=useless_notes(self.grammar, self.sets),
            tables={"FIRST and FOLLOW": self.table.exported},
        )

    def _cell(self, set_name: SetName, category: str) -> list[Html]:
        def text(addition: Addition) -> str:
            return shortened(self.sets.in_order(addition.added), ADDED_CHARACTERS) or "yes"

        if set_name is SetName.NULLABLE and category not in self.sets.nullable:
            return [el("span.dim", "no", part=NOT_NULLABLE, later=True)]
        additions = self.additions[set_name, category].items()
        return [el("span", text(each), part=_added(n), later=True) for n, each in additions]

    def _steps(self) -> StepList:
        steps = StepList()
        steps.add(Change(level=2), lambda: Step(START, line="repeat"))
        round_number = 1
        for number, event in enumerate(self.events):
            name = "Nullable" if event.set_name is SetName.NULLABLE else event.set_name
            heading = f"{name}, round {round_number}"
            if isinstance(event, RoundEnd):
                drawing = self.drawings.add(partial(_heading, heading))
                level = 1 if event.additions else 2
                change = Change(show=self._ruled_out(event), draw={"reason": drawing}, level=level)
                steps.add(change, partial(self._round_step, number, event))
                round_number = event.number + 1 if event.additions else 1
            else:
                rule = event.rule
                parts = [LEFT_SIDE, *map(_symbol, range(len(rule.rhs)))] if rule else []
                drawing = self.drawings.add(partial(_heading, heading, rule), parts)
                change = Change(show=[_added(number)], draw={"reason": drawing})
                steps.add(change, partial(self._addition_step, number, event))
        return steps

    def _ruled_out(self, end: RoundEnd) -> list[str]:
        """Only at the fixed point is a category known not to be nullable."""
        is_known = end.set_name is SetName.NULLABLE and not end.additions
        has_any = any(A not in self.sets.nullable for A in self.sets.first)
        return [NOT_NULLABLE] if is_known and has_any else []

    def _round_step(self, number: int, end: RoundEnd) -> Step:
        if end.additions:
            numbers = range(number - end.additions, number)
            caption = (
                f"Round {end.number} has made {counted(end.additions, 'addition')}. An earlier"
                " rule may now give more, so go through the rules again."
            )
            return Step(caption, Marks(new=[_added(n) for n in numbers]), "repeat")
        result = f"the {end.set_name} sets are complete"
        if end.set_name is SetName.NULLABLE:
            nullable = [A for A in self.sets.first if A in self.sets.nullable]
            result = f"only {listed(nullable)} can be empty" if nullable else "nothing can be empty"
        caption = (
            f"Round {end.number} adds nothing, and so no later round could. That is the fixed"
            f" point: {result}. {NEXT[end.set_name]}"
        )
        return Step(caption, line="repeat")

    def _addition_step(self, number: int, addition: Addition) -> Step:
        rule = addition.rule
        target = Marks(current=[self.table.part(addition.set_name, addition.category)])
        target |= Marks(lit=self.grammar_panel.parts(rule))
        if rule is None:
            reason = f"{addition.category} is the start symbol, so the sentence can end after it"
            marks, line = Marks(), "end"
        elif addition.set_name is SetName.NULLABLE:
            reason = f"{rule} has nothing on its right side"
            if rule.rhs:
                reason = f"In {rule}, all of the right side can be empty"
            marks = Marks(current=[LEFT_SIDE]) | self._empty(rule, range(len(rule.rhs)))
            line = "nullable"
        elif addition.set_name is SetName.FIRST:
            reason, marks, line = self._first_reason(addition, rule)
        else:
            reason, marks, line = self._follow_reason(addition, rule)
        result = f"{tint(Role.CURRENT, addition.category)} is {tint(Role.NEW, 'nullable')}"
        if addition.added:
            words = tint(Role.NEW, named(self.sets.in_order(addition.added)))
            result = f"{tint(Role.CURRENT, _set_name(addition))} gets {words}"
        caption = f"{reason}. So {result}."
        marks |= target | Marks(new=[_added(number)])
        return Step(caption, marks, line, questions=self._questions(number, caption, target))

    def _first_reason(self, addition: Addition, rule: Rule) -> tuple[str, Marks, str]:
        skipped = range(addition.source)
        source, marks = self._source(rule, addition.source)
        reason = f"In {rule}, {_can_be_empty(rule, skipped)}{rule.lhs} can begin with {source}"
        return reason, marks | Marks(current=[LEFT_SIDE]) | self._empty(rule, skipped), "first"

    def _follow_reason(self, addition: Addition, rule: Rule) -> tuple[str, Marks, str]:
        B = addition.category
        skipped = range(addition.position + 1, addition.source)
        opening = f"In {rule}, {_can_be_empty(rule, skipped)}"
        marks = Marks(current=[_symbol(addition.position)]) | self._empty(rule, skipped)
        if addition.source < len(rule.rhs):
            source, giver = self._source(rule, addition.source)
            return f"{opening}{B} can be followed by {source}", marks | giver, "next"
        giver = Marks(left=[LEFT_SIDE, self.table.part(SetName.FOLLOW, rule.lhs)])
        source = tint(Role.LEFT, f"FOLLOW({rule.lhs})")
        reason = f"{opening}{B} can come last, and then anything in {source} can follow it"
        return reason, marks | giver, "last"

    def _source(self, rule: Rule, position: int) -> tuple[str, Marks]:
        symbol = rule.rhs[position]
        if isinstance(symbol, Word):
            return f"the word {tint(Role.LEFT, quoted(symbol))}", Marks(left=[_symbol(position)])
        parts = [_symbol(position), self.table.part(SetName.FIRST, symbol)]
        name = tint(Role.LEFT, f"FIRST({symbol})")
        return f"any word in {name}", Marks(left=parts)

    def _empty(self, rule: Rule, positions: range) -> Marks:
        cells = [self.table.part(SetName.NULLABLE, str(rule.rhs[k])) for k in positions]
        return Marks(right=[*map(_symbol, positions), *cells])

    def _questions(self, number: int, explanation: str, marks: Marks) -> list[Question]:
        addition = self.events[number]
        assert isinstance(addition, Addition)
        if addition.set_name is SetName.NULLABLE:
            return self._nullable_questions(number)
        additions = self.additions[addition.set_name, addition.category]
        known = {word for n, earlier in additions.items() if n < number for word in earlier.added}

        def why_not(word: Lookahead) -> str:
            return "is there already" if word in known else "does not come from there"

        prompt, hint = _prompt(addition)
        answer = self.sets.in_order(addition.added)
        return words_question(self.sets, prompt, answer, explanation, hint, why_not, marks)

    def _nullable_questions(self, number: int) -> list[Question]:
        """One question, before the first of them is shown."""
        nullable = [A for A in self.sets.first if A in self.sets.nullable]
        if number or len(nullable) > WORDS_TYPED:
            return []
        hint = "A category is nullable if one of its right sides is empty, or all nullable."
        answer = GiveCategories(dict.fromkeys(nullable))
        explanation = f"{hint} That holds of {listed(nullable)}."
        return [Question("Which categories are nullable?", answer, explanation, hints=[hint])]


def _prompt(addition: Addition) -> tuple[str, str]:
    """The question about an addition, and its hint."""
    rule = addition.rule
    target = _set_name(addition)
    if rule is None:
        prompt = f"{addition.category} is the start symbol. What does that put into {target}?"
        return prompt, "The end of the sentence is written $."
    if addition.source == len(rule.rhs):
        prompt = f"In {rule}, {addition.category} can come last. What is new in {target} by that?"
        return prompt, f"Whatever can follow {rule.lhs} can follow its last part."
    symbol = rule.rhs[addition.source]
    place = "first" if addition.set_name is SetName.FIRST else f"next after {addition.category}"
    prompt = f"In {rule}, symbol {addition.source + 1} can come {place}. What is new in {target}?"
    is_word = isinstance(symbol, Word)
    return prompt, "A word begins with itself." if is_word else f"Look at FIRST({symbol})."


def _set_name(addition: Addition) -> str:
    return f"{addition.set_name}({addition.category})"


def _can_be_empty(rule: Rule, positions: range) -> str:
    if not positions:
        return ""
    return f"{tint(Role.RIGHT, spell(rule.rhs[k] for k in positions))} can be empty, so "


def _added(number: int) -> str:
    return f"added{number}"


def _symbol(position: int) -> str:
    return f"symbol{position}"


def _heading(text: str, rule: Rule | None = None) -> Html:
    """The round, and the rule with a part for each symbol."""
    pieces = [el("span.word.dim", f"{text}:" if rule else text)]
    if rule:
        right = [el("span.word", X, part=_symbol(k)) for k, X in enumerate(rule.rhs)]
        pieces += [el("span.word", rule.lhs, part=LEFT_SIDE), el("span.word", "→")]
        pieces += right or [el("span.word", "ε")]
    return el("div.sentence", pieces)


def build(inputs: Inputs) -> Scene:
    return SetsScene(inputs.grammar).build(inputs.view.title)


FIRST_FOLLOW = View(
    "first-follow",
    TOPIC,
    "FIRST and FOLLOW",
    "Find which categories can be empty, and which words can begin and follow each.",
    build,
    (GRAMMAR,),
    suits=suits_tables,
)
