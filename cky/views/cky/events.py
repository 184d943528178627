"""What the scene changes, says and marks for each kind of step that CKY reports.

An event changes the chart at once. Its words are put together only when it is to be shown.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from cky.grammar.model import Word
from cky.parsers.chart.binarize import Label, is_word
from cky.parsers.chart.chart import Apply, Item
from cky.parsers.chart.cky_steps import CkyStep, Cycle, Done, Miss, Prune, each_derivation, split_of
from cky.scene.chart_table import cell_part
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint, words
from cky.scene.step import Arrow, Change
from cky.support.json_types import Json
from cky.support.wording import listed
from cky.views.cky.cky_captions import apply_caption, split_at
from cky.views.cky.entries import Entries, arrows
from cky.views.cky.pseudocode import Line
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import PAIR_LEVEL, RULE_LEVEL, Mode, Operation
from cky.views.cky.subtrees import Subtrees


class Words(NamedTuple):
    caption: str
    marks: Marks
    line: Line
    record: Mapping[str, Json] = {}
    arrows: Sequence[Arrow] = ()


class Event(NamedTuple):
    """What a step is, apart from its place among the others."""

    change: Change
    words: Callable[[], Words]
    failed_pair: tuple[Label, ...] = ()  # the right side that no rule has


@lru_cache(maxsize=1)  # the events of a split come one after another
def split_marks(i: int, k: int, j: int, posts: bool) -> Marks:
    """The cell, the two parts with their words, and the fence post k if posts are drawn."""
    cell = cell_part(i, j)
    return Marks(
        current=(cell, f"f{k}") if posts else (cell,),
        left=(cell_part(i, k), *words(i, k)),
        right=(cell_part(k, j), *words(k, j)),
    )


class Narrator:
    """Turns CKY's steps into events, in order, and writes the entries that they make."""

    def __init__(self, run: CkyRun, entries: Entries, subtrees: Subtrees) -> None:
        self.run = run
        self.layout = run.layout
        self.weight_format = run.weight_format
        self.entries = entries
        self.subtrees = subtrees
        self.best_edges = run.forest.best_edges(run.chart.root)

    def events(self, step: CkyStep) -> Iterator[Event]:
        match step:
            case Miss() if step.pair:
                yield self._no_rule(step)
            case Miss():
                yield self._empty_part(step)
            case Apply() if self.run.mode is Mode.EVERY:
                yield from self._derivations(step)
            case Apply():
                yield self._apply(step, [self.entries.parts(part) for part in step.edge.parts])
            case Cycle():
                yield self._cycle(step)
            case Prune():
                yield self._prune(step)
            case Done() if step.j == step.i + 1:
                yield from self._word(step.i)

    def _no_rule(self, step: Miss) -> Event:
        i, k, j, (B, C) = step
        draw = self.subtrees.apart(Item(i, k, B), Item(k, j, C))
        change = Change(draw=draw, level=PAIR_LEVEL)
        return Event(change, partial(self._no_rule_words, step), step.pair)

    def _no_rule_words(self, step: Miss) -> Words:
        i, k, j, (B, C) = step
        left = Item(i, k, B)
        right = Item(k, j, C)
        caption = (
            f"{split_at(self.layout, k)}: {tint(Role.LEFT, self.layout.name(left))} and"
            f" {tint(Role.RIGHT, self.layout.name(right))}: {tint(Role.REJECTED, 'no rule')} has"
            f" the right side {B} {C}."
        )
        cells = split_marks(i, k, j, self.layout.posts)
        marks = Marks(
            current=cells.current,
            left=[*cells.left, *self.entries.parts(left)],
            right=[*cells.right, *self.entries.parts(right)],
        )
        return Words(caption, marks, Line.PAIR, _miss_record(step))

    def _empty_part(self, step: Miss) -> Event:
        change = Change(draw=self.subtrees.first_entries(step.i, step.k, step.j), level=RULE_LEVEL)
        return Event(change, partial(self._empty_part_words, step))

    def _empty_part_words(self, step: Miss) -> Words:
        i, k, j, _ = step
        empty = []
        if not self.run.chart.cell(i, k):
            empty.append(tint(Role.LEFT, self.layout.span(i, k)))
        if not self.run.chart.cell(k, j):
            empty.append(tint(Role.RIGHT, self.layout.span(k, j)))
        verb = "are" if len(empty) > 1 else "is"
        caption = (
            f"{split_at(self.layout, k)}: {' and '.join(empty)} {verb} empty, so there is nothing"
            " to combine."
        )
        marks = split_marks(i, k, j, self.layout.posts)
        return Words(caption, marks, Line.SPLIT, _miss_record(step))

    def _derivations(self, step: Apply) -> Iterator[Event]:
        """Where every derivation is kept, each pair of entries has an event of its own."""
        for derivation, choice in each_derivation(step):
            sources = [
                self.entries.parts(part)[number : number + 1]
                for part, number in zip(step.edge.parts, choice)
            ]
            yield self._apply(derivation, sources)

    def _apply(self, step: Apply, sources: list[list[str]]) -> Event:
        """`sources` has the entries that the rule uses, for each of its parts."""
        i, j, label = step.item
        if step.kept:
            write = self.entries.add if step.old is None else self.entries.set
            entry = write(step.item, step.new)
            part = entry.part
            text = entry.text_change()
        else:
            part = self.entries.add_loser(i, j)
            text = {part: f"{label} {self.entries.cell_text(step.candidate)}".strip()}
        change = Change(
            show=[part] if step.old is None else (),
            text=text,
            draw=self._subtree(step),
            level=RULE_LEVEL,
            key=step.edge in self.best_edges,
        )
        return Event(change, partial(self._apply_words, step, part, sources))

    def _apply_words(self, step: Apply, part: str, sources: list[list[str]]) -> Words:
        i, j, label = step.item
        rule = step.edge.rule
        cells = self._cell_marks(step)
        right_sources = sources[1] if len(sources) > 1 else []
        marks = Marks(
            current=cells.current,
            left=[*cells.left, *sources[0]],
            right=[*cells.right, *right_sources],
            new=[part] if step.kept else (),
            rejected=() if step.kept else [part],
            lit=self.run.grammar_panel.parts(rule.original),
        )
        return Words(
            apply_caption(self.layout, self.weight_format, step),
            marks,
            _line_of(step),
            {**_record(Operation.APPLY, i, j), "label": str(label), "rule": str(rule)},
            arrows(part, step.edge, sources),
        )

    def _subtree(self, step: Apply) -> Mapping[str, int]:
        if self.run.mode is Mode.EVERY:
            return self.subtrees.kept(step.item, len(self.entries.by_item[step.item]) - 1)
        return self.subtrees.built(step.edge, Role.NEW if step.kept else Role.REJECTED)

    def _cell_marks(self, step: Apply) -> Marks:
        """The cells and words that a rule application involves."""
        i, j, _ = step.item
        k = split_of(step)
        if k is not None:
            return split_marks(i, k, j, self.layout.posts)
        first_end = step.edge.parts[0].end  # i if the first part is empty, and j otherwise
        return Marks(current=[cell_part(i, j)], left=words(i, first_end), right=words(first_end, j))

    def _cycle(self, step: Cycle) -> Event:
        i, j, values = step
        parts = []
        text: dict[str, str] = {}
        for label, value in values.items():
            entry = self.entries.set(Item(i, j, label), value)
            parts.append(entry.part)
            text.update(entry.text_change())
        sums = listed(self.weight_format.labelled(label, value) for label, value in values.items())
        said = Words(
            "Unary rules lead round in a cycle here. Adding up every number of turns gives"
            f" {tint(Role.NEW, sums)}.",
            Marks(current=[cell_part(i, j)], new=parts),
            Line.UNARY,
            _record(Operation.CYCLE, i, j),
        )
        draw = self.subtrees.alone(Item(i, j, next(iter(values))), Role.NEW)
        return Event(Change(show=parts, text=text, draw=draw, level=RULE_LEVEL), lambda: said)

    def _prune(self, step: Prune) -> Event:
        i, j, labels = step
        dropped = [self.entries.by_item[Item(i, j, label)][0] for label in labels]
        parts = [entry.part for entry in dropped]
        names = tint(Role.REJECTED, listed(map(str, dropped)))
        said = Words(
            f"The beam drops {names}. Cells over more words cannot use what is dropped.",
            Marks(current=[cell_part(i, j)], rejected=parts),
            Line.PRUNE,
        )
        draw = self.subtrees.alone(dropped[0].item, Role.REJECTED)
        return Event(Change(strike=parts, draw=draw, level=RULE_LEVEL), lambda: said)

    def _word(self, i: int) -> Iterator[Event]:
        """The last event of a word's cell, if the word stays in it or is unknown."""
        j = i + 1
        cell = self.run.chart.cell(i, j)
        word = Item(i, j, Word(self.run.chart.words[i]))
        name = self.layout.name(word)
        if word.label in cell:
            parts = [self.entries.add(word, None).part]
            said = Words(
                f"{name} is part of a longer rule, so the word itself stays in the cell.",
                Marks(current=[cell_part(i, j)], left=words(i, j), new=parts),
                Line.WORD,
                _record(Operation.WORD, i, j),
            )
            draw = self.subtrees.alone(word, Role.NEW)
            yield Event(Change(show=parts, draw=draw, level=RULE_LEVEL), lambda: said)
        elif not cell:
            said = Words(
                f"Look up {name}: {tint(Role.REJECTED, 'no rule has this word')}.",
                Marks(current=[cell_part(i, j)], rejected=words(i, j)),
                Line.WORD,
                _record(Operation.UNKNOWN, i, j),
            )
            draw = self.subtrees.alone(word, Role.REJECTED)
            yield Event(Change(draw=draw, level=RULE_LEVEL), lambda: said)


def _line_of(step: Apply) -> Line:
    if split_of(step) is not None:
        return Line.RULE
    first, *others = step.edge.parts
    return Line.WORD if is_word(first.label) and not others else Line.UNARY


def _record(operation: Operation, i: int, j: int) -> dict[str, Json]:
    return {"op": operation.value, "start": i, "end": j}


def _miss_record(step: Miss) -> dict[str, Json]:
    return {"op": Operation.MISS.value, "start": step.i, "split": step.k, "end": step.j}
