"""Fill the CKY chart yourself. A wrong cell gets a specific answer, and hints come in stages."""

import re
from functools import cache
from typing import NamedTuple

from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.sentence import Sentence
from cky.parsers.chart.chart import Item
from cky.parsers.chart.cky import spans
from cky.parsers.chart.forest import Forest
from cky.parsers.outcome import CkyOutcome
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import from_log, read_number, typed_as
from cky.support.spelling import did_you_mean
from cky.support.wording import listed, quoted
from cky.views.cky.backpointers import constituents

_NOTHING = ("", "-", "–", "x", "∅", "{}", "ø", "none", "empty", "nothing")


class Feedback(NamedTuple):
    right: bool
    text: str


def over(item: Item) -> str:
    return (
        f"{quoted(item.label) if isinstance(item.label, Word) else item.label} over"
        f" {item.start}-{item.end}"
    )


class ChartExercise:
    def __init__(self, grammar: Grammar, sentence: Sentence, weighted: bool) -> None:
        self.grammar, self.tokens = grammar, sentence.tokens
        self.weighted = weighted and grammar.weights != "none"
        self.chart, self.scale = CkyOutcome(grammar, sentence).chart(), WeightFormat.of(grammar)
        self.cells = spans(len(self.tokens))

    def answer(self, i: int, j: int) -> dict[str, float]:
        """The cell's categories. Helpers are the engine's affair, and are not asked for."""
        return {
            label: value for label, value in self.chart.cell(i, j).items() if isinstance(label, str)
        }

    def _read(self, text: str) -> dict[str, str]:
        """ "NP 0.5, S: .2" as category -> the number typed after it."""
        entries: dict[str, str] = {}
        if text.strip().lower() in _NOTHING and text.strip() not in self.grammar.categories:
            return entries
        text = re.sub(r"(?<=\d)\s*([x×*·/])\s*(?=\d)", r"\1", text)
        names = {name.casefold(): name for name in self.grammar.categories}
        for token in re.split(r"[\s;:={}]+|,(?!\d)|(?<!\d),", text):
            bare = token if token in self.grammar.categories else token.strip("()[]")
            if entries and bare not in self.grammar.categories and read_number(bare) is not None:
                entries[next(reversed(entries))] = bare
            elif bare:
                entries[
                    bare if bare in self.grammar.categories else names.get(bare.casefold(), bare)
                ] = ""
        return entries

    def check(self, i: int, j: int, text: str) -> Feedback:
        typed, answer = self._read(text), self.answer(i, j)
        for label in typed:
            if label not in self.grammar.by_lhs:
                return Feedback(
                    False,
                    f"{quoted(label)} is not a category of this"
                    f" grammar.{did_you_mean(label, self.grammar.by_lhs)}",
                )
            if label not in answer:
                return Feedback(False, self.why_not(Item(i, j, label)))
        if missing := [label for label in answer if label not in typed]:
            start = (
                f"{listed(typed)} {'are' if len(typed) > 1 else 'is'} right, but {len(missing)}"
                " more"
                if typed
                else "Something"
            )
            return Feedback(False, f"{start} can be built here. {self.hints(i, j, text)[0]}")
        for label, number in typed.items() if self.weighted else ():
            if not number:
                return Feedback(False, f"{label} is right. Add its {self.scale.noun} after it.")
            if not typed_as(number, self._plain(answer[label])):
                return Feedback(False, self._wrong_number(Item(i, j, label), number))
        return Feedback(
            True, f"Right: [{i},{j}] {'holds ' + self.written(i, j) if answer else 'stays empty'}."
        )

    def _plain(self, value: float) -> float:
        return from_log(value) if self.scale.logs else value

    def written(self, i: int, j: int) -> str:
        return ", ".join(
            self.scale.labelled(a, v) if self.weighted else a for a, v in self.answer(i, j).items()
        )

    def _wrong_number(self, item: Item, number: str) -> str:
        if any(
            typed_as(number, self._plain(self.chart.weigh(edge)[1]))
            for edge in self.chart.edges(item)
        ):
            return (
                f"{number} is one way to build {item.label}, but there is a better one. The cell"
                " keeps the best."
            )
        rule, parts = self._best_way(item)
        terms = [
            f"the rule {rule}",
            *(over(part) for part in parts if not isinstance(part.label, Word)),
        ]
        verb = "Multiply the probabilities" if self.scale.logs else "Add the costs"
        return (
            f"{item.label} is right, but not {number}. {verb} of {listed(terms)}, and give two"
            " digits or more."
        )

    def _best_way(self, item: Item) -> tuple[Rule | None, list[Item]]:
        _, _, edge, parts = next(constituents(Forest(self.chart), item))
        return edge.rule.original, parts

    def why_not(self, item: Item) -> str:
        """The way of building the item that comes nearest to working."""
        i, j, label = item
        rules = [rule for rule in self.grammar.by_lhs[str(label)][:500] if not rule.is_lexical]
        ways = [way for rule in rules if (way := self._nearest(rule, i, j))]
        if not ways:
            if j == i + 1:
                return f"There is no rule {label} → {self.tokens[i]}."
            return f"No rule of {label} can cover {j - i} words."
        _, parts = min(ways, key=lambda way: way[0])
        gap = next(part for part in parts if self.chart.value(part) is None)
        lacks = (
            f"is not {quoted(gap.label)}" if isinstance(gap.label, Word) else f"has no {gap.label}"
        )
        return f"{label} needs {listed(map(over, parts))}, but {gap.start}-{gap.end} {lacks}."

    def _nearest(self, rule: Rule, start: int, end: int) -> tuple[int, tuple[Item, ...]] | None:
        @cache
        def rest(k: int, i: int) -> tuple[int, tuple[Item, ...]] | None:
            if k == len(rule.rhs):
                return (0, ()) if i == end else None
            ways = []
            for j in range(i + (rule.rhs[k] not in self.chart.empty), end + 1):
                if tail := rest(k + 1, j):
                    part = Item(i, j, rule.rhs[k])
                    ways.append((tail[0] + (self.chart.value(part) is None), (part, *tail[1])))
            return min(ways, key=lambda way: way[0], default=None)

        return rest(0, start)

    def hints(self, i: int, j: int, text: str = "") -> list[str]:
        """The split, the rule and the answer, for the first entry that the text lacks."""
        answer, typed = self.answer(i, j), self._read(text)
        if not answer:
            look = (
                f"Look for rules with {quoted(self.tokens[i])}."
                if j == i + 1
                else f"Try the split at {listed(range(i + 1, j))}."
            )
            return [
                look,
                "Is there any rule whose right side fits?",
                "The cell stays empty: leave the box blank.",
            ]
        rule, parts = self._best_way(
            Item(i, j, next((a for a in answer if a not in typed), next(iter(answer))))
        )
        cuts = sorted({part.end for part in parts} - {i, j})
        if cuts:
            split = f"Look at the split at {listed(cuts)}."
        else:
            split = (
                f"Look for rules with {quoted(self.tokens[i])}."
                if rule and rule.is_lexical
                else "Look for a rule that builds on an entry of this same cell."
            )
        return [
            split,
            f"Use the rule {rule}, with {listed(map(over, parts))}.",
            f"The cell holds: {self.written(i, j)}.",
        ]
