"""The parsers side by side, on a sentence that grows."""

from collections import Counter

from cky import limits
from cky.errors import CkyError
from cky.grammar.sentence import read_sentence
from cky.parsers.effort import Effort, measure
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, sentence_strip, table
from cky.scene.plots import plot
from cky.scene.scene import Note, Table
from cky.scene.setting import Setting
from cky.scene.view import GRAMMAR, SENTENCE, Field, Inputs, View
from cky.support.numbers import show
from cky.support.trees import Bracket
from cky.support.wording import counted, listed, quoted
from cky.views.search.search_scene import MAX_STEPS
from cky.views.verdict import unknown_words

NAMES = {
    "recursive-descent": "Recursive descent",
    "shift-reduce": "Shift-reduce",
    "top-down": "Top-down",
    "bottom-up": "Bottom-up",
    "earley": "Earley",
    "left-corner": "Left-corner",
    "cky": "CKY",
}
USUAL = ("recursive-descent", "shift-reduce", "earley", "cky")
EXTENSION = Field("extension", "Words to add each time", "", lines=1)
TIMES = Setting("times", "Times to add them", 3, bounds=(0, 8))
HEADER = ("Parser", "Steps", "Backtracks", "Parses", "Rebuilt")


def _row(name: str, work: Effort) -> tuple[str, ...]:
    more = "+" * bool(work.stopped)
    rebuilt = sum(work.built.values()) - len(work.built)
    return (
        NAMES[name],
        *(
            (f"{n:,}" if n < 1e4 else show(n)) + more
            for n in (work.steps, work.backtracks, work.parses, rebuilt)
        ),
    )


def _tables(works: dict[str, Effort]) -> Html:
    built: Counter[Bracket] = sum((work.built for work in works.values()), Counter())
    phrases = sorted(built, key=lambda b: (b.end - b.start < 2, -built[b]))[:4]
    often = [
        (NAMES[name], *(f"{work.built[b]:,}" for b in phrases)) for name, work in works.items()
    ]
    return join(
        table(HEADER, [_row(*pair) for pair in works.items()]),
        el("br"),
        table(("Times built", *map(str, phrases)), often),
    )


def _caption(length: int, works: dict[str, Effort]) -> str:
    ended = {name: work for name, work in works.items() if not work.stopped}
    text = f"{counted(length, 'word')}."
    if ended:
        least, most = (pick(ended, key=lambda name: ended[name].steps) for pick in (min, max))
        text += f" To find every parse, {NAMES[least]} takes {counted(ended[least].steps, 'step')}"
        text += f" and {NAMES[most]} takes {ended[most].steps:,}." if most != least else "."
    if stopped := [
        f"{NAMES[n]} ({'in a loop' if w.stopped == 'loop' else 'at the limit'})"
        for n, w in works.items()
        if w.stopped
    ]:
        text += f" Stopped early, and marked +: {listed(stopped)}."
    return text + " “Rebuilt” counts constituents made again after they had been made once."


def build(inputs: Inputs) -> typed.Scene:
    grammar, extension = inputs.grammar, inputs.text(EXTENSION).strip()
    if not (chosen := [name for name in NAMES if inputs[name]]):
        raise CkyError("No parser is chosen. Switch some on under “More”.")
    scene = Scene("Compare parsers", levels=("sentence",))
    scene.panel("sentence", "Sentence", place="top")
    scene.panel("work", "Work", share=1)
    lines: dict[str, list[tuple[float, float]]] = {NAMES[name]: [] for name in chosen}
    rows: list[tuple[object, ...]] = []
    sentence = inputs.short_sentence
    for k in range(inputs["times"] + 1 if extension else 1):
        inputs.progress(
            k / (inputs["times"] + 1), f"Parsing {counted(len(sentence.words), 'word')}"
        )
        works = {name: measure(name, grammar, sentence, inputs["max_steps"]) for name in chosen}
        for name, work in works.items():
            rows.append((len(sentence.words), *_row(name, work)))
            if not work.stopped and len(lines[NAMES[name]]) == k:
                lines[NAMES[name]].append((len(sentence.words), max(work.steps, 1)))
        draw = {
            "sentence": scene.drawing(sentence_strip, sentence.tokens),
            "work": scene.drawing(_tables, works),
        }
        scene.step(
            f"With {quoted(extension)} added: " * bool(k) + _caption(len(sentence.words), works),
            draw=draw,
            current=[f"pt{k}"],
        )
        scene.notes = [Note(text, "warning") for text in unknown_words(grammar, sentence)]
        sentence = read_sentence(" ".join([*sentence.tokens, extension]), grammar)
        if len(sentence.words) > limits.STEPPED_WORDS:
            break
    scene.panel(
        "plot",
        "Steps against length. A line ends where its parser was stopped.",
        plot(lines, "Words", "Steps (log scale)", log_y=True),
    )
    if not extension:
        scene.notes.append(
            Note(
                "Type some words to add, such as a prepositional phrase, to see how the work grows."
            )
        )
    scene.tables["comparison"] = lambda: Table(("Words", *HEADER), rows)
    return scene.finish()


COMPARISON = View(
    "compare",
    "Search",
    "Compare parsers",
    "Each parser looks for every parse of the same sentence. Searches build the same constituent"
    " again and again; charts do not.",
    build,
    (SENTENCE, EXTENSION, GRAMMAR),
    (
        TIMES,
        *(Setting(name, label, name in USUAL, advanced=True) for name, label in NAMES.items()),
        MAX_STEPS,
    ),
)
