"""Quizzes. The engine marks each option, except in a quiz that gives its own answer."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from cky.errors import CkyError
from cky.grammar.analysis import sums
from cky.grammar.model import Grammar
from cky.grammar.sentence import read_sentence
from cky.parsers.chart.chart import Item
from cky.parsers.outcome import CkyOutcome
from cky.scene.view import GRAMMAR, SENTENCE, cached_grammar
from cky.support.numbers import clean, read_number, show, typed_as
from cky.support.wording import listed
from cky.treebank.annotate import with_parents
from cky.treebank.reader import read_one_tree
from cky.views.verdict import parses


@dataclass(frozen=True)
class Quiz:
    question: str
    options: tuple[str, ...]
    ask: str = "given"
    about: str = ""  # a category or an entry such as VP[1,3], where the kind of quiz needs one
    grammar: str = ""  # these three stand in for the lesson's own
    sentence: str = ""
    tree: str = ""
    answer: tuple[int, ...] = ()  # for "given": the right options, from 1
    why: str = ""

    def as_table(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if value}


class Mark(NamedTuple):
    right: bool
    why: str


class Marker:
    """One method for each kind of quiz. Each gives a Mark for every option."""

    def __init__(self, quiz: Quiz, inputs: Mapping[str, str]) -> None:
        self.quiz, self.inputs = quiz, inputs

    @property
    def grammar(self) -> Grammar:
        return cached_grammar(self.quiz.grammar or self.inputs.get(GRAMMAR.name, GRAMMAR.initial))

    def _parsed(self, text: str = "") -> CkyOutcome:
        text = text or self.quiz.sentence or self.inputs.get(SENTENCE.name, SENTENCE.initial)
        return CkyOutcome(self.grammar, read_sentence(text, self.grammar))

    def _sentences(self, fewest: int) -> Iterator[Mark]:
        for option in self.quiz.options:
            count = self._parsed(option).count or 0
            yield Mark(count >= fewest, f"It has {parses(count)}.")

    def _number(self, value: float, why: str) -> Iterator[Mark]:
        return (Mark(typed_as(option, value), why) for option in self.quiz.options)

    def given(self) -> Iterator[Mark]:
        return (
            Mark(k in self.quiz.answer, self.quiz.why) for k in range(1, len(self.quiz.options) + 1)
        )

    def accepted(self) -> Iterator[Mark]:
        return self._sentences(1)

    def ambiguous(self) -> Iterator[Mark]:
        return self._sentences(2)

    def count(self) -> Iterator[Mark]:
        count = self._parsed().count or 0
        return self._number(count, f"The sentence has {parses(count)}.")

    def missing(self) -> Iterator[Mark]:
        total = clean(sums(self.grammar).get(self.quiz.about, 0))
        return self._number(
            clean(1 - total), f"The other rules sum to {show(total)}, and all must sum to 1."
        )

    def parents(self) -> Iterator[Mark]:
        tree = with_parents(read_one_tree(self.quiz.tree or self.inputs.get("tree", "")))
        labels = dict.fromkeys(
            node.label()
            for node in tree.subtrees()
            if node.label().startswith(f"{self.quiz.about}^")
        )
        return self._number(len(labels), f"The new symbols are {listed(labels)}.")

    def parts(self) -> Iterator[Mark]:
        chart, match = self._parsed().chart(), re.fullmatch(r"(.+)\[(\d+),(\d+)\]", self.quiz.about)
        item = Item(int(match[2]), int(match[3]), match[1]) if match else None
        if not item or not item.start < item.end <= len(chart.words) or chart.value(item) is None:
            raise CkyError(
                f"about: the chart has no entry “{self.quiz.about}”. Write one like VP[1,3]."
            )
        edge = chart.best_edge(item)
        names = [str(part) for part in edge.parts]
        why = f"{item} is built by {edge.rule} from {listed(names)}."
        return (
            Mark(re.findall(r"\S+\[\d+,\d+\]", option) == names, why)
            for option in self.quiz.options
        )


KINDS: dict[str, Callable[[Marker], Iterator[Mark]]] = {
    kind.__name__: kind
    for kind in (
        Marker.given,
        Marker.accepted,
        Marker.ambiguous,
        Marker.count,
        Marker.missing,
        Marker.parents,
        Marker.parts,
    )
}


def mark(quiz: Quiz, inputs: Mapping[str, str]) -> list[Mark]:
    return list(KINDS[quiz.ask](Marker(quiz, inputs)))


def read_quiz(table: Any, number: int) -> Quiz:
    def refuse(key: str, message: str) -> CkyError:
        return CkyError(f"quiz {number}, {key}: {message}")

    if not isinstance(table, dict) or "question" not in table or "options" not in table:
        raise refuse("question and options", "a quiz needs both.")
    for key, value in table.items():
        if key not in Quiz.__dataclass_fields__:
            raise refuse(key, "there is no such field.")
        kind = {"options": str, "answer": int}.get(key)
        if kind and not (
            isinstance(value, list) and value and all(isinstance(v, kind) for v in value)
        ):
            raise refuse(key, f"must be a list of {'texts' if kind is str else 'numbers'}.")
        if not kind and not isinstance(value, str):
            raise refuse(key, "must be text, in quotes.")
    fields: dict[str, Any] = {k: tuple(v) if isinstance(v, list) else v for k, v in table.items()}
    quiz = Quiz(**fields)
    if quiz.ask not in KINDS:
        raise refuse("ask", f"must be one of {', '.join(KINDS)}.")
    if quiz.ask == "given" and not (
        quiz.answer and set(quiz.answer) <= set(range(1, len(quiz.options) + 1))
    ):
        raise refuse("answer", "must list the right options by number, from 1.")
    if quiz.ask in ("count", "missing", "parents") and None in map(read_number, quiz.options):
        raise refuse("options", "must be numbers for this kind of quiz.")
    return quiz
