"""The conflicts of a table on the page: a caption for each, and buttons that lead on."""

from collections.abc import Collection

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar, spell
from cky.parsers.splitting import read_for_parsing
from cky.parsers.tables.causes import (
    Clash,
    ambiguity,
    kind_without_conflicts,
    prediction_cause,
    settlement,
)
from cky.parsers.tables.examples import Example, Examples, Explanation
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.table import Conflict, Kind, ParseTable, TableAction, Verb
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.scene.scene import Action
from cky.scene.view import SENTENCE
from cky.support.caching import cached_property
from cky.support.wording import counted, listed, quoted
from cky.views.rewriting.mend import factor_actions, mend_actions
from cky.views.tables.conflict_captions import choice, dotted, lookahead_name, need, running_into
from cky.views.tables.settings import RESOLVE, TABLE
from cky.views.verdict import counted_parses

ACTIONS_EXPLAINED = 3  # actions of one conflict that get a sentence each
SENTENCES_OFFERED = 2  # conflicts whose sentences get a button
BUTTON_CHARACTERS = 40

FINER_TABLES = {
    Kind.SLR1: "it reduces only before a word in FOLLOW",
    Kind.LALR1: "it asks what can follow in this state, and not just anywhere",
    Kind.LR1: "it splits this state, whose lookaheads come from different paths",
}


class Conflicts:
    def __init__(self, grammar: Grammar, table: ParseTable) -> None:
        self.grammar = grammar
        self.table = table

    @cached_property
    def all(self) -> list[Conflict]:
        return self.table.conflicts()

    @cached_property
    def _examples(self) -> Examples:
        return Examples(self.table)

    @property
    def summary(self) -> str:
        name = self.table.kind.title_text
        if self.all:
            return f"not {name}: {counted(len(self.all), 'conflict')}"
        return f"no conflict: the grammar is {name}"

    def conclusion(self) -> str:
        """What the full table says of the grammar."""
        name = self.table.kind.title_text
        if not self.all:
            return (
                "The table is full, and no cell has two entries: the grammar is"
                f" {tint(Role.NEW, name)}. The parser never has to guess, or to go back."
            )
        cells = sum(len(conflict.lookaheads) for conflict in self.all)
        caption = (
            f"The table is full, and {counted(cells, 'cell has', 'cells have')} more than one"
            f" entry: the grammar is {tint(Role.REJECTED, f'not {name}')}."
        )
        if cells > len(self.all):
            caption += " Cells of one row that offer the same choice count as one conflict."
        return caption

    def caption(self, conflict: Conflict) -> str:
        """The choice, a sentence that runs into it, where each action is right, and the cause."""
        table = self.table
        explanation = self._examples.explain(conflict)
        sentences = [tint(Role.REJECTED, choice(conflict)), running_into(explanation)]
        if not isinstance(table, LrTable):
            sentences += [*_needs(explanation), self._prediction_cause(conflict)]
            sentences += self._ambiguity(explanation)
        elif settled := settlement(table, conflict):
            name = settled.kind.title_text
            sentences += _needs(explanation, settled.dropped)
            sentences.append(f"{name} has no conflict here: {FINER_TABLES[settled.kind]}.")
        else:
            sentences += [*_needs(explanation), *self._ambiguity(explanation)]
        return " ".join(sentences)

    def _ambiguity(self, explanation: Explanation) -> list[str]:
        found = ambiguity(self.table.grammar, explanation)
        if found is None:
            return []
        sentence = "The example"
        if found.example != explanation.example or _others(explanation):
            sentence = quoted(spell(found.example.words))
        return [
            f"{sentence} has {counted_parses(found.parses)}: the grammar is ambiguous, so every"
            " table has a conflict."
        ]

    def _prediction_cause(self, conflict: Conflict) -> str:
        clash, rules = prediction_cause(self.table.sets, conflict)
        word = lookahead_name(conflict.lookaheads[0])
        both = "both" if len(conflict.actions) == 2 else listed(rules)
        match clash:
            case Clash.LEFT_RECURSION:
                return f"The cause is left recursion: by {rules[0]}, {conflict.row} begins itself."
            case Clash.COMMON_PREFIX:
                return f"The cause is a common prefix: {both} begin with {rules[0].rhs[0]}."
            case Clash.FIRST_FIRST:
                return f"The cause is FIRST against FIRST: {both} can begin with {word}."
            case Clash.FIRST_FOLLOW:
                return (
                    f"The cause is FIRST against FOLLOW: {word} can begin {spell(rules[0].rhs)},"
                    f" and can follow an empty {conflict.row}."
                )
            case Clash.BOTH_EMPTY:
                return f"The cause is that {both} can be empty."

    def table_actions(self) -> list[Action]:
        """For the view of a table: run its parser into the first conflicts, or find a way out."""
        if not self.all:
            return [self._parse("Run the parser", {})]
        examples = [self._examples.explain(each).example for each in self.all[:SENTENCES_OFFERED]]
        texts = [text for text in dict.fromkeys(map(self._typed, examples)) if text is not None]
        runs = [self._parse(f"Parse {_shortened(text)}", {SENTENCE.name: text}) for text in texts]
        return [*runs, *self.ways_out("lr-table", {SENTENCE.name: texts[0]} if texts else {})]

    def _parse(self, label: str, inputs: dict[str, str]) -> Action:
        if isinstance(self.table, LrTable):
            settings = {TABLE.name: self.table.kind.value, RESOLVE.name: False}
            return Action(label, "lr", inputs, settings)
        return Action(label, "predictive", inputs, {RESOLVE.name: False})

    def ways_out(self, lr_view: str, inputs: dict[str, str]) -> list[Action]:
        """Mend the grammar, take a finer table to the view `lr_view`, or give CKY the inputs."""
        actions = []
        if self.table.kind is Kind.LL1:
            actions += [*mend_actions(self.grammar), *factor_actions(self.grammar)]
        if kind := kind_without_conflicts(self.table):
            label = f"Try {kind.title_text}: it has no conflict"
            actions.append(Action(label, lr_view, settings={TABLE.name: kind.value}))
        return [*actions, Action("Use CKY: it needs no table", "cky", inputs)]

    def _typed(self, example: Example | None) -> str | None:
        """The words as a text for the Sentence box, if it is read as those words again."""
        if example is None or len(example.words) > limits.STEPPED_WORDS:
            return None
        text = " ".join(example.words)
        try:
            words = read_for_parsing(text, self.grammar).words
        except CkyError:
            return None
        return text if tuple(words) == example.words else None


def _others(explanation: Explanation) -> list[Example]:
    """The sentences of single actions that differ from the one that runs into the conflict."""
    examples = explanation.needed_in.values()
    return [example for example in examples if example and example != explanation.example]


def _needs(explanation: Explanation, dropped: Collection[TableAction] = ()) -> list[str]:
    """In which sentence each action is right. Those that a finer table has `dropped` never are."""
    needed_in = explanation.needed_in
    if all(needed_in.values()) and not _others(explanation):
        return ["Each action can be right in it."]
    verbs = [action.verb for action in needed_in]
    sentences = []
    is_just_named = True  # is the sentence that runs into the conflict the last to be named?
    for action, example in list(needed_in.items())[:ACTIONS_EXPLAINED]:
        subject = f"To {action.verb if verbs.count(action.verb) == 1 else action}"
        if action.verb is Verb.EXPAND:
            subject = str(action.rule)
        if action in dropped:
            sentences.append(f"{subject} there is never right.")
        elif example is None:
            sentences.append(need(action, None))
        elif example == explanation.example and is_just_named:
            sentences.append(f"{subject} is right in it.")
        else:
            is_just_named = False
            sentences.append(f"{subject} is right in {dotted(example)}.")
    return sentences


def _shortened(text: str) -> str:
    if not text:
        return "the empty sentence"
    return quoted(text if len(text) <= BUTTON_CHARACTERS else f"{text[:BUTTON_CHARACTERS]}…")
