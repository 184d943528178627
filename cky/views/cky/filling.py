"""The steps in which CKY fills its chart: one method for each kind that the engine makes."""

import itertools
from collections.abc import Iterable
from dataclasses import dataclass, field

from cky.grammar.model import Word
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Apply, Chart, Edge, Item
from cky.parsers.chart.cky_steps import CkyStep as Step
from cky.parsers.chart.cky_steps import Cycle, Done, Miss, Prune
from cky.scene.chart_table import ChartLayout, cell_part, label_text
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene, marked
from cky.scene.markup import tint, words
from cky.scene.step import Role
from cky.scene.weight_format import WeightFormat
from cky.support.wording import counted, listed, quoted
from cky.views.cky import cky_captions
from cky.weights.semirings import Value

SPLIT, CELL = 1, 2  # levels; a single rule is 0


@dataclass
class Line:
    """A line in a cell of the chart, with each text that it has had."""

    item: Item
    part: str
    value: Value
    texts: list[str] = field(default_factory=list)


@dataclass
class Filling:
    scene: Scene
    chart: Chart
    layout: ChartLayout
    scale: WeightFormat
    rules: GrammarPanel
    used: set[Edge]  # the edges of the best tree
    lines: list[Line] = field(default_factory=list)  # in the order written
    by_item: dict[Item, list[Line]] = field(default_factory=dict)
    contested: dict[tuple[int, int], str] = field(default_factory=dict)  # cell -> its losers' part

    def play(self, steps: Iterable[Step]) -> None:
        for (i, k, j), group in itertools.groupby(steps, _split_of):
            self._ask(i, j)
            first = len(self.scene.steps)
            for step in group:
                match step:
                    case Apply():
                        self._apply(step)
                    case Miss():
                        self._miss(step)
                    case Cycle():
                        self._cycle(step)
                    case Prune():
                        self._prune(step)
                    case Done():
                        self._done(i, j)
            if k is not None:
                self._sum_up_split(i, k, j, first)

    def parts(self, item: Item) -> list[str]:
        return [line.part for line in self.by_item.get(item, ())]

    def held(self, i: int, j: int) -> list[str]:
        items = (Item(i, j, label) for label in self.chart.cell(i, j))
        lines = (line for item in items for line in self.by_item[item])
        return [f"{label_text(line.item.label)} {line.texts[-1]}".strip() for line in lines]

    def _about(self, i: int, j: int) -> str:
        covered = quoted(" ".join(self.layout.tokens[i:j]))
        return f"{tint(Role.CURRENT, self.layout.span(i, j))}, over {covered}"

    def _ask(self, i: int, j: int) -> None:
        """Before a cell's first step, leave a question for a class that guesses."""
        if self.scene.steps[-1].get("level") == CELL or len(self.scene.steps) == 1:
            marks = marked(current=[cell_part(i, j), *words(i, j)])
            self.scene.steps[-1]["ask"] = {
                "caption": f"What goes into {self._about(i, j)}?",
                "marks": marks,
            }

    def _around(self, i: int, k: int, j: int) -> dict[str, list[str]]:
        """The marks of a split: the cell, its two sources, and their words."""
        left, right = [cell_part(i, k), *words(i, k)], [cell_part(k, j), *words(k, j)]
        return {"current": [cell_part(i, j), f"f{k}"], "left": left, "right": right}

    def _write(self, item: Item, value: Value, another: bool = False) -> tuple[str, dict[str, str]]:
        """Note an entry's new value. Returns its part, and any text that has to change."""
        if another or item not in self.by_item:
            self.lines.append(Line(item, f"e{len(self.lines)}", value))
            self.by_item.setdefault(item, []).append(self.lines[-1])
        line = self.by_item[item][-1]
        line.value = value
        line.texts.append("" if is_word(item.label) else self.scale(value))
        return line.part, {f"{line.part}v": line.texts[-1]} if len(line.texts) > 1 else {}

    def _apply(self, step: Apply) -> None:
        parts = step.edge.parts
        if not isinstance(step.candidate, tuple):
            self._offer(step, [self.parts(part) for part in parts])
            return
        # Every derivation is kept, so each pair of lines gets a step of its own.
        for choice, candidate in zip(
            itertools.product(*map(enumerate, step.inputs)), step.candidate
        ):
            one = step._replace(
                inputs=tuple(value for _, value in choice),
                candidate=candidate,
                old=None,
                new=candidate,
            )
            self._offer(one, [self.parts(part)[k : k + 1] for part, (k, _) in zip(parts, choice)])

    def _offer(self, step: Apply, sources: list[list[str]]) -> None:
        (i, j, label), (rule, parts) = step.item, step.edge
        if binary := i < parts[0].end < j:
            marks = self._around(i, parts[0].end, j)
        else:
            marks = {"current": [cell_part(i, j)], "left": words(i, j), "right": []}
        for role, lines in zip(("left", "right"), sources):
            marks[role] += lines
        if step.kept:
            part, text = self._write(step.item, step.new, step.old is None)
        else:  # the candidate shows for this step alone, under the entry that beat it
            part = f"x{i}_{j}"
            text = {part: self.scale.labelled(label, step.candidate)}
            self.contested[i, j] = part
        marks["new" if step.kept else "rejected"] = [part]
        self.scene.step(
            cky_captions.applied(self.layout, self.scale, step),
            line="rule" if binary else "word" if is_word(parts[0].label) else "unary",
            show=[part] if step.old is None else (),
            text=text,
            key=step.edge in self.used,
            marks=marks,
            lit=self.rules.parts(rule.original),
            record={"op": "apply", "start": i, "end": j, "label": str(label), "rule": str(rule)},
        )

    def _miss(self, step: Miss) -> None:
        i, k, j, pair = step
        marks, sides = self._around(i, k, j), {"left": (i, k), "right": (k, j)}
        if pair:
            items = {role: Item(*span, label) for (role, span), label in zip(sides.items(), pair)}
            for role, item in items.items():
                marks[role] += self.parts(item)
            text = " and ".join(
                [tint(Role(role), self.layout.name(item)) for role, item in items.items()]
            )
            text += f": {tint(Role.REJECTED, 'no rule')} has the right side {pair[0]} {pair[1]}."
        else:
            empty = [
                tint(Role(role), self.layout.span(*span))
                for role, span in sides.items()
                if not self.chart.cell(*span)
            ]
            text = (
                f"{' and '.join(empty)} {'are' if empty[1:] else 'is'} empty, so there is nothing"
                " to combine."
            )
        self.scene.step(
            f"{cky_captions.split_at(self.layout, k)}: {text}",
            line="pair" if pair else "split",
            marks=marks,
            record={"op": "miss", "start": i, "split": k, "end": j},
        )

    def _cycle(self, step: Cycle) -> None:
        i, j, values = step
        written = dict(self._write(Item(i, j, label), value) for label, value in values.items())
        sums = tint(Role.NEW, listed(self.scale.labelled(*entry) for entry in values.items()))
        self.scene.step(
            "Unary rules lead round in a cycle here. Adding up every number of turns gives"
            f" {sums}.",
            line="unary",
            show=written,
            text={name: text for texts in written.values() for name, text in texts.items()},
            current=[cell_part(i, j)],
            new=written,
            record={"op": "cycle", "start": i, "end": j},
        )

    def _prune(self, step: Prune) -> None:
        lines = [self.by_item[Item(step.i, step.j, label)][0] for label in step.labels]
        parts = [line.part for line in lines]
        names = tint(
            Role.REJECTED,
            listed(self.scale.labelled(line.item.label, line.value) for line in lines),
        )
        caption = f"The beam drops {names}. Nothing can be built on what is dropped."
        self.scene.step(
            caption, line="prune", strike=parts, rejected=parts, current=[cell_part(step.i, step.j)]
        )

    def _done(self, i: int, j: int) -> None:
        scene, cell, here = self.scene, self.chart.cell(i, j), [cell_part(i, j)]
        word = Item(i, j, Word(self.chart.words[i]))
        if word.label in cell:
            part, _ = self._write(word, None)
            caption = (
                f"{self.layout.name(word)} is part of a longer rule, so the word itself stays in"
                " the cell."
            )
            scene.step(
                caption,
                line="word",
                show=[part],
                new=[part],
                current=here,
                left=words(i, j),
                record={"op": "word", "start": i, "end": j},
            )
        elif not cell and j == i + 1:
            caption = (
                f"Look up {self.layout.name(word)}: {tint(Role.REJECTED, 'no rule has this word')}."
            )
            scene.step(
                caption,
                line="word",
                current=here,
                rejected=words(i, j),
                record={"op": "unknown", "start": i, "end": j},
            )
        elif not cell:
            scene.steps[-1]["caption"] += f" {self.layout.span(i, j)} stays empty."
        result = (
            f"holds {tint(Role.NEW, listed(self.held(i, j)))}"
            if cell
            else "stays empty: no rule fits"
        )
        parts = [part for label in cell for part in self.parts(Item(i, j, label))]
        scene.recap(
            CELL,
            f"{self._about(i, j)}, {result}.",
            current=here + words(i, j),
            new=parts,
            lit=["line-cell"],
        )

    def _sum_up_split(self, i: int, k: int, j: int, first: int) -> None:
        """For those who step by split. One of a single step speaks for itself."""
        steps = self.scene.steps[first:]
        steps[-1]["level"] = SPLIT
        if len(steps) > 1:
            changed = {part: None for step in steps for part in step["marks"].get("new", ())}
            pairs = counted(len(self.chart.cell(i, k)) * len(self.chart.cell(k, j)), "pair")
            cells = (
                tint(Role.LEFT, self.layout.span(i, k)),
                tint(Role.RIGHT, self.layout.span(k, j)),
            )
            result = counted(len(changed), "entry is", "entries are") if changed else "nothing is"
            caption = (
                f"{cky_captions.split_at(self.layout, k)}: {' with '.join(cells)}. After trying"
                f" {pairs}, {result} new or changed."
            )
            self.scene.recap(
                SPLIT, caption, new=changed, lit=["line-split"], **self._around(i, k, j)
            )


def _split_of(step: Step) -> tuple[int, int | None, int]:
    """The cell of a step, and its split point if it has one."""
    if isinstance(step, Apply):
        (i, j, _), k = step.item, step.edge.parts[0].end
        return i, k if i < k < j else None, j
    return step.i, step.k if isinstance(step, Miss) else None, step.j
