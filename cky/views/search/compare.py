"""The parsers side by side, on a sentence that grows."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from cky import limits
from cky.errors import CkyError
from cky.grammar.sentence import Sentence
from cky.parsers.algorithms import Algorithm
from cky.parsers.effort import Effort, growing_sentences, measure, most_built
from cky.parsers.stopping import StopReason
from cky.scene.marks import Marks
from cky.scene.markup import Html, el, join, sentence_strip, table
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.plots import Point, plot
from cky.scene.scene import Note, Scene, Table
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, SENTENCE, Field, Inputs, View
from cky.support.numbers import show
from cky.support.wording import counted, listed, quoted
from cky.views.rewriting.mend import mend_actions
from cky.views.search.settings import MAX_STEPS
from cky.views.suiting import is_short
from cky.views.verdict import unknown_word_messages

COMPARISON_CONSTITUENTS_SHOWN = 4  # constituents in the table of times built

NAMES = {
    Algorithm.RECURSIVE_DESCENT: "Recursive descent",
    Algorithm.SHIFT_REDUCE: "Shift-reduce",
    Algorithm.TOP_DOWN: "Top-down",
    Algorithm.BOTTOM_UP: "Bottom-up",
    Algorithm.EARLEY: "Earley",
    Algorithm.LEFT_CORNER: "Left-corner",
    Algorithm.CKY: "CKY",
    Algorithm.PREDICTIVE: "LL(1)",
    Algorithm.LR: "LALR(1)",
}
ON_AT_FIRST = (Algorithm.RECURSIVE_DESCENT, Algorithm.SHIFT_REDUCE, Algorithm.EARLEY, Algorithm.CKY)
SWITCHES = {
    algorithm: Setting(algorithm.value, f"Parser: {name}", algorithm in ON_AT_FIRST)
    for algorithm, name in NAMES.items()
}
EXTENSION = Field("extension", "Words to add each time", "", lines=1)
TIMES = Setting("times", "Times to add the words", 3, bounds=(0, limits.COMPARISON_EXTENSIONS))
HEADER = ("Parser", "Steps", "Backtracks", "Parses", "Rebuilt")


class Trial(NamedTuple):
    """One sentence, and the effort of each parser on it, by the parser's name."""

    sentence: Sentence
    efforts: dict[str, Effort]

    @property
    def length(self) -> int:
        return len(self.sentence.words)


def build(inputs: Inputs) -> Scene:
    extension = inputs.text(EXTENSION).strip()
    trials = _trials(inputs, extension)
    lines = {name: _line(name, trials) for name in trials[0].efforts}
    points_plotted = max(map(len, lines.values()))
    drawings = Drawings()
    steps = []
    for k, trial in enumerate(trials):
        caption = _caption(trial)
        if k > 0:
            caption = f"With {quoted(extension)} added: {caption}"
        marks = Marks(current=[f"pt{k}"]) if k < points_plotted else Marks()
        draw = {
            "sentence": drawings.add(partial(sentence_strip, trial.sentence.tokens)),
            "work": drawings.add(partial(_draw_tables, trial)),
        }
        steps.append(Step(caption, marks, draw=draw))
    plot_title = "Steps against length. A line ends before its parser is first stopped."
    panels = [
        Panel("sentence", "Sentence", place=Place.TOP),
        Panel("work", "Work"),
        Panel("plot", plot_title, plot(lines, "Words", "Steps (log scale)", log_y=True)),
    ]
    unknown = unknown_word_messages(inputs.grammar, trials[-1].sentence)
    notes = [Note(text, "warning") for text in unknown]
    if not extension:
        hint = "Type some words to add, such as a prepositional phrase, to see how the work grows."
        notes.append(Note(hint))
    elif len(trials) <= inputs[TIMES]:
        notes.append(Note(f"Adding the words again would pass {limits.STEPPED_WORDS} words."))
    return Scene(
        "Compare parsers",
        panels,
        steps,
        drawings,
        levels=("sentence",),
        notes=notes,
        actions=mend_actions(inputs.grammar) if _meets_left_recursion(trials) else (),
        tables={"comparison": partial(_export_table, trials)},
    )


def _meets_left_recursion(trials: Sequence[Trial]) -> bool:
    names = (NAMES[Algorithm.RECURSIVE_DESCENT], NAMES[Algorithm.TOP_DOWN])
    efforts = [trial.efforts[name] for trial in trials for name in names if name in trial.efforts]
    return any(effort.stopped is StopReason.LOOP for effort in efforts)


def _trials(inputs: Inputs, extension: str) -> list[Trial]:
    grammar = inputs.grammar
    chosen = [algorithm for algorithm, switch in SWITCHES.items() if inputs[switch]]
    if not chosen:
        raise CkyError("No parser is chosen. Switch some on under “Options”.")
    times = inputs[TIMES]
    trials = []
    sentences = growing_sentences(grammar, inputs.short_sentence, extension, times)
    for k, sentence in enumerate(sentences):
        inputs.progress(k / (times + 1), f"Parsing {counted(len(sentence.words), 'word')}")
        efforts = {
            NAMES[algorithm]: measure(algorithm, grammar, sentence, inputs[MAX_STEPS])
            for algorithm in chosen
        }
        trials.append(Trial(sentence, efforts))
    return trials


def _line(name: str, trials: Sequence[Trial]) -> list[Point]:
    """A parser's steps against length, until it is first stopped. A log scale has no 0."""
    points: list[Point] = []
    for trial in trials:
        effort = trial.efforts[name]
        if effort.stopped:
            break
        points.append((trial.length, max(effort.steps, 1)))
    return points


def _caption(trial: Trial) -> str:
    steps = {}
    stopped = []
    for name, effort in trial.efforts.items():
        if effort.stopped is StopReason.LOOP:
            stopped.append(f"{name} (in a loop)")
        elif effort.stopped is StopReason.CONFLICT:
            stopped.append(f"{name} (at a conflict)")
        elif effort.stopped:
            stopped.append(f"{name} (at the limit)")
        else:
            steps[name] = effort.steps
    caption = f"{counted(trial.length, 'word')}."
    if steps:
        quickest = min(steps, key=lambda name: steps[name])
        slowest = max(steps, key=lambda name: steps[name])
        caption += f" To find every parse, {quickest} takes {counted(steps[quickest], 'step')}"
        if slowest != quickest:
            caption += f" and {slowest} takes {steps[slowest]:,}"
        caption += "."
    if stopped:
        caption += f" Stopped early, and marked +: {listed(stopped)}."
    return f"{caption} “Rebuilt” counts constituents made again after they had been made once."


def _effort_rows(trial: Trial) -> list[tuple[str, ...]]:
    rows = []
    for name, effort in trial.efforts.items():
        steps = _count_text(effort.steps) + ("+" if effort.stopped else "")
        suffix = "+" if effort.stopped and effort.is_search else ""
        counts = (effort.backtracks, effort.parses, effort.rebuilt)
        rows.append((name, steps, *(_count_text(count) + suffix for count in counts)))
    return rows


def _count_text(count: float) -> str:
    return f"{count:,}" if count < 10_000 else show(count)


def _draw_tables(trial: Trial) -> Html:
    all_built = most_built(trial.efforts.values())
    constituents = all_built[:COMPARISON_CONSTITUENTS_SHOWN]
    times_built = []
    for name, effort in trial.efforts.items():
        heading = f"{name}, until stopped" if effort.stopped else name
        times_built.append((heading, *(f"{effort.built[each]:,}" for each in constituents)))
    hidden = len(all_built) - len(constituents)
    return join(
        table(HEADER, _effort_rows(trial)),
        el("br"),
        table(("Times built", *map(str, constituents)), times_built),
        el("div.dim", f"… and {counted(hidden, 'more constituent')}") if hidden else "",
    )


def _export_table(trials: Sequence[Trial]) -> Table:
    rows = [(trial.length, *row) for trial in trials for row in _effort_rows(trial)]
    return Table(("Words", *HEADER), rows)


COMPARE = View(
    "compare",
    "Search",
    "Compare parsers",
    "Each parser looks for every parse of the same sentence. Searches build the same constituent"
    " again and again; charts do not.",
    build,
    (SENTENCE, EXTENSION, GRAMMAR),
    (TIMES, *SWITCHES.values(), MAX_STEPS),
    suits=is_short,
)
