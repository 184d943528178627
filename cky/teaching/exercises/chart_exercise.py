"""Check a chart that a student fills. A wrong cell gets a specific answer; hints come in stages."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cky import limits
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.sentence import Sentence
from cky.parsers.chart.chart import Item
from cky.parsers.chart.cky import spans
from cky.parsers.chart.forest import Forest
from cky.parsers.near_miss import nearest_miss
from cky.parsers.outcome import CkyOutcome
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import from_log, typed_as
from cky.support.spelling import did_you_mean
from cky.support.wording import listed, quoted
from cky.teaching.exercises.typed_entries import read_entries

Span = tuple[int, int]


class Feedback(NamedTuple):
    right: bool
    text: str


class ChartExercise:
    def __init__(self, grammar: Grammar, sentence: Sentence, weighted: bool) -> None:
        self.grammar = grammar
        self.tokens = sentence.tokens
        self.weighted = weighted and grammar.weights != "none"
        self.weight_format = WeightFormat.of(grammar)
        self.chart = CkyOutcome(grammar, sentence).chart()
        self.cells = spans(len(self.tokens))

    def answer(self, i: int, j: int) -> dict[str, float]:
        """The cell's categories. The symbols that binarisation adds are not asked for."""
        cell = self.chart.cell(i, j)
        return {label: value for label, value in cell.items() if isinstance(label, str)}

    def answer_text(self, i: int, j: int) -> str:
        answer = self.answer(i, j)
        if not self.weighted:
            return ", ".join(answer)
        return ", ".join(self.weight_format.labelled(*entry) for entry in answer.items())

    def check(self, i: int, j: int, text: str) -> Feedback:
        typed = read_entries(text, self.grammar.categories)
        mistake = (
            self._wrong_category(i, j, typed)
            or self._missing_category(i, j, typed)
            or self._wrong_weight(i, j, typed)
        )
        if mistake:
            return Feedback(False, mistake)
        if self.answer(i, j):
            return Feedback(True, f"Right: [{i},{j}] holds {self.answer_text(i, j)}.")
        return Feedback(True, f"Right: [{i},{j}] stays empty.")

    def hints(self, i: int, j: int, text: str = "") -> list[str]:
        """The split, the rule and the answer, for an entry that the text lacks or has wrong."""
        return self._hints(i, j, read_entries(text, self.grammar.categories))

    def _wrong_category(self, i: int, j: int, typed: dict[str, str]) -> str | None:
        answer = self.answer(i, j)
        for label in typed:
            if label not in self.grammar.by_lhs:
                suggestion = did_you_mean(label, self.grammar.by_lhs)
                return f"{quoted(label)} is not a category of this grammar.{suggestion}"
            if label not in answer:
                return self._explain_absence(Item(i, j, label))
        return None

    def _missing_category(self, i: int, j: int, typed: dict[str, str]) -> str | None:
        missing = [label for label in self.answer(i, j) if label not in typed]
        if not missing:
            return None
        hint = self._hints(i, j, typed)[0]
        if not typed:
            return f"Something can be built here. {hint}"
        verb = "are" if len(typed) > 1 else "is"
        return f"{listed(typed)} {verb} right, but {len(missing)} more can be built here. {hint}"

    def _wrong_weight(self, i: int, j: int, typed: dict[str, str]) -> str | None:
        if not self.weighted:
            return None
        answer = self.answer(i, j)
        for label, number in typed.items():
            if not number:
                return f"{label} is right. Add its {self.weight_format.noun} after it."
            if not self._matches(number, answer[label]):
                return self._explain_weight(Item(i, j, label), number)
        return None

    def _matches(self, number: str, value: float) -> bool:
        """Is the typed number this value of the chart, as a person would round it?"""
        return typed_as(number, from_log(value) if self.weight_format.logs else value)

    def _explain_absence(self, item: Item) -> str:
        i, j, label = item
        miss = nearest_miss(self.grammar, self.chart, item)
        if miss is None:
            if j == i + 1:
                return f"There is no rule {label} → {self.tokens[i]}."
            return f"No rule of {label} can cover {j - i} words."
        needs = listed(map(_describe, miss.children))
        gap = next(child for child in miss.children if self.chart.value(child) is None)
        if isinstance(gap.label, Word):
            return f"{label} needs {needs}, but {gap.start}-{gap.end} is not {quoted(gap.label)}."
        return f"{label} needs {needs}, but {gap.start}-{gap.end} has no {gap.label}."

    def _explain_weight(self, item: Item, number: str) -> str:
        if any(self._matches(number, value) for value in self._derivation_values(item)):
            return (
                f"{number} is one way to build {item.label}, but there is a better one."
                " The cell keeps the best."
            )
        rule, children = self._best_rule_and_children(item)
        factors = [f"the rule {rule}"]
        factors += [_describe(child) for child in children if not isinstance(child.label, Word)]
        if len(factors) == 1:
            return f"{item.label} is right, but not {number}. Copy the weight of {factors[0]}."
        operation = "Multiply the probabilities" if self.weight_format.logs else "Add the costs"
        return (
            f"{item.label} is right, but not {number}."
            f" {operation} of {listed(factors)}, and give two digits or more."
        )

    def _derivation_values(self, item: Item) -> Iterator[float]:
        """The best value by each of the item's edges, and then those of its best derivations."""
        for edge in self.chart.edges(item):
            _, value = self.chart.weigh(edge)
            yield value
        forest = Forest(self.chart)
        for rank in range(limits.WORSE_DERIVATIONS):
            derivation = forest.derivation(item, rank)
            if derivation is None:
                return
            yield derivation.value

    def _best_rule_and_children(self, item: Item) -> tuple[Rule | None, list[Item]]:
        root = next(Forest(self.chart).constituents(item))
        return root.edge.rule.original, root.children

    def _hints(self, i: int, j: int, typed: dict[str, str]) -> list[str]:
        if not self.answer(i, j):
            return self._empty_cell_hints(i, j)
        rule, children = self._best_rule_and_children(self._next_entry(i, j, typed))
        return [
            self._where_to_look(i, j, children),
            f"Use the rule {rule}, with {listed(map(_describe, children))}.",
            f"The cell holds: {self.answer_text(i, j)}.",
        ]

    def _next_entry(self, i: int, j: int, typed: dict[str, str]) -> Item:
        """An entry that is still to do, and that builds on no other such entry of the cell."""
        answer = self.answer(i, j)
        labels = [label for label in answer if label not in typed]
        if self.weighted and not labels:
            labels = [label for label in answer if not self._matches(typed[label], answer[label])]
        to_do = [Item(i, j, label) for label in labels or answer]
        return next(
            item for item in to_do if set(to_do).isdisjoint(self._best_rule_and_children(item)[1])
        )

    def _where_to_look(self, i: int, j: int, children: list[Item]) -> str:
        if splits := sorted({child.end for child in children} - {i, j}):
            return f"Look at {_splits(splits)}."
        if not any(isinstance(child.label, Word) for child in children):
            return "Look for a rule that builds on an entry of this same cell."
        if len(children) == 1:
            return self._word_hint(i)
        return f"Look for a rule with {quoted(self.tokens[i])} whose other symbols can be empty."

    def _empty_cell_hints(self, i: int, j: int) -> list[str]:
        return [
            self._word_hint(i) if j == i + 1 else f"Try {_splits(range(i + 1, j))}.",
            "Is there any rule whose right side fits?",
            "The cell stays empty: leave the box blank.",
        ]

    def _word_hint(self, i: int) -> str:
        return f"Look for every rule whose right side is just {quoted(self.tokens[i])}."


def _splits(posts: Sequence[int]) -> str:
    noun = "split" if len(posts) == 1 else "splits"
    return f"the {noun} at {listed(posts)}"


def _describe(item: Item) -> str:
    label = quoted(item.label) if isinstance(item.label, Word) else item.label
    return f"{label} over {item.start}-{item.end}"
